import { foldName } from '@loadstone/model';
import { type Entry, isEntry, type Line, type Rows } from '../list-form.js';
import { isMainMaster, isOfficial, mentionsPlugin, splitAfterNames } from '../plugin-names.js';
import { nameIn } from '../text/strip-markup.js';

export interface SortedLines {
  readonly entries: readonly Entry[];
  /** Text around the list, and headings in it. */
  readonly skipped: readonly Line[];
  /** Lines that may hold a plugin, but cannot be read as one. */
  readonly strays: readonly Line[];
}

const HEADING = /^\s*(?:[-=_*~{}. ]+|[-=*_]{2}.*[-=*_]{2}|={2}.*|.*:\**)$/;
const SENTENCE = /^\s*\p{L}.*(?:[!?]|\s.*\.|,)$/u;
/** Names are in title case but for small words, and those of a sentence, such as "is" and "just", are not among them. */
const PROSE =
  /^\s*\p{L}(?=.*\s\p{Ll}+\s)(?:.*\s)?(?:is|was|be|it's|think|have|has|just|installed|added|removed|tried|crashes|should|because)\s/u;

const COLUMN_LEFT_IN = /^\[?\d[\da-f]{0,2}\]?(?: {2}| [\da-f]{1,2} {2})/i;
const CUT_EXTENSION = /\S\.e[lmps]{0,3}$/i;

/** False if it holds columns that were not recognised, or several names. A patch may be named after a file. */
function isWholeName(name: string): boolean {
  const parts = splitAfterNames(name);
  return (
    !COLUMN_LEFT_IN.test(name) &&
    (parts.length === 1 ||
      (parts.length === 2 && /^[-(]|patch|fix/i.test(parts[1] ?? '') && !isOfficial(parts[0] ?? '')))
  );
}

/** Whether the list starts with a main master that has something unknown before it, unlike `Beyond Skyrim.esm`. */
function hasUnknownColumn([first, second]: readonly Entry[]): boolean {
  const [, before = '', last = ''] = /^(.*[\s\])+,;=-])([^\s\])]+)$/.exec(first?.name ?? '') ?? [];
  return isMainMaster(last) && (!/\p{L}{3}/u.test(before) || Boolean(second?.name.startsWith(before)));
}

/** A sentence that ends in a plugin's name passes for a name. At either end of a list, a blank line gives it away. */
function findRemarks(lines: readonly Line[], rows: readonly number[]): Set<number> {
  const isRemark = (row = -1, neighbour = -1): boolean => {
    const [own, next] = [lines[row], lines[neighbour]];
    return own !== undefined && next !== undefined && Math.abs(own.line - next.line) > 1 && PROSE.test(own.text);
  };
  const takeRemarks = (inward: readonly number[]): number[] =>
    inward.slice(
      0,
      inward.findIndex((row, i) => !isRemark(row, inward[i + 1])),
    );
  return new Set([...takeRemarks(rows), ...takeRemarks(rows.toReversed())]);
}

/**
 * Tells the list from the text around it. A line is skipped only where it cannot be one of the list's
 * plugins; any doubt makes it a stray.
 */
export function sortLines({ form, lines, rows, isMarked }: Rows): SortedLines {
  const isPlain = form === 'names';
  const isRow = (i: number): boolean => isEntry(rows[i]) && !lines[i]?.isOutside && (isMarked?.(i) ?? true);
  const remarks = isPlain ? findRemarks(lines, [...lines.keys()].filter(isRow)) : new Set<number>();
  const sure = [...lines.keys()].filter((i) => isRow(i) && !remarks.has(i));
  const [start = 0, end = lines.length] = [sure[0], sure.at(-1)];
  const firstRow = rows[start];
  const startsAtTop = isEntry(firstRow) && isMainMaster(firstRow.name);
  const listed = new Set(sure.map((i) => foldName((rows[i] as Entry).name)));
  const gapAbove = (i: number): number => (lines[i]?.line ?? 0) - (lines[i - 1]?.line ?? 0);
  const usualGap = Math.max(1, gapAbove(start + 1));

  // Inactive plugins have no columns to know them by, so at either end they count while they adjoin the list.
  const adjoins = (i: number, gap: number): boolean =>
    isEntry(rows[i]) &&
    !remarks.has(i) &&
    !lines[i]?.isOutside &&
    (gap <= usualGap || /^\s\s/.test(lines[i]?.text ?? ''));
  let [from, to] = [start, end];
  while (!startsAtTop && adjoins(from - 1, gapAbove(from))) from--;
  while (adjoins(to + 1, gapAbove(to + 1))) to++;

  const endsInListedName = (text: string): boolean =>
    [...text.matchAll(/\s\p{Ll}+\s/gu)].some(({ index, 0: word }) =>
      listed.has(foldName(text.slice(index + word.length))),
    ) || listed.has(foldName(text.slice(text.lastIndexOf(' ') + 1)));

  const isAround = ({ text, isOutside }: Line, i: number): boolean => {
    const mentions = mentionsPlugin(text);
    if (remarks.has(i) || (!mentions && HEADING.test(text))) return true;
    if (i >= from && i <= to && !isOutside) return false;
    const isNear =
      !isOutside && (i < from ? i === from - 1 && gapAbove(from) <= 1 : i === to + 1 && gapAbove(i) <= usualGap);
    if (isMarked?.(i) && (mentions ? !isOutside || isEntry(rows[i]) : isNear)) return false;
    const isName = nameIn(text.replace(/^\s*\*/, '')) !== undefined;
    // Nothing loads before the main master, so above it even a sentence that ends in a name is no row.
    if (i < from && startsAtTop && !(isPlain && !isOutside))
      return !isName || /\s\p{Ll}+\s(?:.*\s)?\p{Ll}+\s/u.test(text) || endsInListedName(text);
    if (CUT_EXTENSION.test(text) && !mentions) return false;
    if (!mentions) return !(isNear && (isPlain || (form === 'broken-columns' && i > to))) || SENTENCE.test(text);
    if (isName) return endsInListedName(text);
    return SENTENCE.test(text) || (text.endsWith(':') && i < from) || (!isNear && endsInListedName(text));
  };

  const [entries, skipped, strays]: [Entry[], Line[], Line[]] = [[], [], []];
  lines.forEach((line, i) => {
    const row = rows[i];
    if (row === 'layout') return;
    if (!row || i < from || i > to || line.isOutside) (isAround(line, i) ? skipped : strays).push(line);
    else if (isWholeName(row.name)) entries.push(row);
    else strays.push(line);
  });
  if (hasUnknownColumn(entries)) strays.unshift(...lines.filter((_, i) => rows[i] === entries[0]));
  return { entries, skipped, strays };
}
