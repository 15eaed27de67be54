import type { YAMLError } from 'yaml';
import { ANY_KEY } from '../keys.js';
import { lineEnd, lineStart, nextLineStart } from './lines.js';
import type { Span } from './nodes.js';
import { andMore, error, type Problem } from './problem.js';

const TAB_INDENTED = /^ *(?:- *)?\t[ \t]*[^\s#]/gm;
const MISSING_COLON = new RegExp(`^[ -]*?(?<=^|\\s)(${ANY_KEY})(?: +[^\\s:]| *$)`);
const MISSING_SPACE = new RegExp(`^[ -]*?(?<=^|\\s)(${ANY_KEY}):\\S`);
const LONGEST_EXAMINED_LINE = 2000;

interface Cause {
  readonly message: string;
  readonly help: string;
}

/** Says what is wrong with a line that was meant to be `key: value`. */
export function explainBrokenKey(line: string): Cause | undefined {
  const examined = line.slice(0, LONGEST_EXAMINED_LINE);
  const unspaced = MISSING_SPACE.exec(examined)?.[1];
  if (unspaced) {
    return { message: `a space is missing after "${unspaced}:"`, help: `write "${unspaced}: " and then the value` };
  }
  const key = MISSING_COLON.exec(examined)?.[1];
  if (!key) return undefined;
  return { message: `a colon is missing after "${key}"`, help: `write: ${examined.replace(key, `${key}:`).trim()}` };
}

const VALUE = '^ *(?:- +|(?:- +)?[\\w<]+: +)';

/** Slips that show in a single line. */
const SLIPS: readonly (Cause & { readonly pattern: RegExp })[] = [
  {
    pattern: /^(<{7}|={7}|>{7})( |$)/,
    message: 'a merge conflict marker was left in the file',
    help: 'keep one side of the conflict, and delete the other and the marker lines',
  },
  {
    pattern: new RegExp(`^ *-${ANY_KEY}:|^ +-['"]`),
    message: 'a space is missing after "-"',
    help: 'each list item starts with a dash and a space',
  },
  {
    pattern: new RegExp(`${VALUE}(?:\\[ *)?'(?:[^']|'')*'[A-Za-z]`),
    message: 'an apostrophe ends the quoted text early',
    help: "between single quotes, write an apostrophe twice: 'Miner''s Lanterns.esp'",
  },
  {
    pattern: /^ *(?:- +)?\w+: +[^\s'"[{&*|>#][^#]*:( |$)/,
    message: 'the value holds a colon, which YAML takes for the end of a key',
    help: 'put the value in single quotes, or give each key its own line',
  },
];

const INDENTATION_HELP = 'keys of one entry line up under its first key, and dashes of one list under its first dash';

function explainCode({ code, message }: YAMLError): Cause {
  if (code === 'BAD_DQ_ESCAPE') {
    return {
      message: 'between double quotes, a backslash starts an escape, and this is not one',
      help: 'use single quotes for regexes and paths',
    };
  }
  const closer = /end with a ([\]}])$/.exec(message)?.[1];
  if (closer) {
    const help = `add the "${closer}", and indent any further lines more than the key`;
    return { message: `a closing "${closer}" is missing`, help };
  }
  if (/^Missing closing/.test(message)) {
    return { message: 'a closing quote is missing', help: 'end the text with the quote that it starts with' };
  }
  if (code === 'BAD_SCALAR_START') {
    return { message: 'unquoted text cannot start with this character', help: 'put the value in single quotes' };
  }
  if (
    /INDENT|IMPLICIT_KEY/.test(code) ||
    /without - indicator|block-seq-ind|seq-item-ind|followed by map/.test(message)
  ) {
    return { message: 'this line does not fit the indentation or the form of those around it', help: INDENTATION_HELP };
  }
  const help = 'check the quotes, brackets and indentation here and on the line above';
  return { message: `invalid YAML: ${message.replace(/^[A-Z]/, (first) => first.toLowerCase()).slice(0, 200)}`, help };
}

function contentOfLine(text: string, offset: number): Span {
  const [start, end] = [lineStart(text, offset), lineEnd(text, offset)];
  return { start: start + Math.max(0, text.slice(start, end).search(/\S/)), end };
}

/** Where to point, given that `yaml` often reports the end of what came before. */
function placeOf(text: string, { code, message, pos: [from, to] }: YAMLError): Span {
  if (/^Missing closing/.test(message)) {
    const quote = message.includes('"') ? '"' : "'";
    const opening = text.slice(0, from).replaceAll("''", '  ').lastIndexOf(quote);
    return { start: Math.max(0, opening), end: from };
  }
  if (/end with a [\]}]$/.test(message))
    return contentOfLine(text, Math.max(0, text.slice(0, from).trimEnd().length - 1));
  let start = from + (/^(?:\s|#.*)*/.exec(text.slice(from, from + LONGEST_EXAMINED_LINE))?.[0].length ?? 0);
  if (start >= text.length) start = Math.max(0, text.trimEnd().length - 1);
  // An over-indented key is read as the continuation of the unquoted value above it.
  const runsOn =
    /IMPLICIT_KEY/.test(code) && /^[^\n:]*\n[^\n]*:/.test(text.slice(start, start + LONGEST_EXAMINED_LINE));
  if (runsOn && start > contentOfLine(text, start).start) return contentOfLine(text, nextLineStart(text, start));
  return { start, end: to > start + 1 ? to : lineEnd(text, start) };
}

/** Words a syntax error for someone who does not know YAML. `findEntry` gives the lines that may be to blame. */
export function explainSyntaxError(
  text: string,
  found: YAMLError,
  findEntry: (offset: number) => Span,
): { problem: Problem; entry: Span } {
  const place = placeOf(text, found);
  const entry = findEntry(place.start);
  const tabs = [...text.matchAll(TAB_INDENTED)].map(({ index }) => text.indexOf('\t', index));
  const tab = tabs.find((at) => at >= entry.start && at <= lineEnd(text, nextLineStart(text, place.start)));
  if (tab !== undefined || found.code === 'TAB_AS_INDENT') {
    const start = tab ?? found.pos[0];
    const message = `a tab is used for indentation${andMore(tabs.length - 1, 'line')}`;
    const help = 'YAML is indented with spaces only; replace the tabs, with two spaces for each level';
    return { problem: error('tab-indentation', { start, end: start + 1 }, message, help), entry };
  }
  const here = lineStart(text, place.start);
  const above = lineStart(text, Math.max(0, text.slice(0, here).trimEnd().length - 1));
  for (const start of above >= entry.start ? [above, here] : [here]) {
    const line = text.slice(start, Math.min(lineEnd(text, start), start + LONGEST_EXAMINED_LINE));
    const cause = explainBrokenKey(line) ?? SLIPS.find(({ pattern }) => pattern.test(line));
    if (cause) return { problem: error('yaml-syntax', contentOfLine(text, start), cause.message, cause.help), entry };
  }
  const { message, help } = explainCode(found);
  return { problem: error('yaml-syntax', place, message, help), entry };
}
