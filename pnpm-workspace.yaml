packages:
  - packages/*
  - benchmarks
  - test
onlyBuiltDependencies:
  - esbuild
# The flat layout of npm. On pnpm's own layout of links, a later `npm install` fails.
nodeLinker: hoisted
