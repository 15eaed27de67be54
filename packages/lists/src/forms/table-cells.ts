import type { Line } from '../list-form.js';
import { isOfficial, mentionsPlugin, splitAfterNames } from '../plugin-names.js';
import { nameIn, unwrap } from '../text/strip-markup.js';

/** A line cut into cells. */
export interface CellLine extends Line {
  readonly cells: readonly string[];
}

export const NUMBER = /^(?:#?\d{1,5}[.):]?|\[?(?:F[DE][: ]*)?[\da-f]{1,3}\]?|\[[ \da-f]{2}\])$/i;
export const ON = /^(?:true|yes|y|on|enabled|active|checked|x|\[x\]|[+*✓✔✅☑])\uFE0F?$/iu;
export const OFF = /^(?:false|no|n|off|disabled|inactive|unchecked|\[ ?\]|[-✗✘❌☐])\uFE0F?$/iu;

const isToken = (cell: string): boolean => NUMBER.test(cell) || ON.test(cell) || OFF.test(cell);

function splitCsv(text: string, separator: string): string[] {
  const cell = new RegExp(`(?:^|${separator})(?: *"((?:[^"]|"")*)" *|([^${separator}]*))`, 'g');
  const padded = text.startsWith(separator) ? ` ${text}` : text;
  return Array.from(padded.matchAll(cell), ([, quoted, bare]) => quoted?.replaceAll('""', '"') ?? bare ?? '');
}

/** Columns that only spaces separate can be told from the name where they follow it. */
function splitAtSpaces(text: string): string[] {
  const [name = '', ...rest] = splitAfterNames(text);
  const cells = rest.join(' ').replace(/[()]/g, '').split(/\s+/);
  return rest.length === 1 && cells.every(isToken) ? [name, ...cells] : [text];
}

const SPLITTERS: readonly ((text: string) => string[])[] = [
  (text) => text.replace(/^\s*\|/, '').split('|'),
  (text) => text.split('\t'),
  (text) => splitCsv(text, ','),
  (text) => splitCsv(text, ';'),
  splitAtSpaces,
];

/** Cuts the lines at the separator that most of the plugins' lines have, if there is one. */
export function splitIntoCells(lines: readonly Line[]): CellLine[] | undefined {
  const mentions = lines.filter(({ text, isOutside }) => !isOutside && mentionsPlugin(text));
  // A name may hold commas, so a line that is a name as it stands is cut only if numbers and the like come off.
  const nameInRow = (text: string, split: (text: string) => string[]): string | undefined => {
    const cells = split(text);
    if (cells.length < 2) return undefined;
    const name = cells.map(nameIn).find(Boolean);
    const others = cells.filter((cell) => cell.trim() && !nameIn(cell));
    if (!nameIn(text.replace(/^\s*\*/, ''))) return name;
    return others.length > 0 && others.every((cell) => isToken(cell.trim())) ? name : undefined;
  };
  const split = SPLITTERS.find((candidate) => {
    const names = mentions.flatMap(({ text }) => nameInRow(text, candidate) ?? []);
    return names.length > mentions.length / 2 || (names.length > 1 && isOfficial(names[0] ?? ''));
  });
  if (!split) return undefined;
  return lines.map((line) => ({ ...line, cells: split(line.text).map((cell) => nameIn(cell) ?? unwrap(cell)) }));
}

/** Joins the rows of a table that a web page gave as one cell a line. Lines that fit no row come back alone. */
export function joinBrokenColumns(lines: readonly Line[]): CellLine[] | undefined {
  const texts = lines.map(({ text }) => text.trim());
  const isCell = (i: number): boolean => (texts[i] ?? '').split(/\s+/).every(isToken) || isToken(texts[i] ?? '');
  const names = [...texts.keys()].filter((i) => !lines[i]?.isOutside && nameIn(texts[i] ?? ''));
  const run = (from: number, step: 1 | -1): number => {
    let count = 0;
    while (isCell(from + step * (count + 1))) count++;
    return count;
  };
  if (names.filter((i) => isCell(i - 1) || isCell(i + 1)).length < 2) return undefined;
  const leading = run(names[0] ?? 0, -1);
  // With cells on both sides of the names, as many belong before each name as stand before the first.
  const isMixed = leading > 0 && isCell((names.at(-1) ?? 0) + 1);

  const cellsOf = new Map<number, string[]>();
  const taken = new Set<number>();
  for (const at of names.toReversed()) {
    const from = at - (isMixed || leading === 0 ? Math.min(leading, run(at, -1)) : run(at, -1));
    let to = at + 1;
    while (isCell(to) && !taken.has(to)) to++;
    for (let i = from; i < to; i++) taken.add(i);
    cellsOf.set(
      at,
      texts.slice(from, to).flatMap((text) => nameIn(text) ?? (isToken(text) ? text : text.split(/\s+/))),
    );
  }
  if (names.filter((at) => cellsOf.get(at)?.length !== 1).length < 2) return undefined;
  return lines.flatMap((line, i) => {
    const cells = cellsOf.get(i) ?? (taken.has(i) ? undefined : [line.text.trim()]);
    return cells ? { ...line, cells } : [];
  });
}
