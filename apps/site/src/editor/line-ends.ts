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
