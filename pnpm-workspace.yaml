packages:
  - packages/*
  - apps/*
  - scripts/api
  - tests/helpers

# Lets `npx pnpm@10 start` and `npx pnpm@10 test` work on a fresh clone.
verifyDepsBeforeRun: install

# Its binary ships in a package of its own, so the install script is not needed.
ignoredBuiltDependencies:
  - esbuild
