// Proves that programs written against each release still compile: its own two apps, against today's packages.
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { root, scratch } from './release/workspace.mjs';

const RELEASES = ['b2ba4ef962063c7a8d4a6167a6857775ffaa2254', '90585160965cd9023df166d9a4cdf68ee5427d4d'];
const WORKSPACE = [
  'packages',
  'tests/helpers',
  'package.json',
  'pnpm-lock.yaml',
  'pnpm-workspace.yaml',
  'tsconfig.base.json',
];
const git = (...args) => spawnSync('git', args, { cwd: root, encoding: 'utf8' });

for (const release of RELEASES) {
  if (git('cat-file', '-e', release).status !== 0) {
    const hasHistory = git('rev-parse', '--is-shallow-repository').stdout?.trim() === 'false';
    if (hasHistory) throw new Error(`the release ${release} is not in this history`);
    console.log('skipped: the released apps come from git history, which this copy lacks; try "git fetch --unshallow"');
    break;
  }

  const folder = join(scratch, release);
  mkdirSync(folder);
  const run = (command, ...args) => execFileSync(command, args, { cwd: folder, stdio: 'inherit' });
  run('git', '-C', root, 'archive', '--output', join(folder, 'apps.tar'), release, 'apps', 'examples');
  run('tar', '-xf', 'apps.tar');
  const filter = (path) => !['node_modules', 'dist'].includes(basename(path));
  for (const name of WORKSPACE) cpSync(join(root, name), join(folder, name), { recursive: true, filter });
  // The old apps may use libraries that today's have dropped.
  run('pnpm', 'install', '--no-frozen-lockfile', '--prefer-offline', '--ignore-scripts', '--reporter=silent');
  for (const app of ['cli', 'site']) {
    run('node_modules/.bin/tsc', '--project', `apps/${app}`, '--noEmit', '--customConditions', 'loadstone-source');
    console.log(`ok: the ${app} of ${release.slice(0, 7)} compiles against today's packages`);
  }
}
