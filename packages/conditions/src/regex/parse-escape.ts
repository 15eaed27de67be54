import type { Scanner } from '../scanner.js';
import type { Assertion, CharacterSet, Flags, WordEdge } from './syntax-tree.js';

export type Escape = { readonly code: number } | { readonly set: CharacterSet } | { readonly assertion: Assertion };

const CONTROLS: Readonly<Record<string, number>> = { a: 7, t: 9, n: 10, v: 11, f: 12, r: 13 };
const HEX_DIGITS: Readonly<Record<string, RegExp>> = {
  x: /\{([\da-f]+)\}|([\da-f]{2})/iy,
  u: /\{([\da-f]+)\}|([\da-f]{4})/iy,
  U: /\{([\da-f]+)\}|([\da-f]{8})/iy,
};
const SHORTHANDS = {
  d: { unicode: '\\p{Nd}', ascii: '0-9' },
  s: { unicode: '\\p{White_Space}', ascii: '\\t-\\r ' },
  w: { unicode: '\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_Control}', ascii: '\\w' },
};
const WORD_EDGES: Readonly<Record<string, WordEdge>> = { b: 'boundary', B: 'inside', '<': 'start', '>': 'end' };
const PROPERTY_KEYS: ReadonlyMap<string, string> = new Map([
  ['gc', 'gc'],
  ['generalcategory', 'gc'],
  ['sc', 'sc'],
  ['script', 'sc'],
  ['scx', 'scx'],
  ['scriptextensions', 'scx'],
]);

function shorthand(letter: keyof typeof SHORTHANDS, flags: Flags): CharacterSet {
  return { type: 'class', members: SHORTHANDS[letter][flags.u ? 'unicode' : 'ascii'], ignoreCase: false };
}

export function complement(scanner: Scanner, set: CharacterSet, flags: Flags): CharacterSet {
  if (!flags.u) scanner.fail('with (?-u), a negated class or "." could match half a character');
  return { type: 'complement', set };
}

function isValidClass(members: string): boolean {
  try {
    return Boolean(new RegExp(members, 'u'));
  } catch {
    return false;
  }
}

/** Rust ignores case and separators in property names, while JavaScript wants one exact spelling. */
function findProperty(key: string | undefined, value: string): string | undefined {
  if (!/^[\w -]+$/.test(value)) return undefined;
  const words = value.trim().split(/[ _-]+|(?<=[a-z])(?=[A-Z])/);
  const capitalised = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1).toLowerCase());
  const spellings = [words.join('_'), capitalised.join('_'), words.join('_').toUpperCase(), words.join('')];
  const prefixes = key === undefined ? ['', 'sc='] : [`${PROPERTY_KEYS.get(key.toLowerCase().replace(/[ _-]/g, ''))}=`];
  return prefixes.flatMap((prefix) => spellings.map((spelling) => `\\p{${prefix}${spelling}}`)).find(isValidClass);
}

function parseProperty(scanner: Scanner, negated: boolean, flags: Flags, start: number): CharacterSet {
  const [, key, operator, braced, letter] = scanner.match(/\{(?:([^}=:!]*)(!=|=|:))?([^}]*)\}|([^{])/y) ?? [];
  const members = flags.u ? findProperty(key, braced ?? letter ?? '') : undefined;
  if (!members) scanner.fail(`${scanner.text.slice(start, scanner.at)} is not a known Unicode class`, start);
  const set: CharacterSet = { type: 'class', members, ignoreCase: flags.i };
  return negated === (operator === '!=') ? set : { type: 'complement', set };
}

function parseCodePoint(scanner: Scanner, digits: RegExp, start: number): number {
  const [, braced, fixed] = scanner.match(digits) ?? [];
  const code = Number.parseInt(braced ?? fixed ?? '', 16);
  const isScalar = code < 0xd800 || (code > 0xdfff && code <= 0x10ffff);
  return isScalar ? code : scanner.fail('this escape needs the hexadecimal number of a character', start);
}

/** Reads what follows a backslash, which the scanner has just passed. */
export function parseEscape(scanner: Scanner, flags: Flags): Escape {
  const start = scanner.at - 1;
  const code = scanner.takeCodePoint();
  const letter = String.fromCodePoint(code);
  if (code < 0x80 && !/[A-Za-z0-9<>]/.test(letter)) return { code };

  const control = CONTROLS[letter];
  if (control !== undefined) return { code: control };
  const digits = HEX_DIGITS[letter];
  if (digits) return { code: parseCodePoint(scanner, digits, start) };

  const lower = letter.toLowerCase();
  if (lower === 'p') return { set: parseProperty(scanner, letter === 'P', flags, start) };
  if (lower === 'd' || lower === 's' || lower === 'w') {
    const set = shorthand(lower, flags);
    return { set: letter === lower ? set : complement(scanner, set, flags) };
  }
  if (letter === 'A' || letter === 'z') return { assertion: { type: letter === 'A' ? 'text-start' : 'text-end' } };
  const named = letter === 'b' ? scanner.match(/\{((?:start|end)(?:-half)?)\}/y)?.[1] : undefined;
  const edge = (named as WordEdge | undefined) ?? WORD_EDGES[letter];
  if (edge) return { assertion: { type: 'word', edge, letters: shorthand('w', flags) } };

  if (/\d/.test(letter)) scanner.fail('back-references are not supported', start);
  return scanner.fail(`\\${letter} is not a known escape (folders are separated by "/")`, start);
}

/** Skips the space and comments that `(?x)` allows. */
export function skipIgnored(scanner: Scanner, flags: Flags): void {
  while (flags.x && scanner.match(/\s+|#[^\n]*/y));
}
