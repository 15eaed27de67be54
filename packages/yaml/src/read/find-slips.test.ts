import { expect, test } from 'vitest';
import { readPrelude } from '../index.js';
import { lines, read } from '../testing/read.js';

const places = (found: readonly { code: string; line?: number }[] = []) => found.map((d) => `${d.code} ${d.line}`);
const alone = (...each: string[]) => readPrelude({ name: 'prelude.yaml', content: lines(...each) });

test('a language given twice is a slip, told once however often the message is used', () => {
  const { slips, diagnostics } = read(
    lines(
      'common:',
      '  - &hello',
      '    type: say',
      '    content:',
      '      - { lang: en, text: A }',
      '      - { lang: de, text: B }',
      '      - { lang: de, text: C }',
      'globals: [ *hello, { <<: *hello, type: warn } ]',
    ),
  );
  expect(diagnostics).toEqual([]);
  expect(slips).toMatchObject([{ code: 'duplicate-language', line: 7, related: [{ line: 6 }] }]);
});

test('an unused anchor is a slip, unless it is in the prelude', () => {
  const text = lines('prelude:', '  - &shared a', 'common:', '  - &x A.esp', '  - &x B.esp', 'plugins: [{ name: *x }]');
  expect(places(read(text).slips)).toEqual(['unused-anchor 4']);
  expect(places(read(text, '- &other b\n- &more c\n').slips)).toEqual(['unused-anchor 4']);
});

test('an anchor that only a broken entry uses is not called unused', () => {
  expect(read(lines('common:', '  - &x A.esp', 'plugins:', '  - name: [ *x', '  - name: B.esp')).slips).toEqual([]);
});

test("a prelude's anchors are read for what their keys suggest, and may lack keys", () => {
  const { diagnostics, conditions, slips } = alone(
    'common:',
    '  - &clean { util: Edit }',
    '  - &note { type: say, contnt: Hi, condition: \'file("A.esp")\' }',
    '  - &when \'active("B.esp")\'',
    '  - &files [ { name: A.esp, display: [] } ]',
  );
  expect(places(diagnostics)).toEqual(['unknown-key 3', 'wrong-type 5']);
  expect(conditions.map(({ location }) => location.line)).toEqual([3, 4]);
  expect(slips).toEqual([]);
});

test('a translation that loses a placeholder is an error in a prelude', () => {
  const { diagnostics } = alone(
    '- &note',
    '  type: say',
    '  content:',
    "    - { lang: en, text: '{0} and {1}' }",
    "    - { lang: fr, text: '{1} et {0}' }",
    "    - { lang: de, text: '{0} und' }",
  );
  expect(diagnostics).toMatchObject([{ code: 'invalid-subs', file: 'prelude.yaml', line: 6, column: 7 }]);
});
