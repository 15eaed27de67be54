import { expect, test } from 'vitest';
import { NameTable } from './name-table.js';

// Among this many names, some twenty pairs have the same 32-bit hash.
test('no two of 400,000 names get one number', () => {
  const table = new NameTable();
  const name = Buffer.alloc(16);
  let last = -1;
  for (let i = 0; i < 400_000; i++) {
    name.write(i.toString(36).padEnd(8) + (Math.imul(i, 2654435761) >>> 0).toString(36).padEnd(8));
    last = table.of(0, name, 0, name.length);
  }
  expect(last).toBe(399_999);
});
