import type { ScalarStyle } from '../syntax/nodes.js';
import { typeOfPlain } from '../syntax/scalar-type.js';

// Control characters, what some tools take for a line end or a byte order mark, and lone surrogates.
const NEEDS_ESCAPE = /[\p{Cc}\p{Cs}\u2028\u2029\uFEFF\uFFFE\uFFFF]/u;
const ESCAPED = new RegExp(`["\\\\]|${NEEDS_ESCAPE.source}`, 'gu');
const SHORT_ESCAPES: Record<string, string> = { '"': '\\"', '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' };

const UNSAFE_PLAIN = /^[\s'"`|,[\]{}#&*!>%@?:‘“„]|^-(\s|$)|\s$|:(\s|$)|\s#|[^\S ]|\u200b|^(<<|---|\.\.\.)/;
// Strings to LOOT, but not to every YAML tool that may open the file.
const KEYWORD = /^[-+]?(true|false|null|yes|no|on|off|inf|infinity|nan)$/i;

export function needsEscapes(text: string): boolean {
  return NEEDS_ESCAPE.test(text);
}

export function isSafePlain(text: string, inFlow: boolean): boolean {
  if (UNSAFE_PLAIN.test(text) || KEYWORD.test(text) || needsEscapes(text)) return false;
  return typeOfPlain(text) === 'string' && !(inFlow && /[,[\]{}]/.test(text));
}

/** Uses only escapes that JSON has too, so that a file in JSON stays so. */
function doubleQuoted(text: string): string {
  const escapeOf = (character: string): string =>
    SHORT_ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
  return `"${text.replace(ESCAPED, escapeOf)}"`;
}

/** Writes text on one line, in the wanted style if that keeps it the same text, and otherwise quoted. */
export function formatScalar(text: string, style: ScalarStyle, inFlow = false): string {
  if (style === 'plain' && isSafePlain(text, inFlow)) return text;
  return style === 'double' || needsEscapes(text) ? doubleQuoted(text) : `'${text.replaceAll("'", "''")}'`;
}
