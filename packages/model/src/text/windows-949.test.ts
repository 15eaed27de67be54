import { expect, test } from 'vitest';
import { decodeCodePage } from './code-pages.js';

const decode = (...bytes) => decodeCodePage(Uint8Array.from(bytes), 949);

test('Windows-949 has one code for each of the 11,172 syllables', () => {
  const all = Array.from({ length: 0xc900 - 0x8100 }, (_, i) => decode(0x81 + (i >> 8), i & 0xff) ?? '');
  const syllables = all.filter((text) => /^[가-힣]$/.test(text));
  expect([syllables.length, new Set(syllables).size]).toEqual([11_172, 11_172]);
});

test('the codes that EUC-KR lacks are read beside those that it has', () => {
  expect(decode(0x81, 0x41, 0x8c, 0x63, 0x2e, 0xb0, 0xa1, 0xc6, 0x52, 0xa2, 0xe6)).toBe('갂똠.가힣€');
  expect([decode(0x8c), decode(0x8c, 0x5c), decode(0xc6, 0x53), decode(0x80, 0xa1)]).toEqual(Array(4).fill(undefined));
});
