packages:
  - packages/*
  - benchmarks
  - examples/browser
  - test
onlyBuiltDependencies:
  - esbuild
