import { diffIndices } from 'node-diff3';

/** The lines from `from` up to `to`, counted from 0, are replaced by `lines`. */
export interface LineChange {
  readonly from: number;
  readonly to: number;
  readonly lines: readonly string[];
}

/**
 * Puts before each line the one that opens its entry. Entries look much alike, and a line of one must never be taken
 * for the same line of another.
 */
export function labelLines(text: string): string[] {
  let entry = '';
  return text.split(/\r\n?|\n/).map((line) => {
    if (/^(?: {0,2}- +(?:\{ *)?name:|\w)/.test(line)) entry = line;
    return `${line.trim() === '' ? '' : entry}\n${line}`;
  });
}

/** The line without its label. */
export function unlabel(labelled: string): string {
  return labelled.slice(labelled.indexOf('\n') + 1);
}

/** What turns one version of a metadata file into another, in order. Line ends do not count. */
export function diffLines(before: string, after: string): LineChange[] {
  const [old, now] = [labelLines(before), labelLines(after)];
  const shared = Math.min(old.length, now.length);
  let start = 0;
  while (start < shared && old[start] === now[start]) start++;
  let tail = 0;
  while (tail < shared - start && old.at(-1 - tail) === now.at(-1 - tail)) tail++;
  const middle = (lines: string[]): string[] => lines.slice(start, lines.length - tail);
  return diffIndices(middle(old), middle(now)).map(({ buffer1: [from, length], buffer2Content }) => ({
    from: start + from,
    to: start + from + length,
    lines: buffer2Content.map(unlabel),
  }));
}

/** How many lines `after` has that `before` lacks, and the reverse, wherever they stand. Blank ones do not count. */
export function countLineChanges(before: string, after: string): { added: number; removed: number } {
  const [old, now] = [new Set(labelLines(before)), new Set(labelLines(after))];
  const lacking = (lines: Set<string>, other: Set<string>): number =>
    [...lines].filter((line) => line.trim() !== '' && !other.has(line)).length;
  return { added: lacking(now, old), removed: lacking(old, now) };
}
