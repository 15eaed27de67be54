/** Each form of list, as it completes "the list was read as ...". */
export const FORM_NAMES = {
  names: 'one name on each line',
  loot: "LOOT's copy of the load order",
  'loot-backup': "LOOT's backup of a load order",
  'vortex-collection': 'the plugins of a Vortex collection',
  indexed: 'names after their indexes, as Wrye Bash and xEdit print them',
  'crash-log': 'the plugin section of a crash log',
  checkboxes: 'names after check boxes',
  numbered: 'a numbered list',
  bulleted: 'a list with bullets',
  table: 'a table',
  'broken-columns': 'a table with each cell on a line of its own',
  'one-line': 'names run together on one line',
  nmm: "Nexus Mod Manager's export",
  'morrowind-ini': 'the [Game Files] of a Morrowind.ini',
  'openmw-cfg': 'the content lines of an openmw.cfg',
} as const;

/** A way in which a program prints a load order, or people type one. */
export type ListForm = keyof typeof FORM_NAMES;

/** A line that is not blank. */
export interface Line {
  /** Indented as it was, without markup. */
  readonly text: string;
  readonly line: number;
  /** Set if a code fence or a spoiler holds the list, and this line is not in it. */
  readonly isOutside?: boolean;
}

/** A plugin, with what the list says of it. */
export interface Entry {
  /** Its file name, without `.ghost`. */
  readonly name: string;
  /** Counted from 1. */
  readonly line: number;
  /** Absent if the list does not tell. */
  readonly active?: boolean;
  /** These two are set only where its index shows it. */
  readonly light?: boolean;
  readonly medium?: boolean;
  /** Its index among the active full plugins. */
  readonly index?: number;
}

/** One form's reading of some lines. */
export interface Rows {
  readonly form: ListForm;
  readonly lines: readonly Line[];
  /** For each line: its plugin, `layout` if it belongs to the form but names none, or nothing if it does not fit. */
  readonly rows: readonly (Entry | 'layout' | undefined)[];
  /** Whether the line at an index has the form's marks, to tell a row, even a damaged one, from other text. */
  readonly isMarked?: (index: number) => boolean;
}

export const isEntry = (row: Entry | 'layout' | undefined): row is Entry => typeof row === 'object';

export function markedBy(pattern: RegExp, lines: readonly Line[]): (index: number) => boolean {
  return (index) => pattern.test(lines[index]?.text ?? '');
}
