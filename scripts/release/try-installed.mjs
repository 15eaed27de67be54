// Uses installed packages as their READMEs say to.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, runWith, scratch } from './workspace.mjs';

const run = (...args) => runWith({ XDG_CACHE_HOME: scratch, XDG_DATA_HOME: scratch, LOCALAPPDATA: scratch }, ...args);

/** Runs a page's first example as JavaScript, and again as compiled from strict TypeScript. */
export function checkExample(project, page, ...compilerFlags) {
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

export function checkSortsExample(project, label) {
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
