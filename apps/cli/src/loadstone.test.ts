import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { useBuiltProgram } from './testing/built-program.js';
import { createUser } from './testing/user.js';

const built = useBuiltProgram();
const names = Array.from({ length: 3000 }, (_, i) => `${'Long name '.repeat(10)}${i}.esp\n`).join('');

function startSort() {
  const { at } = createUser({ 'loadorder.txt': names });
  return spawn(process.execPath, [built('loadstone.js'), 'sort', '--plugins', at('loadorder.txt')]);
}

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
