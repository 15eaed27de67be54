export interface IniEntry {
  /** Lower case. */
  readonly key: string;
  readonly value: string;
  readonly line: number;
  /** Where the value starts in the text. */
  readonly offset: number;
}

/** The entries of the sections with a name, in order. Quotes, backslashes and `;` in a value are literal. */
export function readIniSection(text: string, section: string): IniEntry[] {
  const entries: IniEntry[] = [];
  let isInside = false;
  let line = 0;
  for (const { 1: raw = '', index } of text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    line++;
    const content = raw.trim();
    const equals = raw.indexOf('=');
    if (content.startsWith('[')) {
      isInside = content.slice(1).split(']', 1)[0]?.trim().toLowerCase() === section.toLowerCase();
    } else if (isInside && equals >= 0 && !/^[;#]/.test(content)) {
      const value = raw.slice(equals + 1).trimStart();
      const key = raw.slice(0, equals).trim().toLowerCase();
      entries.push({ key, value: value.trimEnd(), line, offset: index + raw.length - value.length });
    }
  }
  return entries;
}

/** The first value of a key. */
export function findIniValue(entries: readonly IniEntry[], key: string): string | undefined {
  const wanted = key.toLowerCase();
  return entries.find((entry) => entry.key === wanted)?.value;
}
