// Proves, outside the checkout, that the packed packages and a git install work. Run it after a build.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'loadstone-packages-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

// A user's shell has none of the variables that pnpm sets for scripts.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^p?npm_(?!config_registry)/.test(name)),
);
const run = (cwd, command, ...args) =>
  execFileSync(command, args, {
    cwd,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
    env: { ...env, XDG_CACHE_HOME: scratch },
  });

function pack(folder) {
  const tarball = join(scratch, `${basename(folder)}.tgz`);
  run(join(root, folder), 'pnpm', 'pack', '--out', tarball);
  run(root, 'pnpm', 'exec', 'publint', 'run', tarball, '--strict');
  return [basename(folder), tarball];
}

function projectWith(name, ...dependencies) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--loglevel=error', ...dependencies);
  return folder;
}

/** Runs a package's README example as JavaScript, and again as compiled from strict TypeScript. */
function checkExample(project, name) {
  const example = /```js\n(.*?)```/s.exec(readFileSync(join(root, 'packages', name, 'README.md'), 'utf8'))[1];
  writeFileSync(join(project, 'plain.js'), example);
  writeFileSync(join(project, 'typed.ts'), example);
  run(
    project,
    join(root, 'node_modules/.bin/tsc'),
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2023',
    'typed.ts',
  );
  const output = run(project, 'node', 'plain.js');
  assert.notEqual(output.trim(), '');
  assert.equal(run(project, 'node', 'typed.js'), output);
  console.log(`ok: ${name} works from JavaScript and from TypeScript`);
}

function checkSortsExample(project, label) {
  const example = (file) => join(root, 'examples', file);
  const args = [
    'sort',
    '--json',
    '--masterlist',
    example('masterlist.yaml'),
    '--userlist',
    example('userlist.yaml'),
    '--plugins',
    example('snapshot.json'),
  ];
  const { order } = JSON.parse(run(project, 'npx', '--no', '--', 'loadstone', ...args));
  assert.deepEqual(order.slice(-3), ['Warm Interiors.esp', 'Harbour Lanterns.esp', 'Merged Patch.esp']);
  console.log(`ok: ${label} sorts the example`);
}

const libraries = readdirSync(join(root, 'packages'));
const tarballs = Object.fromEntries([...libraries.map((name) => `packages/${name}`), 'apps/cli'].map(pack));
console.log('ok: publint has no complaint');

checkExample(projectWith('only-model', tarballs.model), 'model');
checkExample(projectWith('only-sorter', tarballs.model, tarballs.sorter), 'sorter');
checkExample(projectWith('all-libraries', ...libraries.map((name) => tarballs[name])), 'core');
checkSortsExample(projectWith('packed-cli', tarballs.cli), 'the packed command line');
checkSortsExample(
  projectWith('git-install', `git+${pathToFileURL(root.replace(/[/\\]$/, ''))}`),
  'an install from git',
);
