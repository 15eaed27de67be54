import fc from 'fast-check';
import { expect, test } from 'vitest';
import { countLineChanges, diffLines } from './diff-lines.js';
import { mergeVersions } from './merge-versions.js';

const entry = (name, ...after) => `  - name: ${name}\n    after:\n${after.map((each) => `      - ${each}\n`).join('')}`;
const list = (...entries) => `plugins:\n${entries.join('')}`;
const [A, B, C] = ['A.esp', 'B.esp', 'C.esp'].map((name) => entry(name, 'X.esp'));

test.each([
  [
    'changes far apart',
    list(A, B),
    list(entry('A.esp', 'Y.esp'), B),
    list(A, B, C),
    list(entry('A.esp', 'Y.esp'), B, C),
  ],
  ['entries that both add at the end', list(A), list(A, B), list(A, C), list(A, C, B)],
  ['the first entries of a file', '', list(A), list(B), list(B, A)],
  ['the first entries of an empty list', 'plugins: []\n', list(A), list(B), list(B, A)],
  [
    'an item, which stays in its own entry',
    list(A),
    list(entry('A.esp', 'X.esp', 'Y.esp')),
    list(A, B),
    list(entry('A.esp', 'X.esp', 'Y.esp'), B),
  ],
  ['other line ends', list(A), list(A, B), list(C, A).replaceAll('\n', '\r\n'), list(C, A, B).replaceAll('\n', '\r\n')],
])('it merges %s', (_, base, mine, theirs, merged) => {
  expect(mergeVersions(base, mine, theirs)).toBe(merged);
});

test.each([
  ['one line', list(A), list(entry('A.esp', 'Y.esp')), list(entry('A.esp', 'Z.esp'))],
  ['an entry that one changes and the other removes', list(A, B), list(entry('A.esp', 'Y.esp'), B), list(B)],
  ['two entries for one plugin', list(A), list(entry('B.esp', 'Y.esp'), A), list(A, B)],
])('versions collide over %s', (_, base, mine, theirs) => {
  expect(mergeVersions(base, mine, theirs)).toBeUndefined();
});

test("an entry's lines are not taken for those of its neighbour", () => {
  expect(diffLines(list(A), list(B))).toEqual([{ from: 1, to: 4, lines: B.trimEnd().split('\n') }]);
  expect(countLineChanges(list(A), list(B, C))).toEqual({ added: 6, removed: 3 });
});

test('the changes turn one text into the other', () => {
  const text = fc.array(fc.constantFrom(A, B, C, '\n', '# note\n', 'plugins:')).map((parts) => parts.join(''));
  fc.assert(
    fc.property(text, text, (before, after) => {
      const lines = before.split('\n');
      for (const { from, to, lines: put } of diffLines(before, after).toReversed())
        lines.splice(from, to - from, ...put);
      expect(lines.join('\n')).toBe(after);
    }),
  );
});
