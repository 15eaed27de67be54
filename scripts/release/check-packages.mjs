// Proves, outside the checkout, that the packed packages and a git install work. Run it after a build.
import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { basename, join, posix } from 'node:path';
import { pathToFileURL } from 'node:url';
import { makeGame } from '../../examples/make-game.mjs';
import { checkExample, checkSortsExample } from './try-installed.mjs';
import { emptyProject, libraries, root, run, scratch } from './workspace.mjs';

const INSTALL = { npm: ['install', '--no-audit', '--no-fund', '--loglevel=error'], pnpm: ['add', '--reporter=silent'] };

function checkReadmeIsWhole(tarball) {
  const files = run(root, 'tar', '-tzf', tarball).split('\n');
  const readme = run(root, 'tar', '-xzOf', tarball, 'package/README.md');
  const targets = Array.from(readme.matchAll(/\]\((?!https?:|#)([^)#]+)/g), ([, target]) => target);
  const outside = targets.filter((target) => !files.includes(posix.join('package', target)));
  assert.deepEqual(outside, [], `links lead out of ${basename(tarball)}`);
}

function pack(folder) {
  const tarball = join(scratch, `${basename(folder)}.tgz`);
  run(join(root, folder), 'pnpm', 'pack', '--out', tarball);
  run(root, 'pnpm', 'exec', 'publint', 'run', tarball, '--strict');
  checkReadmeIsWhole(tarball);
  return tarball;
}

function projectWith(name, manager, ...dependencies) {
  const folder = emptyProject(name);
  run(folder, manager, ...INSTALL[manager], ...dependencies);
  return folder;
}

function vendor(...names) {
  const folder = join(scratch, ['vendor', ...names].join('-'));
  run(root, 'node', 'scripts/release/vendor.mjs', folder, ...names);
  return readdirSync(folder).map((file) => join(folder, file));
}

for (const name of libraries) {
  try {
    run(root, 'pnpm', '--dir', 'scripts/api', 'exec', 'attw', '--profile', 'esm-only', pack(`packages/${name}`));
  } catch (error) {
    throw new Error(error.stdout ?? error.message);
  }
}
console.log('ok: the READMEs are whole, and neither publint nor attw has a complaint');

checkExample(projectWith('only-model', 'npm', ...vendor('model')), 'packages/model/README.md');
const [sorter, all] = [vendor('sorter'), vendor()];
const nodeTypes = ['--types', 'node', '--typeRoots', join(root, 'node_modules/@types')];
for (const manager of Object.keys(INSTALL)) {
  const onlySorter = projectWith(`only-sorter-${manager}`, manager, ...sorter);
  checkExample(onlySorter, 'packages/sorter/README.md');
  const required = "typeof require('@loadstone/sorter').sortPlugins";
  assert.equal(run(onlySorter, 'node', '--input-type=commonjs', '--print', required), 'function\n');

  const withAll = projectWith(`all-libraries-${manager}`, manager, ...all);
  checkExample(withAll, 'packages/core/README.md');
  makeGame(join(withAll, 'demo'));
  assert.match(checkExample(withAll, 'docs/guides/library.md', ...nodeTypes), /\nnew\ntrue\n$/);
}
checkSortsExample(projectWith('packed-cli', 'npm', pack('apps/cli')), 'the packed command line');
checkSortsExample(projectWith('git-install', 'npm', `git+${pathToFileURL(root)}`), 'an install from git');
