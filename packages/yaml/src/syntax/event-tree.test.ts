import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EVERYDAY, mutatedFile } from '../testing/mutated-file.js';
import { findings } from '../testing/read.js';
import { parseQuickly } from './event-tree.js';
import { findNoBreakSpaces } from './no-break-spaces.js';
import { parseThoroughly } from './parse-yaml.js';

/** Without the ways back from an anchor to its aliases, and from those to their targets. */
const shapeOf = (root) =>
  JSON.stringify(root, (key, value) => (key === 'target' ? value?.start : key === 'aliases' ? value.length : value));

function expectAgreement(text: string) {
  const quick = parseQuickly(text);
  if (!quick.root) return false;
  const problems = [];
  const thorough = parseThoroughly(text, problems, '');
  expect([thorough.message, problems, findNoBreakSpaces(text)]).toEqual([undefined, [], undefined]);
  expect(shapeOf(quick.root)).toBe(shapeOf(thorough.root));
  return true;
}

test('everyday YAML needs only the quick parser', () => {
  expect([EVERYDAY, EVERYDAY.replaceAll('\n', '\r\n')].map(expectAgreement)).toEqual([true, true]);
});

test.each([
  'plugins:\n  - { name: B.esp, after: [A.esp]\n#     , group: Late\n    }\n',
  'plugins:\n  - name:\n\n# was Old.esp\n      B.esp\n    after: [A.esp]\n',
  'plugins:\n  - name:\n  #was Old.esp\n      B.esp\n    after: [A.esp]\n',
])('a tab elsewhere does not break %j', (text) => {
  expect(expectAgreement(text)).toBe(true);
  expect(findings(`${text}  - name:\t'Z.esp'\n`)).toEqual([]);
});

// What the quick parser gives up on goes to the thorough one, so no text can be accepted by that one alone.
test('whatever the quick parser reads, the thorough one reads the same', () => {
  let compared = 0;
  fc.assert(
    fc.property(mutatedFile, (text) => {
      if (expectAgreement(text)) compared++;
    }),
    { numRuns: 3000 },
  );
  expect(compared).toBeGreaterThan(500);
});
