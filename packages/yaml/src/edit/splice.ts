import { lineEnd } from '../syntax/lines.js';
import type { Span } from '../syntax/nodes.js';

/** Puts `text` in the place of a span. */
export interface Splice extends Span {
  readonly text: string;
}

export function insert(at: number, text: string): Splice {
  return { start: at, end: at, text };
}

export function erase(start: number, end: number): Splice {
  return { start, end, text: '' };
}

/** Erasures may overlap. Insertions at one offset keep their order. */
export function applySplices(text: string, splices: readonly Splice[]): string {
  let result = '';
  let cursor = 0;
  for (const splice of splices.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (splice.start > cursor) result += text.slice(cursor, splice.start);
    result += splice.text;
    cursor = Math.max(cursor, splice.end);
  }
  return result + text.slice(cursor);
}

function isSpace(character: string | undefined): boolean {
  return character === ' ' || character === '\t';
}

export function skipSpaces(text: string, offset: number): number {
  let at = offset;
  while (isSpace(text[at])) at++;
  return at;
}

export function skipSpacesBack(text: string, offset: number): number {
  let at = offset;
  while (isSpace(text[at - 1])) at--;
  return at;
}

// These two look no further than the spaces, since a file in flow style may be one long line.

export function startsLine(text: string, offset: number): boolean {
  return '\r\n'.includes(text[skipSpacesBack(text, offset) - 1] ?? '\n');
}

/** Whether nothing but a comment follows on the line. */
export function endsLine(text: string, offset: number): boolean {
  return '\r\n#'.includes(text[skipSpaces(text, offset)] ?? '\n');
}

export function isBlankLine(text: string, start: number): boolean {
  return skipSpaces(text, start) === lineEnd(text, start);
}
