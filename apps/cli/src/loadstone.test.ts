import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import { createUser } from './testing/user.js';

const inApp = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const names = Array.from({ length: 3000 }, (_, i) => `${'Long name '.repeat(10)}${i}.esp\n`).join('');

function startSort() {
  const { at } = createUser({ 'loadorder.txt': names });
  return spawn(process.execPath, [inApp('dist/loadstone.js'), 'sort', '--plugins', at('loadorder.txt')]);
}

beforeAll(() => execFileSync(process.execPath, [inApp('build.mjs')]), 60_000);

test('the built program writes all of a long result to a pipe', async () => {
  expect(await text(startSort().stdout)).toBe(names);
});

test('the built program ends quietly when its reader leaves', async () => {
  const child = startSort();
  child.stdout.destroy();
  const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
  expect(status).toBe(0);
  expect(stderr).not.toMatch(/EPIPE|error/i);
});
