import { expect, test } from 'vitest';
import { checksum } from './checksum.js';

const hex = (...parts) => checksum(...parts).toString('hex');

test('every change of one or two bits gives another sum', () => {
  const bits = 8 * 35;
  const sums = new Set([hex(Buffer.alloc(35))]);
  for (let i = 0; i < bits; i++) {
    for (let j = 0; j <= i; j++) {
      const bytes = Buffer.alloc(35);
      for (const bit of [i, j]) bytes[bit >> 3] |= 1 << (bit & 7);
      sums.add(hex(bytes));
    }
  }
  expect(sums.size).toBe(1 + (bits * (bits + 1)) / 2);
});

test('the sum follows length, the parts’ bounds and the last of many bytes, but not where the bytes lie', () => {
  const long = Buffer.alloc(100_000);
  const inputs = [[''], ['\0'], ['\0\0\0\0'], ['ab', 'c'], ['a', 'bc'], [long], [long.with(-1, 1)]];
  expect(new Set(inputs.map((parts) => hex(...parts))).size).toBe(inputs.length);
  expect(hex(Buffer.from('-abcdefg').subarray(1))).toBe(hex('abcdefg'));
});
