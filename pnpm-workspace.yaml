packages:
  - packages/*
  - apps/*
  - scripts/api
  - tests/helpers

# Lets `npx --yes pnpm@10 start` and `npx --yes pnpm@10 test` work on a fresh clone.
verifyDepsBeforeRun: install

# Its binary ships in a package of its own, so the install script is not needed.
ignoredBuiltDependencies:
  - esbuild

# Every test can import the helpers. No package depends on them, as they depend on the packages, and npm reads the root's list.
publicHoistPattern:
  - "@loadstone/testing"
