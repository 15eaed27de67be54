import { LIMITS } from '@loadstone/model';
import type { Scanner } from '../scanner.js';
import { complement, parseEscape, skipIgnored } from './parse-escape.js';
import { type CharacterSet, type Flags, singleCharacter } from './syntax-tree.js';

const POSIX_CLASSES: ReadonlyMap<string, string> = new Map([
  ['alnum', '0-9A-Za-z'],
  ['alpha', 'A-Za-z'],
  ['ascii', '\\0-\\x7f'],
  ['blank', '\\t '],
  ['cntrl', '\\0-\\x1f\\x7f'],
  ['digit', '0-9'],
  ['graph', '!-~'],
  ['lower', 'a-z'],
  ['print', ' -~'],
  ['punct', '!-\\/:-@\\[-`\\{-~'],
  ['space', '\\t-\\r '],
  ['upper', 'A-Z'],
  ['word', '0-9A-Za-z_'],
  ['xdigit', '0-9A-Fa-f'],
]);
const OPERATORS = ['&&', '--', '~~'] as const;

function parsePosixClass(scanner: Scanner, flags: Flags): CharacterSet | undefined {
  const start = scanner.at;
  const [, negated, name = ''] = scanner.match(/\[:(\^?)([a-z]+):\]/y) ?? [];
  const members = POSIX_CLASSES.get(name);
  if (members === undefined) {
    scanner.at = start;
    return undefined;
  }
  const set: CharacterSet = { type: 'class', members, ignoreCase: flags.i };
  return negated ? complement(scanner, set, flags) : set;
}

function parseMember(scanner: Scanner, flags: Flags): number | CharacterSet {
  const start = scanner.at;
  if (!scanner.take('\\')) return scanner.takeCodePoint();
  const escaped = parseEscape(scanner, flags);
  if ('assertion' in escaped) scanner.fail('this escape cannot stand in a character class', start);
  return 'code' in escaped ? escaped.code : escaped.set;
}

function parseRange(scanner: Scanner, flags: Flags): CharacterSet {
  const start = scanner.at;
  const from = parseMember(scanner, flags);
  skipIgnored(scanner, flags);
  if (!scanner.match(flags.x ? /-(?!\s*[\]-])/y : /-(?![\]-])/y)) {
    return typeof from === 'number' ? singleCharacter(from, flags.i) : from;
  }
  skipIgnored(scanner, flags);
  const to = parseMember(scanner, flags);
  if (typeof from !== 'number' || typeof to !== 'number' || from > to) {
    scanner.fail('a range must run from one character to a later one', start);
  }
  return { type: 'range', from, to, ignoreCase: flags.i };
}

/** A `]` or any number of `-` at the start of a class stand for themselves. */
function parseLeadingLiterals(scanner: Scanner, flags: Flags): CharacterSet[] {
  skipIgnored(scanner, flags);
  const literal = scanner.match(/-+|\]/y)?.[0];
  return literal ? [singleCharacter(literal.charCodeAt(0), false)] : [];
}

/** Reads a bracketed class, whose `[` the scanner has just passed. */
export function parseClass(scanner: Scanner, flags: Flags, depth: number): CharacterSet {
  const start = scanner.at - 1;
  let nesting = depth;
  const parseOperand = (sets: CharacterSet[]): CharacterSet => {
    if (++nesting > LIMITS.nesting) scanner.exceed(`it is nested more than ${LIMITS.nesting} deep`);
    for (;;) {
      skipIgnored(scanner, flags);
      if (scanner.atEnd) scanner.fail('this "[" is never closed', start);
      if (scanner.sees(']') || OPERATORS.some((operator) => scanner.sees(operator))) return { type: 'union', sets };
      const posix = parsePosixClass(scanner, flags);
      sets.push(posix ?? (scanner.take('[') ? parseClass(scanner, flags, nesting) : parseRange(scanner, flags)));
    }
  };

  skipIgnored(scanner, flags);
  const negated = scanner.take('^');
  let set = parseOperand(parseLeadingLiterals(scanner, flags));
  for (;;) {
    const operator = OPERATORS.find((candidate) => scanner.take(candidate));
    if (!operator) break;
    set = { type: operator, left: set, right: parseOperand([]) };
  }
  scanner.take(']');
  return negated ? complement(scanner, set, flags) : set;
}
