import { lineStart, nextLineStart } from './lines.js';
import type { Span } from './nodes.js';

const ROOT_KEY = /^[\w'"<][^\n]*:/;
const DASH = /^[ \t]*-(?=\s|$)/;

/**
 * The lines of the outermost list item around a syntax error, or of its whole section if it is in no item.
 * Judged by indentation alone, since the parser's idea of the structure cannot be trusted there.
 */
export function findBrokenEntry(text: string, offset: number): Span {
  const errorLine = lineStart(text, offset);
  let start = 0;
  let entryDash: number | undefined;
  for (let at = 0; at < text.length; ) {
    const next = nextLineStart(text, at);
    const opening = text.slice(at, Math.min(next, at + 200));
    const dash = DASH.exec(opening)?.[0].length;
    const opensSection = ROOT_KEY.test(opening);
    const opensEntry = dash !== undefined && dash <= (entryDash ?? dash);
    if (at > errorLine) {
      if (opensSection || (opensEntry && entryDash !== undefined)) return { start, end: at };
    } else if (opensSection || opensEntry) {
      start = at;
      entryDash = opensSection ? undefined : (entryDash ?? dash);
    }
    at = next;
  }
  return { start, end: text.length };
}

/** Takes a span out of the text, leaving every other character at its offset. */
export function blankOut(text: string, { start, end }: Span): string {
  const blank = text.slice(start, end).replace(/[^\r\n]+/g, (line) => '#'.repeat(line.length));
  return text.slice(0, start) + blank + text.slice(end);
}
