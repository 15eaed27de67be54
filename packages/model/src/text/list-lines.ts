/** One plugin named in a `plugins.txt` or `loadorder.txt`. */
export interface ListLine {
  readonly name: string;
  /** Whether a `*` stood before the name. */
  readonly starred: boolean;
  readonly line: number;
}

/** Splits at any kind of line end. */
export function splitLines(text: string): string[] {
  return text.split(/\r\n|\r|\n/);
}

/** Reads the names in a plugin list, skipping comments and blank lines and ignoring space around a name. */
export function readListLines(text: string): ListLine[] {
  const entries: ListLine[] = [];
  splitLines(text).forEach((raw, index) => {
    const content = raw.trim();
    if (content.startsWith('#')) return;
    const starred = content.startsWith('*');
    const name = starred ? content.slice(1).trim() : content;
    if (name) entries.push({ name, starred, line: index + 1 });
  });
  return entries;
}
