import { isUtf8 } from 'node:buffer';
import { findIniValue, type IniEntry, readIniSection } from './ini.js';

/** Undoes the quoting and escaping with which Qt writes a value. */
function decode(raw: string): string {
  const text = raw
    .replace(/^"(.*)"$/, '$1')
    .replace(/\\(?:x([\da-f]{1,4})|(.))/gi, (_, hex, plain) => plain ?? String.fromCharCode(Number.parseInt(hex, 16)));
  const inner = /^@ByteArray\((.*)\)$/.exec(text)?.[1];
  if (inner === undefined) return text === '@Invalid()' ? '' : text.replace(/^@@/, '@');
  // Someone who edits the file types the letters themselves, not their bytes.
  const bytes = Buffer.from(inner, 'latin1');
  return /[^\0-\xff]/.test(inner) || !isUtf8(bytes) ? inner : bytes.toString();
}

/** One section of an ini file that a Qt program wrote. */
export class QtSection {
  readonly #entries: readonly IniEntry[];

  constructor(text: string, section: string) {
    this.#entries = readIniSection(text, section);
  }

  /** Gives nothing for an empty value too. */
  text(key: string): string | undefined {
    return decode(findIniValue(this.#entries, key) ?? '') || undefined;
  }

  flag(key: string): boolean | undefined {
    const value = this.text(key);
    return value === undefined ? undefined : !/^(?:false|0)$/i.test(value);
  }

  list(key: string): string[] | undefined {
    const raw = findIniValue(this.#entries, key);
    if (raw === undefined) return undefined;
    return (raw.match(/(?:"[^"]*"|[^,])+/g) ?? []).map((item) => decode(item.trim())).filter(Boolean);
  }

  lineOf(key: string): number | undefined {
    return this.#entries.find((entry) => entry.key === key.toLowerCase())?.line;
  }
}
