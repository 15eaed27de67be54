import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format } from 'node:util';
import { expect, onTestFinished, test, vi } from 'vitest';
import { folders, read, root } from './workspace.js';

const oneLine = (text) => text.replace(/\s+/g, ' ').trim();

test.each(folders.filter((folder) => folder.startsWith('packages/')))(
  "the example in %s's README prints what it says",
  async (folder) => {
    const example = /```js\n(.*?)```/s.exec(read(folder, 'README.md'))[1];
    const promised = Array.from(example.matchAll(/\/\/ => (.*)/g), (match) => match[1]);

    // Inside the package, its own name and its dependencies resolve as they would for a user.
    const scratch = join(root, folder, '.readme-example');
    mkdirSync(scratch, { recursive: true });
    writeFileSync(join(scratch, 'example.js'), example);
    const log = vi.spyOn(console, 'log').mockImplementation(() => {});
    onTestFinished(() => {
      log.mockRestore();
      rmSync(scratch, { recursive: true });
    });
    await import(join(scratch, 'example.js'));

    expect(promised).not.toHaveLength(0);
    expect(oneLine(log.mock.calls.map((args) => format(...args)).join(' '))).toBe(oneLine(promised.join(' ')));
  },
);
