# This workflow has not run on GitHub. actionlint accepts it, and it only calls scripts that run from a clone.
name: Release

on:
  workflow_run:
    workflows: [Checks]
    types: [completed]
    branches: [main]

concurrency: release

permissions:
  contents: write
  pull-requests: write

jobs:
  release:
    if: github.event.workflow_run.conclusion == 'success' && github.event.workflow_run.event == 'push'
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          ref: ${{ github.event.workflow_run.head_sha }}
          fetch-depth: 0
      - uses: pnpm/action-setup@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      # Wine compiles the Windows program's code ahead of time.
      - run: sudo apt-get update && sudo apt-get install -y --no-install-recommends wine wine64
      - run: pnpm install --frozen-lockfile
      # The files are made first, so that a failure publishes nothing.
      - run: pnpm build && pnpm package && pnpm release:assets
      # While there are changesets this opens a pull request with the new versions. Once that is merged, it publishes.
      - uses: changesets/action@v1
        id: changesets
        with:
          publish: pnpm release
        env:
          GITHUB_TOKEN: ${{ secrets.GITHUB_TOKEN }}
          NPM_TOKEN: ${{ secrets.NPM_TOKEN }}
      - name: Attach the programs, the extension and the demo site
        if: contains(fromJSON(steps.changesets.outputs.publishedPackages).*.name, '@loadstone/cli')
        run: gh release upload --clobber "@loadstone/cli@$(node --print 'require("./apps/cli/package.json").version')" release/*
        env:
          GH_TOKEN: ${{ secrets.GITHUB_TOKEN }}
