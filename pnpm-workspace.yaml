packages:
  - apps/*
  - packages/*
  - shaders
  - tests

verifyDepsBeforeRun: install

# These ship their binaries inside their packages, so their install scripts are not needed.
ignoredBuiltDependencies:
  - esbuild
  - koffi
