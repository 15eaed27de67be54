import type { Entry, ListForm, Rows } from '../list-form.js';
import { mentionsPlugin, pluginNamed } from '../plugin-names.js';
import { scaleOf } from './indexed-forms.js';
import { type CellLine, NUMBER, OFF, ON } from './table-cells.js';

const HEADINGS = {
  name: [/^(?:plugin|file|esp)s?(?: ?(?:file)? ?name| file)?$/, /^name$/, /^mod(?: name)?$/],
  position: [/^(?:load ?order|priority|position|order)$/],
  state: [/^(?:is ?)?(?:active|enabled|status|state)\??$/],
  index: [/^(?:mod ?|hex ?|load ?)?index$/],
} as const;

/** Where each known column is, or -1. */
type Header = Readonly<Record<keyof typeof HEADINGS, number>>;

function readHeader({ cells, text }: CellLine): Header | undefined {
  if (cells.length < 2 || mentionsPlugin(text)) return undefined;
  const titles = cells.map((cell) =>
    cell
      .toLowerCase()
      .replace(/^#(?=\S)/, '')
      .replaceAll('_', ' '),
  );
  const find = (patterns: readonly RegExp[]): number =>
    patterns.map((pattern) => titles.findIndex((title) => pattern.test(title))).find((at) => at >= 0) ?? -1;
  const { name, position, state, index } = HEADINGS;
  return find(name) < 0
    ? undefined
    : { name: find(name), position: find(position), state: find(state), index: find(index) };
}

const isRule = ({ text }: CellLine): boolean => /^[\s|:=+-]+$/.test(text);
const countNumbers = ({ cells }: CellLine): number => cells.filter((cell) => NUMBER.test(cell)).length;

function nameOf({ cells }: CellLine, header: Header | undefined): string | undefined {
  const names = new Set(cells.flatMap((cell) => pluginNamed(cell) ?? []));
  return pluginNamed(cells[header?.name ?? -1] ?? '') ?? (names.size === 1 ? [...names][0] : undefined);
}

/** `first` is the table's first row. That plugin is active, so a row with fewer numbers lacks its index. */
function isActive(row: CellLine, first: CellLine, header: Header | undefined): boolean {
  const stated = header && header.state >= 0 ? (row.cells[header.state] ?? '') : undefined;
  if (stated !== undefined) return !(stated === '' || stated === '0' || OFF.test(stated));
  if (header && header.index >= 0 && row.cells.length >= first.cells.length)
    return NUMBER.test(row.cells[header.index] ?? '');
  // Under a heading that is not known here, a "no" may answer anything.
  if (!header && first.cells.some((cell) => ON.test(cell))) return row.cells.some((cell) => ON.test(cell));
  return (
    (header !== undefined && row.cells.length === first.cells.length && !row.cells.includes('')) ||
    countNumbers(row) >= countNumbers(first)
  );
}

/** A table may be sorted by any column, so one that gives the position decides. */
function inLoadOrder(lines: readonly CellLine[], header: Header | undefined): readonly CellLine[] {
  const positionOf = ({ cells }: CellLine): number => Number(/^\d+$/.exec(cells[header?.position ?? -1] ?? '')?.[0]);
  const plugins = lines.filter((line) => nameOf(line, header));
  const positions = new Set(plugins.map(positionOf));
  if (positions.has(Number.NaN) || positions.size < plugins.length) return lines;
  plugins.sort((a, b) => positionOf(b) - positionOf(a));
  return lines.map((line) => (nameOf(line, header) ? (plugins.pop() ?? line) : line));
}

/** Reads rows of cells, of which one is the plugin's name. `above` are comment lines, which may be the header. */
export function readTable(form: ListForm, given: readonly CellLine[], above: readonly CellLine[] = []): Rows {
  const start = given.findIndex((line) => !line.isOutside && nameOf(line, undefined) && line.cells.length > 1);
  const headerLine = [...above, ...given.slice(0, start < 0 ? undefined : start)].findLast(readHeader);
  const titles = headerLine && readHeader(headerLine);
  // A column that is empty all the way down says nothing.
  const ifFilled = (at: number): number =>
    given.some((line) => line !== headerLine && !isRule(line) && line.cells[at]) ? at : -1;
  const header = titles && { ...titles, state: ifFilled(titles.state), index: ifFilled(titles.index) };
  const lines = inLoadOrder(given, header);
  const first = lines.find((line) => line.cells.length > 1 && nameOf(line, header));

  const rows = lines.map((row): Entry | 'layout' | undefined => {
    if (row === headerLine || isRule(row)) return 'layout';
    const name = nameOf(row, header);
    // A comma in a name that is not quoted cuts it in two.
    if (!name || !first || (/^[^|\t]*[,;][^|\t]*$/.test(first.text) && row.cells.length > first.cells.length))
      return undefined;
    const scale = row.cells.map(scaleOf).find(Boolean);
    return { name, line: row.line, active: isActive(row, first, header), ...scale };
  });
  const isMarked = (i: number): boolean => {
    const row = lines[i];
    return row !== undefined && row.cells.length > 1 && (mentionsPlugin(row.text) || countNumbers(row) > 0);
  };
  return { form, lines, rows, isMarked };
}
