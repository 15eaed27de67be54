import fc from 'fast-check';
import { expect, test } from 'vitest';
import { arbitraryFile } from '../testing/arbitrary-file.js';
import { lines } from '../testing/read.js';
import { parseQuickly } from './event-tree.js';
import { replaceLoneCarriageReturns } from './lines.js';
import { findNoBreakSpaces } from './no-break-spaces.js';
import { parseThoroughly } from './parse-yaml.js';

const EVERYDAY = lines(
  '---',
  'common: # anchors',
  "  - &m { type: say, content: 'It''s {0}', subs: [x,] }",
  '  - &n',
  '    name: "A\\u00e9\\n',
  '      b"',
  'groups:',
  '- name: &g two',
  '    lines',
  '  description: | # why',
  '',
  '    Text',
  '      more',
  '',
  '  after:',
  '-',
  '  description: >-',
  '    Folded',
  '    text',
  'plugins:',
  "  - name: 'B.*\\.esp",
  '',
  "      c'",
  '    group: *g',
  '    msg: [ { <<: *m },',
  '      *n, {"a":b, c: } ]',
  '...',
);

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

test('whatever the quick parser reads, the thorough one reads the same', () => {
  const pieces = [
    ...'[]{}:,-?&*!|>#\'"%\\  \t\n\n\r\u00a0\u0085\ufeffgm',
    ': ',
    '- ',
    '\n  ',
    '\n    ',
    '&g ',
    '*g',
    '---',
    '...',
  ];
  const insertion = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 3 });
  const changes = fc.array(fc.tuple(fc.noBias(fc.nat()), fc.nat(4), insertion), { maxLength: 3 });
  let compared = 0;
  fc.assert(
    fc.property(fc.oneof(fc.constant(EVERYDAY), arbitraryFile(true)), changes, (original, changes) => {
      const text = changes.reduce((held, [anywhere, cut, put]) => {
        const at = anywhere % (held.length + 1);
        return held.slice(0, at) + put + held.slice(at + cut);
      }, original);
      // `yaml` misreads unquoted text that stands alone below a less indented comment.
      fc.pre(!/^ *#.*\n\s*(?!- )[^\s#]((?!:\s).)*$/m.test(text));
      if (expectAgreement(replaceLoneCarriageReturns(text))) compared++;
    }),
    { numRuns: 2000 },
  );
  expect(compared).toBeGreaterThan(500);
});
