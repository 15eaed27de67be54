import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ParseFailure } from '../scanner.js';
import { Pattern } from './pattern.js';

const raw = String.raw;

test.each([
  [raw`\d`, '٣', 'x'],
  [raw`\w+`, 'Größe_灯', 'a-b'],
  [raw`\s`, '\x85', '\ufeff'],
  [raw`[^\W\d]`, 'é', '5'],
  [raw`.\bé`, ' é', 'aé'],
  [raw`\b{start}a\b{end}.`, 'a ', 'ab'],
  ['.', '\r', '\n'],
  ['(?s).', '\n', ''],
  ['(?R).', '😀', '\r'],
  ['(?m)a$\n^b', 'a\nb', 'ab'],
  ['ék', 'É\u212a', 'ek'],
  ['a(?-i)b', 'Ab', 'AB'],
  ['(?-i:a)b', 'aB', 'AB'],
  ['(?-i)(a(?i)b|c)d', 'Cd', 'CD'],
  ['(?x) a b # note\n c\\ ', 'abc ', 'a b c '],
  [raw`(?-u)\w`, 'a', 'é'],
  ['[[:digit:][:upper:]]+', '1a', '٣'],
  ['[[:^alpha:]]', '1', 'A'],
  ['[[:punct:]]+', '[/`{', 'a'],
  ['[a-z&&[^aeiou]]', 'B', 'E'],
  ['[0-9--4]', '5', '4'],
  ['[a-c~~b-d]', 'd', 'b'],
  ['[]a-]+', ']-a', 'b'],
  [raw`\-\&\'\ ]}`, "-&' ]}", '-'],
  [raw`\x41\u00e9\U{1F600}\t`, 'aé😀\t', 'a'],
  [raw`\p{greek}\pL\PL\p{gc!=Nd}`, 'αb1c', 'ab1c'],
  ['(?P<x>a){ 2, 3 }', 'aaa', 'aaaa'],
])('%j matches all of %j but not of %j', (source, yes, no) => {
  const pattern = new Pattern(raw`\A(?:${source})\z`);
  expect([Boolean(pattern.match(yes)), Boolean(pattern.match(no))]).toEqual([true, false]);
});

test.each([
  ...['(?=a)', '(?<!a)', raw`(a)\1`, raw`\q`, raw`\é`, raw`\xZ`, raw`\u{d800}`, raw`\p{Nope}`, '\\'],
  ...['*', '(?i)*', 'a{', 'a{,2}', 'a{3,2}', '(', ')', '[a', '[]', '[z-a]', raw`[\w-z]`, raw`[\b]`],
  ...['(?)', '(?ii)', '(?i-)', '(?z)', '(?P<a>x)(?P<a>y)', '(?-u).', '(a{999}){999}', '(){99999999999}'],
])('%j is refused', (source) => {
  expect(() => new Pattern(source)).toThrow(ParseFailure);
});

test('deep nesting of any kind is refused', () => {
  for (const source of ['('.repeat(9000), '['.repeat(9000), `a${'+'.repeat(9000)}`, `[${'a&&'.repeat(6000)}]`]) {
    expect(() => new Pattern(source)).toThrow(ParseFailure);
  }
});

test('a pattern that makes a backtracking engine run for ever is answered', () => {
  expect(new Pattern('^(a+)+$').match(`${'a'.repeat(5000)}!`)).toBeUndefined();
});

test('the U flag swaps greedy and lazy', () => {
  expect(['(a+)', '(?U)(a+)', '(?U)(a+?)'].map((source) => new Pattern(source).match('aa').captured)).toEqual([
    'aa',
    'a',
    'aa',
  ]);
});

const atom = fc.constantFrom('a', 'B', 'ab', '.', raw`\.`, '[ab]', '[^a]', '(?:a|bb|\\.)', '(?:ab|a)');
const piece = fc.tuple(atom, fc.constantFrom('', '', '*', '+', '?', '*?', '+?', '{2}', '{1,2}', '{2,}'));
const sequence = fc.array(piece, { maxLength: 3 }).map((pieces) => pieces.flat().join(''));
const source = fc
  .tuple(fc.constantFrom('', '^'), sequence, sequence, sequence, sequence, fc.constantFrom('', '$', '$|b'))
  .map(([start, a, b, c, d, end]) => `${start}${a}(${b}|${c})${d}${end}`);
const texts = fc.array(fc.string({ unit: fc.constantFrom(...'aAbB.'), maxLength: 7 }), { minLength: 10 });

test('where the dialects agree, matches and captures are those of RegExp', () => {
  fc.assert(
    fc.property(source, texts, (regex, samples) => {
      const [pattern, native] = [new Pattern(regex), new RegExp(regex, 'iu')];
      const expected = samples
        .map((text) => native.exec(text))
        .map((found) => (found ? { captured: found[1] } : undefined));
      expect(samples.map((text) => pattern.match(text))).toEqual(expected);
    }),
    { numRuns: 1000 },
  );
});

test('a pattern said to match only some endings matches no other', () => {
  fc.assert(
    fc.property(source, texts, (regex, samples) => {
      const pattern = new Pattern(regex);
      if (!pattern.onlyMatchesEndings(['ab', 'bb', '.'])) return true;
      return samples.every((text) => !pattern.match(text) || /(ab|bb|\.)$/i.test(text));
    }),
    { numRuns: 3000 },
  );
});

test.each([
  [raw`^.*\.ESP$`, true],
  [raw`^(a\.esm|b+\.esp)$`, true],
  [raw`^a\.esp?$`, false],
  ['^a.esp$', false],
  [raw`^a\.esp|b\.esp$`, false],
])('%s can only match plugin names: %s', (regex, expected) => {
  expect(new Pattern(regex).onlyMatchesEndings(['.esm', '.esp'])).toBe(expected);
});
