import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createPluginListEnvironment, evaluateCondition, parseCondition } from './index.js';

const environment = createPluginListEnvironment([{ name: 'Yes.esp' }]);
const expand = (text) => text.replaceAll('T', 'file("Yes.esp")').replaceAll('F', 'file("No.esp")');

test.each([
  ['notF', true],
  ['TandF', false],
  ['not F and F', false],
  ['T or T and F', true],
  ['(T or T) and F', false],
  ['not (not T)', true],
  [' not F', true],
  [' ( T ) ', true],
  ['F\r\n\tor T', true],
  ['', true],
  ['( )', true],
  ['not ()', false],
])('%j is %s', (text, value) => {
  const parsed = parseCondition(expand(text));
  expect(parsed.warnings).toEqual([]);
  expect(evaluateCondition(parsed.condition, environment)).toEqual({ ok: true, value });
});

test.each(['F or', 'F or ', ' or F', 'F or or F', 'or', '(F or) and T'])('%j is true, with a warning', (text) => {
  const { condition, warnings } = parseCondition(expand(text));
  expect(evaluateCondition(condition, environment).value).toBe(true);
  expect(warnings.map(({ offset }) => expand(text).slice(offset, offset + 2))).toEqual(['or']);
});

test.each(['not not T', 'T AND T', 'T T', 'T and', 'and T', 'T ', 'T\n', ' T', ' ', '(T', 'T)', 'not', 'T or and T'])(
  '%j is a syntax error',
  (text) => expect(parseCondition(expand(text)).ok).toBe(false),
);

test.each([
  ['file ("a")', 4, 'directly after'],
  ['file( "a")', 5, 'double quotes'],
  ['file("a" )', 8, 'expected ")"'],
  ['file("")', 5, 'empty'],
  ['file("a', 5, 'never closed'],
  ['flie("a")', 0, 'did you mean "file"'],
  ['constructor("a")', 0, 'no function'],
  ['file("a<b")', 7, '"<" is not allowed'],
  ['is_master("a\\.esp")', 12, 'not a regex'],
  ['file("a/.*/")', 10, 'cannot end in'],
  ['file("dir/a(b*")', 11, 'never closed'],
  ['checksum("a", 0x1F)', 14, 'without "0x"'],
  ['checksum("a", 100000000)', 14, '32 bits'],
  ['file_size("a", 18446744073709551616)', 15, '64 bits'],
  ['version("a", =, "1")', 13, 'expected one of'],
  ['filename_version("a.+", ==, "1")', 18, 'exactly one capturing group'],
])('%s fails at offset %i', (text, offset, message) => {
  expect(parseCondition(text).error).toEqual({ offset, message: expect.stringContaining(message) });
});

test.each(['checksum("a\\b", 000ffffFFFF)', 'file_size("a",018446744073709551615)', 'file("*.esp")', 'file("a\\")'])(
  '%s is valid',
  (text) => expect(parseCondition(text).ok).toBe(true),
);

test('the comparator may stand before or after the version', () => {
  expect(parseCondition('version("a", "1", <=)')).toEqual(parseCondition('version("a" , <=,"1")'));
});

test('nesting is bounded, while a long flat condition is not', () => {
  const nested = (depth) => parseCondition(`${'('.repeat(depth)}${')'.repeat(depth)}`);
  expect([nested(100).ok, nested(101).ok, nested(100_000).ok]).toEqual([true, false, false]);
  const { condition } = parseCondition(expand(`${'F or '.repeat(50_000)}T`));
  expect(evaluateCondition(condition, environment).value).toBe(true);
});

test('a mutated condition gives a value or a located error, and never throws', () => {
  const seeds = fc.constantFrom(
    'not (file("a/[^x-z[:digit:]]+\\.es(m|p)") or many_active("(?x-i:Y e s)\\b.{2,4}?\\pL*"))',
    'filename_version("Y(\\w+)\\.esp", >=, "1.2-rc") and checksum("No.esp", DEADBEEF)',
    'description_contains("Yes.esp", "(?P<n>\\x{41}|[a&&b])$") or file_size("a", 12)',
  );
  const insertion = fc.string({ unit: fc.constantFrom(...'()[]{}\\"|?*+^$-,:&~ 09pPxubé😀\ud800'), maxLength: 3 });
  const edits = fc.array(fc.tuple(fc.nat(90), fc.nat(3), insertion), { maxLength: 4 });
  fc.assert(
    fc.property(seeds, edits, (seed, changes) => {
      const text = changes.reduce((held, [at, cut, put]) => held.slice(0, at) + put + held.slice(at + cut), seed);
      const parsed = parseCondition(text);
      if (parsed.ok) return evaluateCondition(parsed.condition, environment).ok;
      return parsed.error.offset >= 0 && parsed.error.offset <= text.length;
    }),
    { numRuns: 5000 },
  );
});

test('a condition past a limit is told from one that is wrong', () => {
  const texts = [
    '('.repeat(101),
    `file("${'('.repeat(101)}a*")`,
    `many("${'['.repeat(101)}")`,
    'many("a{99999}")',
    '((',
    'many("(")',
  ];
  expect(texts.map((text) => parseCondition(text).error.exceedsLimit)).toEqual([
    true,
    true,
    true,
    true,
    undefined,
    undefined,
  ]);
});
