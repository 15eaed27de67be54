import { expect, test } from 'vitest';
import {
  decodeText,
  decodeWindows1252,
  encodeText,
  encodeWindows1252,
  findForeignContent,
  readListLines,
} from '../index.js';

const text = 'Miner’s Café €5.esp\r\n';

test.each([
  ['utf-8', false],
  ['utf-8', true],
  ['utf-16le', true],
  ['utf-16le', false],
  ['utf-16be', true],
  ['utf-16be', false],
  ['windows-1252', false],
])('%s with byte order mark %s is recognised', (encoding, byteOrderMark) => {
  expect(decodeText(encodeText(text, { encoding, byteOrderMark }))).toEqual({ text, encoding, byteOrderMark });
});

test('Windows-1252 maps every byte both ways and refuses what it lacks', () => {
  const bytes = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  expect(decodeWindows1252(Uint8Array.of(0x80, 0x92, 0x9f, 0xe9))).toBe('€’Ÿé');
  expect(encodeWindows1252(decodeWindows1252(bytes))).toEqual(bytes);
  expect([encodeWindows1252('灯'), encodeWindows1252('\x80')]).toEqual([undefined, undefined]);
});

test('list lines skip comments and blanks, whatever the line ends', () => {
  expect(readListLines('# note\r\n*A.esp  \r\n\n B.esp\r*C.esp')).toEqual([
    { name: 'A.esp', starred: true, line: 2 },
    { name: 'B.esp', starred: false, line: 4 },
    { name: 'C.esp', starred: true, line: 5 },
  ]);
});

test.each([
  ['\0\0\0\0', 'damaged-file', 1],
  ['A.esp\nB.e\0\0\0', 'damaged-file', 2],
  ['TES4\0\0\0\x01', 'wrong-file', 1],
  ['\n<!DOCTYPE html>', 'wrong-file', 2],
  ['Try this:\n```yaml\ngroups: []\n```\n', 'markdown-fence', 2],
])('%j is not taken for text', (content, code, line) => {
  expect(findForeignContent(content, 'f')).toMatchObject({ code, line, file: 'f' });
});

test('a fence inside an indented description is left alone', () => {
  expect(findForeignContent('name: a\ndescription: |\n  ```\n  code\n  ```\n', 'f')).toBeUndefined();
});
