import { LIMITS } from '@loadstone/model';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lines, read } from '../testing/read.js';

test.each([
  ['tab-indentation', 3, /tab/, 'groups:\n  - name: A\n\tafter: [B]\n'],
  ['no-break-space', 2, /no-break space/, 'groups:\n\u00a0\u00a0- name: A\n'],
  ['markdown-fence', 1, /fence/, '```yaml\ngroups: []\n```\n'],
  ['damaged-file', 1, /zero bytes/, Buffer.alloc(512)],
  ['damaged-file', 2, /zero bytes/, `groups: []\n${'\0'.repeat(64)}`],
  ['wrong-file', 1, /HTML/, '<!DOCTYPE html>\n<title>masterlist.yaml</title>'],
  ['wrong-file', 1, /list of plugins/, '# Generated\n*A.esp\nB.esm\n'],
  ['wrong-file', 1, /snapshot/, '{ "plugins": [{ "name": "A.esm", "master": true }] }'],
  ['yaml-syntax', 2, /apostrophe/, "plugins:\n  - name: 'Miner's Lanterns.esp'\n"],
  ['yaml-syntax', 2, /backslash/, 'plugins:\n  - name: "A.*\\.esp"\n'],
  ['yaml-syntax', 3, /colon is missing/, 'plugins:\n  - name: A.esp\n    group Late\n'],
  ['yaml-syntax', 3, /closing "]"/, 'groups:\n  - name: A\n    after: [B\n  - name: C\n'],
  ['yaml-syntax', 3, /indentation/, 'groups:\n  - name: A\n   after: [B]\n'],
  ['yaml-syntax', 2, /merge conflict/, 'groups:\n<<<<<<< HEAD\n  - name: A\n'],
])('%s on line %i says %s', (code, line, words, content) => {
  const [first] = read(content).diagnostics;
  expect(first).toMatchObject({ severity: 'error', code, file: 'list.yaml', line });
  expect(first.message).toMatch(words);
});

const doublings = Array.from({ length: 40 }, (_, i) => `  - &a${i + 1} [*a${i}, *a${i}]`);

test.each([
  ['size', () => Buffer.alloc(LIMITS.metadataBytes + 1, '#')],
  ['flow nesting', () => `groups: ${'['.repeat(100_000)}`],
  ['block nesting', () => `groups:\n${'- '.repeat(100_000)}x`],
  ['items', () => `bash_tags: [${'a,'.repeat(2_000_000)}]`],
  ['rare YAML', () => `notes: !!str a\n#${'-'.repeat(17 * 2 ** 20)}`],
  ['alias expansion', () => lines('common:', '  - &a0 [x]', ...doublings, 'bash_tags: *a40')],
  ['groups', () => `groups:\n${Array.from({ length: LIMITS.groups + 1 }, (_, i) => `- name: g${i}\n`).join('')}`],
])('a file past the limit on %s is refused', (_, content) => {
  expect(read(content()).diagnostics).toMatchObject([{ severity: 'error', code: 'limit-exceeded' }]);
});

test('a syntax error in a very large file is explained at its line', () => {
  const content = lines(
    'plugins:',
    `  - name: A.esp # ${'-'.repeat(4_000_000)}`,
    "  - name: 'Miner's.esp'",
    '  - name: B.esp',
  );
  expect(read(content).diagnostics).toMatchObject([
    { line: 3, column: 3, message: expect.stringMatching(/apostrophe/) },
  ]);
});

test('a mutated file never throws, and its diagnostics point into it', () => {
  const original = lines(
    'common:',
    "  - &m { type: say, content: '{0}', subs: [x] }",
    'groups:',
    '  - name: &g "A"',
    '    description: |',
    '      Text',
    'plugins:',
    "  - name: 'B.*\\.esp'",
    '    group: *g',
    '    msg: [{ <<: *m }]',
  );
  const insertion = fc.string({ unit: fc.constantFrom(...'[]{}:,-?&*!|>#\'"%@ \t\n\r\u00a0gm<'), maxLength: 3 });
  const edits = fc.array(fc.tuple(fc.nat(original.length), fc.nat(4), insertion), { maxLength: 4 });
  fc.assert(
    fc.property(edits, (changes) => {
      const text = changes.reduce((held, [at, cut, put]) => held.slice(0, at) + put + held.slice(at + cut), original);
      const lineCount = text.split(/\r\n|\r|\n/).length;
      return read(text).diagnostics.every(({ line, column }) => line >= 1 && line <= lineCount && column >= 1);
    }),
    { numRuns: 2000 },
  );
});
