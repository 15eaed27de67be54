/** A file as an editor holds it. */
export interface TextFile {
  readonly name: string;
  readonly content: string;
}

/** A point in a file, as an offset in UTF-16 code units. */
export interface Place {
  readonly file: string;
  readonly offset: number;
}

/** From one offset up to another. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A stretch of a file. */
export interface FileSpan extends Span {
  readonly file: string;
}

/** Puts `text` in the place of a span. The edits of one list all refer to the text before any of them. */
export interface TextEdit extends Span {
  readonly text: string;
}

const LINES = /[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g;

/** The offset of a line and column that count from 1. */
export function offsetOf(text: string, line: number, column: number): number {
  const lineBreak = /\r\n?|\n/g;
  for (let passed = 1; passed < line; passed++) if (!lineBreak.test(text)) return text.length;
  const start = lineBreak.lastIndex || Number(text.startsWith('\uFEFF'));
  return Math.min(text.length, start + column - 1);
}

function editOf(before: string, after: string, offset: number): TextEdit[] {
  if (before === after) return [];
  const shortest = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shortest && before[head] === after[head]) head++;
  // An editor has no position inside a surrogate pair or a CRLF.
  const isInside = (at: number): boolean =>
    /^(?:\r\n|[\ud800-\udbff][\udc00-\udfff])$/.test(before.slice(at - 1, at + 1));
  if (isInside(head)) head--;
  while (head + tail < shortest && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  if (tail > 0 && isInside(before.length - tail)) tail--;
  return [{ start: offset + head, end: offset + before.length - tail, text: after.slice(head, after.length - tail) }];
}

/** Small edits that turn one text into the other, so that an editor keeps its cursor and folds. */
export function editsBetween(before: string, after: string): TextEdit[] {
  const [old, current] = [before.match(LINES) ?? [], after.match(LINES) ?? []];
  if (old.length !== current.length) return editOf(before, after, 0);
  let offset = 0;
  return old.flatMap((line, index) => {
    offset += line.length;
    return editOf(line, current[index] as string, offset - line.length);
  });
}
