import fc from 'fast-check';
import { replaceLoneCarriageReturns } from '../syntax/lines.js';
import { arbitraryFile } from './arbitrary-file.js';
import { lines } from './read.js';

/** Every form of YAML that real metadata files use. */
export const EVERYDAY = lines(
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

const PIECES = [
  ...'[]{}:,-?&*!|>#\'"%@`\\  \t\n\n\r\u00a0\u0085\u2028\ufeff\u0007gm',
  ...[': ', '- ', '\n  ', '\n    ', '&g ', '*g', '---', '...', ' # c', '\n# c\n', '\n\n# c\n      ', '\n  # c\n'],
];

const insertion = fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 3 });
const change = fc.tuple(fc.noBias(fc.nat()), fc.boolean(), fc.constantFrom(0, 0, 0, 1, 2, 4), insertion);

/** A file with up to three slips in it. Half fall between two tokens, where they most often leave it valid. */
export const mutatedFile: fc.Arbitrary<string> = fc
  .tuple(fc.oneof(fc.constant(EVERYDAY), arbitraryFile(true)), fc.array(change, { minLength: 1, maxLength: 3 }))
  .map(([original, changes]) =>
    changes.reduce((text, [anywhere, isBetweenTokens, cut, put]) => {
      const from = anywhere % (text.length + 1);
      const at = isBetweenTokens ? from + text.slice(from).search(/[\s,\]}]|$/) : from;
      return text.slice(0, at) + put + text.slice(at + cut);
    }, original),
  )
  .map(replaceLoneCarriageReturns);
