// Proves, outside the checkout, that the packed packages and a git install work. Run it after a build.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { makeGame } from '../examples/make-game.mjs';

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
    env: { ...env, XDG_CACHE_HOME: scratch, XDG_DATA_HOME: scratch, LOCALAPPDATA: scratch },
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

/** Runs a page's first example as JavaScript, and again as compiled from strict TypeScript. */
function checkExample(project, page, ...compilerFlags) {
  const example = /```js\n(.*?)```/s.exec(readFileSync(join(root, page), 'utf8'))[1];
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
    ...compilerFlags,
    'typed.ts',
  );
  const output = run(project, 'node', 'plain.js');
  assert.notEqual(output.trim(), '');
  assert.equal(run(project, 'node', 'typed.js'), output);
  console.log(`ok: the example in ${page} works from JavaScript and from TypeScript`);
  return output;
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

checkExample(projectWith('only-model', tarballs.model), 'packages/model/README.md');
checkExample(projectWith('only-sorter', tarballs.model, tarballs.sorter), 'packages/sorter/README.md');
const withAll = projectWith('all-libraries', ...libraries.map((name) => tarballs[name]));
checkExample(withAll, 'packages/core/README.md');
makeGame(join(withAll, 'demo'));
const nodeTypes = ['--types', 'node', '--typeRoots', join(root, 'node_modules/@types')];
assert.match(checkExample(withAll, 'docs/library.md', ...nodeTypes), /\nnew\ntrue\n$/);
checkSortsExample(projectWith('packed-cli', tarballs.cli), 'the packed command line');
checkSortsExample(
  projectWith('git-install', `git+${pathToFileURL(root.replace(/[/\\]$/, ''))}`),
  'an install from git',
);
