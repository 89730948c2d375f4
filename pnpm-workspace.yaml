packages:
  - packages/*
  - benchmarks
  - test
onlyBuiltDependencies:
  - esbuild
