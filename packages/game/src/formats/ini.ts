export interface IniEntry {
  /** In a section's entries, lower case. */
  readonly key: string;
  readonly value: string;
  readonly line: number;
  /** Where the value starts in the text. */
  readonly offset: number;
}

/** Visits each line, trimmed, with its entry if it holds a `=`. The entry's key keeps its case. */
export function forEachLine(
  text: string,
  visit: (content: string, line: number, entry: IniEntry | undefined) => void,
): void {
  let line = 0;
  for (const { 1: raw = '', index } of text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    line++;
    const equals = raw.indexOf('=');
    const value = raw.slice(equals + 1).trimStart();
    const offset = index + raw.length - value.length;
    const entry = equals < 0 ? undefined : { key: raw.slice(0, equals).trim(), value: value.trimEnd(), line, offset };
    visit(raw.trim(), line, entry);
  }
}

/** The entries of the sections with a name, in order. Quotes, backslashes and `;` in a value are literal. */
export function readIniSection(text: string, section: string): IniEntry[] {
  const entries: IniEntry[] = [];
  let isInside = false;
  forEachLine(text, (content, _, entry) => {
    if (content.startsWith('[')) {
      isInside = content.slice(1).split(']', 1)[0]?.trim().toLowerCase() === section.toLowerCase();
    } else if (isInside && entry && !/^[;#]/.test(content)) entries.push({ ...entry, key: entry.key.toLowerCase() });
  });
  return entries;
}

/** The first value of a key. */
export function findIniValue(entries: readonly IniEntry[], key: string): string | undefined {
  const wanted = key.toLowerCase();
  return entries.find((entry) => entry.key === wanted)?.value;
}
