// Proves that programs written against the last release still compile: its own two apps, against today's packages.
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';

const RELEASE = 'b2ba4ef962063c7a8d4a6167a6857775ffaa2254';
const root = join(import.meta.dirname, '..');
const git = (...args) => spawnSync('git', args, { cwd: root, encoding: 'utf8' });

if (git('cat-file', '-e', RELEASE).status !== 0) {
  const hasHistory = git('rev-parse', '--is-shallow-repository').stdout?.trim() === 'false';
  if (hasHistory) throw new Error(`the release ${RELEASE} is not in this history`);
  console.log('skipped: the released apps come from git history, which this copy lacks; try "git fetch --unshallow"');
  process.exit();
}

const scratch = mkdtempSync(join(tmpdir(), 'loadstone-released-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
const run = (command, ...args) => execFileSync(command, args, { cwd: scratch, stdio: 'inherit' });

run('git', '-C', root, 'archive', '--output', join(scratch, 'apps.tar'), RELEASE, 'apps', 'examples');
run('tar', '-xf', 'apps.tar');
const filter = (path) => !['node_modules', 'dist'].includes(basename(path));
for (const name of [
  'packages',
  'tests/helpers',
  'package.json',
  'pnpm-lock.yaml',
  'pnpm-workspace.yaml',
  'tsconfig.base.json',
]) {
  cpSync(join(root, name), join(scratch, name), { recursive: true, filter });
}
// The old apps may use libraries that today's have dropped.
run('pnpm', 'install', '--no-frozen-lockfile', '--prefer-offline', '--ignore-scripts', '--reporter=silent');
for (const app of ['cli', 'site']) {
  run('node_modules/.bin/tsc', '--project', `apps/${app}`, '--noEmit', '--customConditions', 'loadstone-source');
  console.log(`ok: the released ${app} compiles against today's packages`);
}
