import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format } from 'node:util';
import { expect, onTestFinished, test, vi } from 'vitest';
import { folders, read, root } from './workspace.js';

const oneLine = (text) => text.replace(/\s+/g, ' ').trim();

// Each gets a name of its own, as a module is run only once.
let examples = 0;

async function expectToPrintWhatItSays(folder, example) {
  const promised = Array.from(example.matchAll(/\/\/ => (.*)/g), (match) => match[1]);

  // Inside the package, its own name and its dependencies resolve as they would for a user.
  const scratch = join(root, folder, '.readme-example');
  mkdirSync(scratch, { recursive: true });
  const file = join(scratch, `example-${++examples}.js`);
  writeFileSync(file, example);
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  onTestFinished(() => {
    log.mockRestore();
    rmSync(scratch, { recursive: true });
  });
  await import(file);

  expect(promised).not.toHaveLength(0);
  expect(oneLine(log.mock.calls.map((args) => format(...args)).join(' '))).toBe(oneLine(promised.join(' ')));
}

test.each(folders.filter((folder) => folder.startsWith('packages/')))(
  "the example in %s's README prints what it says",
  (folder) => expectToPrintWhatItSays(folder, /```js\n(.*?)```/s.exec(read(folder, 'README.md'))[1]),
);

test("the example in the project's README prints what it says", () =>
  expectToPrintWhatItSays('packages/sorter', /```ts\n(.*?)```/s.exec(read('README.md'))[1]));

test("the example that sorts another game's mods prints what it says, with the sorter alone", () =>
  expectToPrintWhatItSays('packages/sorter', read('examples', 'sort-other-mods.mjs')));

test("the way from merged metadata to a sort in merge's README prints what it says", () =>
  expectToPrintWhatItSays(
    'packages/core',
    /to a sort\n.*?```js\n(.*?)```/s.exec(read('packages/merge', 'README.md'))[1],
  ));
