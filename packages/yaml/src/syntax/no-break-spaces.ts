import { CST } from 'yaml';
import { ANY_KEY } from '../keys.js';
import { lex } from './lex.js';
import { andMore, error, type Problem } from './problem.js';

// No-break spaces, and the other look-alikes that web pages and input methods put in place of a space.
const LOOK_ALIKE = '[\\u00a0\\u2000-\\u200b\\u202f\\u3000]';
const ANY_LOOK_ALIKE = new RegExp(LOOK_ALIKE, 'g');

/** Within unquoted text: at either end of a line, before a comment, or after a dash, an anchor or a key. */
const AS_SEPARATOR = new RegExp(
  `^[ \\t]*(?:-|(?:- +)?["']?${ANY_KEY}["']?:?(?=${LOOK_ALIKE}*:|(?<=:)))?${LOOK_ALIKE}|${LOOK_ALIKE}(?:$|#)`,
  'm',
);
const ROOT_KEY_BEFORE = new RegExp(`^[\\w-]+:${LOOK_ALIKE}`);

export function holdsLookAlike(text: string): boolean {
  return text.search(ANY_LOOK_ALIKE) >= 0;
}

/**
 * Finds look-alikes where YAML wants a real space. It takes them for text, so the file would fail obscurely or
 * be misread. Gives the text with them replaced, so that the rest of it can still be checked.
 */
export function findNoBreakSpaces(text: string): { text: string; problem: Problem } | undefined {
  if (!holdsLookAlike(text)) return undefined;
  const offsets: number[] = [];
  let mended = '';
  let next: 'token' | 'plain' | 'block' = 'token';
  let inBlockHeader = false;
  for (const lexeme of lex(text)) {
    if (next === 'token' && (lexeme === CST.SCALAR || lexeme === CST.DOCUMENT || lexeme === CST.FLOW_END)) {
      if (lexeme === CST.SCALAR) [next, inBlockHeader] = [inBlockHeader ? 'block' : 'plain', false];
      continue;
    }
    const at = lexeme.search(ANY_LOOK_ALIKE);
    const isMisplaced =
      at >= 0 &&
      (next === 'plain'
        ? AS_SEPARATOR.test(lexeme) || (ROOT_KEY_BEFORE.test(lexeme) && (text[mended.length - 1] ?? '\n') === '\n')
        : next === 'token' && /^[&*!|>]/.test(lexeme));
    if (isMisplaced) offsets.push(mended.length + at);
    mended += isMisplaced ? lexeme.replace(ANY_LOOK_ALIKE, ' ') : lexeme;
    if (next === 'token' && /^[|>]/.test(lexeme)) inBlockHeader = true;
    next = 'token';
  }
  const [start] = offsets;
  if (start === undefined) return undefined;
  const code = text.charCodeAt(start).toString(16).toUpperCase().padStart(4, '0');
  const name = /00A0|2007|202F/.test(code) ? 'a no-break space' : 'a special space';
  const message = `${name} (U+${code}) stands where YAML needs an ordinary one${andMore(offsets.length - 1, 'place')}`;
  const help = 'they come with text copied from a web page or a chat; replace them with ordinary spaces';
  return { text: mended, problem: error('no-break-space', { start, end: start + 1 }, message, help) };
}
