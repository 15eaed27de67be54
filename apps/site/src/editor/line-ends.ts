import { diffLines } from '@loadstone/core/internal';

/** A replacement of the span from `from` to `to`, counted in text whose line ends are all `\n`. */
export interface TextChange {
  readonly from: number;
  readonly to: number;
  readonly insert: string;
}

/** The text as CodeMirror holds it. */
export function normalise(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}

/** Makes the editor's changes, given in order, to the file's own text. New lines end as its first line does. */
export function applyChanges(text: string, changes: readonly TextChange[]): string {
  const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  let inFile = 0;
  let inEditor = 0;
  const advanceTo = (offset: number): number => {
    for (; inEditor < offset; inEditor++) inFile += text.startsWith('\r\n', inFile) ? 2 : 1;
    return inFile;
  };
  let result = '';
  for (const { from, to, insert } of changes) {
    result += text.slice(inFile, advanceTo(from)) + insert.replaceAll('\n', lineEnd);
    advanceTo(to);
  }
  return result + text.slice(inFile);
}

/** The one span that turns `before` into `after`, so that the editor keeps its place around it. */
export function changeBetween(before: string, after: string): TextChange {
  const shared = Math.min(before.length, after.length);
  let start = 0;
  while (start < shared && before[start] === after[start]) start++;
  let tail = 0;
  while (tail < shared - start && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { from: start, to: before.length - tail, insert: after.slice(start, after.length - tail) };
}

/** A span for each run of lines that differ, so that a place between two of them keeps its line. */
export function changesBetween(before: string, after: string): TextChange[] {
  const lines = before.split('\n');
  const starts = [0];
  for (const line of lines) starts.push((starts.at(-1) ?? 0) + line.length + 1);
  const ended = (some: readonly string[]): string => some.map((line) => `${line}\n`).join('');
  return diffLines(before, after).map(({ from, to, lines: added }) => {
    const [start = 0, end = 0] = [starts[from], starts[to]];
    // The last line has no end, so a change that reaches it takes the end of the line before instead.
    const isLast = to === lines.length;
    const at = isLast ? Math.max(start - 1, 0) : start;
    const insert = isLast ? (from > 0 ? ['', ...added] : added).join('\n') : ended(added);
    // Whole lines put in or taken out stay whole, or they would carry the caret into their own entry.
    if (from === to || added.length === 0) return { from: at, to: Math.min(end, before.length), insert };
    const change = changeBetween(before.slice(at, end), insert);
    return { ...change, from: at + change.from, to: at + change.to };
  });
}
