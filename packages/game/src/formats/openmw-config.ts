import { isUtf8 } from 'node:buffer';
import { type DecodedText, encodeWindows1252 } from '@loadstone/model';
import { forEachLine, type IniEntry } from './ini.js';

export interface ConfigEntry extends IniEntry {
  /** The value as the engine reads it, in UTF-8, even if some other line is not. */
  readonly meaning: string;
}

export interface OpenMwConfig {
  readonly entries: readonly ConfigEntry[];
  /** The lines that are neither a setting nor a comment. */
  readonly badLines: readonly number[];
}

function readAsUtf8(value: string, { encoding }: DecodedText): string {
  const bytes = encoding === 'windows-1252' ? encodeWindows1252(value) : undefined;
  return bytes && isUtf8(bytes) ? Buffer.from(bytes).toString() : value;
}

/** `#` starts a comment only at the start of a line, and a `[section]` hides the keys after it. */
export function readOpenMwConfig(source: DecodedText): OpenMwConfig {
  const entries: ConfigEntry[] = [];
  const badLines: number[] = [];
  let isHidden = false;
  forEachLine(source.text, (content, line, entry) => {
    if (content === '' || content.startsWith('#')) return;
    if (/^\[.*\]$/.test(content)) isHidden = true;
    else if (!entry) badLines.push(line);
    else if (!isHidden) entries.push({ ...entry, meaning: readAsUtf8(entry.value, source) });
  });
  return { entries, badLines };
}

/** A path may be in quotes, inside which `&` escapes the next character. What follows them is ignored. */
export function unquotePath(value: string): string {
  return /^"((?:&.|[^"&])*)/.exec(value)?.[1]?.replace(/&(.)/g, '$1') ?? value;
}
