import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileNamePattern } from '../index.js';
import { createLinearMatcher } from './linear-matcher.js';
import { parseRegexTree } from './regex-tree.js';

const raw = String.raw;
const NAME = 'Lively Harbour Towns and Villages Patch for Roads and Inns';

test.each([
  [raw`(\w+ ?)+\.esp`, `${NAME}.esp`, `${NAME} (v2).esp`],
  [raw`${'.*'.repeat(20)}!\.esp`, `${NAME}!.esp`, `${NAME}.esp`],
  [raw`${'(.|.)'.repeat(58)}\.esp`, `${NAME}.esp`, `${NAME}.esm`],
  [raw`${'.?'.repeat(58)}.{58}\.esp`, `${NAME}.esp`, `${NAME}.esm`],
  [raw`(?!(\w+ ?)+\.esm).*`, `${NAME}.esp`, `${NAME}.esm`],
  [raw`.*(?<=!(\w+ ?)+)\.esp`, `!${NAME}.esp`, `${NAME}.esp`],
  [raw`(\w{1,30} ?){1,20}\.esp`, `${NAME}.esp`, `${NAME}!.esp`],
])('a regex name that would stall RegExp gives the right answer (%#)', (source, yes, no) => {
  expect([yes, no].map(compileNamePattern(source).matches)).toEqual([true, false]);
});

test.each([
  ['((a{99}){99}){99}', 'repeat too much'],
  ['(){999999999}\\.esp', 'repeat too much'],
  [raw`(?<word>\w+ ?)+\k<word>`, 'back-reference'],
  [`${'('.repeat(101)}a*${')'.repeat(101)}`, 'nested'],
])('one that no matcher could answer in time is refused (%#)', (source, words) => {
  expect(compileNamePattern(source)).toEqual({ ok: false, reason: expect.stringContaining(words) });
});

test('a regex too long for RegExp to compile is matched all the same', () => {
  expect(['b.esp', 'a.esp'].map(compileNamePattern(raw`(${'a'.repeat(100_000)}|b)\.esp`).matches)).toEqual([
    true,
    false,
  ]);
});

test('a back-reference in a simple regex works', () => {
  expect(['Inn-inn.esp', 'Inn-Mill.esp'].map(compileNamePattern(raw`(?<a>\w+)-\k<a>\.esp`).matches)).toEqual([
    true,
    false,
  ]);
});

test.each([
  [raw`(?i:ash)\.esp`, 'ASH.esp', 'Ask.esp'],
  [raw`(?-i:Ash(?i:en))\.esp`, 'AshEN.ESP', 'ashen.esp'],
  [raw`(?s:a.).`, 'a\nb', 'ab\n'],
  [raw`a(?m:$)\sb$\s?`, 'a\nb', 'a\nb\n'],
  [raw`[(?-i:]a`, 'IA', '1a'],
  [raw`(?i:(?<a>\w)\k<a>)`, 'aA', 'ab'],
])('flags apply within their group in %s', (source, yes, no) => {
  expect([yes, no].map(compileNamePattern(source).matches)).toEqual([true, false]);
});

test.each(['(?ii:a)', '(?i-i:a)', '(?-:a)', '(?x:a)', '(?i)a'])('the flags of %s are refused', (source) => {
  expect(compileNamePattern(source).ok).toBe(false);
});

const CHARACTERS = [
  'a',
  'B',
  '.',
  'é',
  '😀',
  raw`\.`,
  raw`\w`,
  raw`\x61`,
  raw`\u00c9`,
  raw`\ud83d\ude00`,
  raw`\u{62}`,
  raw`\p{L}`,
  '[^a]',
  raw`[\]b(|]`,
  '[]',
];
const { regex } = fc.letrec((tie) => ({
  regex: fc.array(tie('sequence'), { minLength: 1, maxLength: 2 }).map((choices) => choices.join('|')),
  sequence: fc.array(tie('piece'), { maxLength: 3 }).map((pieces) => pieces.flat().join('')),
  piece: fc.oneof(
    { maxDepth: 2, depthIdentifier: 'piece' },
    fc.tuple(fc.constantFrom(...CHARACTERS), tie('repeat')),
    fc.constantFrom('^', '$', raw`\b`, raw`\B`),
    fc.tuple(fc.constant('(?:'), tie('regex'), fc.constant(')'), tie('repeat')),
    fc.tuple(fc.constantFrom('(?=', '(?!', '(?<=', '(?<!'), tie('regex'), fc.constant(')')),
  ),
  repeat: fc.constantFrom('', '', '*', '+', '?', '*?', '??', '{0}', '{2}', '{1,2}', '{2,}?', '{0,300}'),
}));

test('the linear matcher answers as RegExp does', () => {
  const texts = fc.array(fc.string({ unit: fc.constantFrom(...'aAb.É😀'), maxLength: 5 }), { minLength: 10 });
  const agrees = (inner, samples) => {
    const source = `^(?:${inner})$`;
    const [native, matches] = [new RegExp(source, 'iu'), createLinearMatcher(parseRegexTree(source, 100).tree)];
    expect(samples.map(matches)).toEqual(samples.map((text) => native.test(text)));
  };
  fc.assert(fc.property(regex, texts, agrees), { numRuns: 500 });
});
