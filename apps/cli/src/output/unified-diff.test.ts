import { applyPatch, structuredPatch } from 'diff';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { unifiedDiff } from './unified-diff.js';

test('a patch gives the new text, and changes no more lines than it must', () => {
  const lines = fc.array(fc.constantFrom(...'aaaaaabcdefgh', ''), { maxLength: 30, size: 'max' });
  const text = lines.map((each) => each.join('\n'));
  const changed = (rows) => rows.filter((row) => /^[-+]/.test(row)).length;
  fc.assert(
    fc.property(text, text, (before, after) => {
      const patch = unifiedDiff('list.yaml', before, after);
      expect(applyPatch(before, `${patch.join('\n')}\n`)).toBe(after);
      const { hunks } = structuredPatch('', '', before, after);
      expect(changed(patch.slice(2))).toBe(changed(hunks.flatMap((hunk) => hunk.lines)));
    }),
  );
});

test('changes more than six lines apart get a hunk each, with three lines around them', () => {
  const headers = (gap) =>
    unifiedDiff('list.yaml', `a\n${'=\n'.repeat(gap)}b\n`, `A\n${'=\n'.repeat(gap)}B\n`).filter(
      (row) => row[0] === '@',
    );
  expect([headers(6), headers(7)]).toEqual([['@@ -1,8 +1,8 @@'], ['@@ -1,4 +1,4 @@', '@@ -6,4 +6,4 @@']]);
});
