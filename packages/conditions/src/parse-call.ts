import { isNamePattern, suggestName } from '@loadstone/model';
import type { Call, Comparator, Comparison, FunctionName, RegexPath } from './condition.js';
import { Pattern } from './regex/pattern.js';
import { ParseFailure, PastLimit, type Scanner } from './scanner.js';

/** The inside of a string, and where that starts. */
interface Quoted {
  readonly text: string;
  readonly offset: number;
}

function parseString(scanner: Scanner): Quoted {
  if (!scanner.take('"')) scanner.fail('expected a string in double quotes');
  const offset = scanner.at;
  const end = scanner.text.indexOf('"', offset);
  if (end < 0) scanner.fail('this string is never closed', offset - 1);
  if (end === offset) scanner.fail('a string cannot be empty', offset - 1);
  scanner.at = end + 1;
  return { text: scanner.text.slice(offset, end), offset };
}

function without(forbidden: RegExp, { text, offset }: Quoted): string {
  const at = text.search(forbidden);
  if (at < 0) return text;
  const hint = isNamePattern(text.charAt(at)) ? ': this function takes a path, not a regex' : '';
  throw new ParseFailure(`"${text[at]}" is not allowed here${hint}`, offset + at);
}

function plainPath(quoted: Quoted): string {
  return without(/[:*?<>|\\]/, quoted);
}

function filePath(quoted: Quoted): string {
  return without(/[:*?<>|]/, quoted);
}

/** Anchors are added as text with no group around the regex, so `a|b` means "starts with a, or ends with b". */
function toPattern({ text, offset }: Quoted, anchored: boolean): Pattern {
  try {
    return new Pattern(anchored ? `^${text}$` : text);
  } catch (error) {
    if (!(error instanceof ParseFailure)) throw error;
    const within = Math.min(Math.max(error.offset - Number(anchored), 0), text.length);
    if (error instanceof PastLimit) throw new PastLimit(`the regex is past a limit: ${error.message}`, offset + within);
    throw new ParseFailure(`invalid regex: ${error.message}`, offset + within);
  }
}

function nameRegex(quoted: Quoted): Pattern {
  without(/[<>]/, quoted);
  return toPattern(quoted, true);
}

function regexPath(quoted: Quoted): RegexPath {
  const text = without(/[<>]/, quoted);
  const nameAt = text.lastIndexOf('/') + 1;
  if (nameAt === text.length) throw new ParseFailure('a regex path cannot end in "/"', quoted.offset + nameAt - 1);
  const pattern = toPattern({ text: text.slice(nameAt), offset: quoted.offset + nameAt }, true);
  return { folder: text.slice(0, nameAt), pattern };
}

function versionedRegexPath(quoted: Quoted): RegexPath {
  const path = regexPath(quoted);
  if (path.pattern.captureCount === 1) return path;
  throw new ParseFailure('the regex needs exactly one capturing group, around the version', quoted.offset);
}

function afterComma(scanner: Scanner): Scanner {
  if (!scanner.match(/[ \t\r\n]*,[ \t\r\n]*/y)) scanner.fail('expected "," and another argument');
  return scanner;
}

function parseComparator(scanner: Scanner): Comparator {
  return (scanner.match(/[=!<>]=|[<>]/y) ?? scanner.fail('expected one of ==, !=, <, >, <= and >='))[0] as Comparator;
}

/** Older masterlists put the comparator after the version. */
function parseComparison(scanner: Scanner): Comparison {
  if (afterComma(scanner).sees('"')) {
    return { version: parseString(scanner).text, comparator: parseComparator(afterComma(scanner)) };
  }
  return { comparator: parseComparator(scanner), version: parseString(afterComma(scanner)).text };
}

function parseSize(scanner: Scanner): number {
  const start = scanner.at;
  const digits = (scanner.match(/\d+/y) ?? scanner.fail('expected a size in bytes'))[0].replace(/^0+/, '');
  if (digits.length > 20 || BigInt(digits) >= 2n ** 64n) scanner.fail('a size must fit 64 bits', start);
  return Number(digits);
}

function parseCrc(scanner: Scanner): number {
  const start = scanner.at;
  const [digits] = scanner.match(/(?!0x)[\da-f]+/iy) ?? scanner.fail('expected a CRC in hexadecimal, without "0x"');
  const crc = Number.parseInt(digits, 16);
  return crc < 2 ** 32 ? crc : scanner.fail('a CRC must fit 32 bits', start);
}

/** Each function's parser, given its first argument and the scanner after it. */
const FUNCTIONS: Readonly<Record<FunctionName, (first: Quoted, scanner: Scanner) => Call>> = {
  file: (first) =>
    isNamePattern(first.text)
      ? { kind: 'count_files', atLeast: 1, ...regexPath(first) }
      : { kind: 'file', path: plainPath(first) },
  active: (first) =>
    isNamePattern(first.text)
      ? { kind: 'count_active', atLeast: 1, pattern: nameRegex(first) }
      : { kind: 'active', path: plainPath(first) },
  many: (first) => ({ kind: 'count_files', atLeast: 2, ...regexPath(first) }),
  many_active: (first) => ({ kind: 'count_active', atLeast: 2, pattern: nameRegex(first) }),
  readable: (first) => ({ kind: 'readable', path: plainPath(first) }),
  is_master: (first) => ({ kind: 'is_master', path: plainPath(first) }),
  is_executable: (first) => ({ kind: 'is_executable', path: plainPath(first) }),
  file_size: (first, scanner) => ({ kind: 'file_size', path: filePath(first), value: parseSize(afterComma(scanner)) }),
  checksum: (first, scanner) => ({ kind: 'checksum', path: filePath(first), value: parseCrc(afterComma(scanner)) }),
  description_contains: (first, scanner) => ({
    kind: 'description_contains',
    path: filePath(first),
    pattern: toPattern(parseString(afterComma(scanner)), false),
  }),
  version: (first, scanner) => ({ kind: 'version', path: filePath(first), ...parseComparison(scanner) }),
  product_version: (first, scanner) => ({
    kind: 'product_version',
    path: filePath(first),
    ...parseComparison(scanner),
  }),
  filename_version: (first, scanner) => ({
    kind: 'filename_version',
    ...versionedRegexPath(first),
    ...parseComparison(scanner),
  }),
};

function describeUnknownName(name: string): string {
  if (name === 'not') return '"not" cannot follow "not" without parentheses';
  if (name === '' || name === 'and' || name === 'or') return 'expected a function call, such as file("...")';
  const near = suggestName(name, [...Object.keys(FUNCTIONS), 'not']);
  return `there is no function "${name}"${near ? `; did you mean "${near}"?` : ''}`;
}

export function parseCall(scanner: Scanner): Call {
  const start = scanner.at;
  const name = scanner.match(/\w+/y)?.[0] ?? '';
  const parseArguments = Object.hasOwn(FUNCTIONS, name) ? FUNCTIONS[name as FunctionName] : undefined;
  if (!parseArguments) scanner.fail(describeUnknownName(name), start);
  if (!scanner.take('(')) scanner.fail(`expected "(" directly after "${name}"`);
  const call = parseArguments(parseString(scanner), scanner);
  if (!scanner.take(')')) scanner.fail(`expected ")" directly after the last argument of "${name}"`);
  return call;
}
