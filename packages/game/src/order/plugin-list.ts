import { isUtf8 } from 'node:buffer';
import { type DecodedText, decodeWindows1252, encodeText, readListLines, splitLines } from '@loadstone/model';
import { readIniSection } from '../formats/ini.js';
import { findPlugin, type PluginFile, type PluginFiles } from '../install/scan-plugins.js';

/** A file that names plugins, and how the game expects it. */
export interface ListSpec {
  readonly path: string;
  /** One name a line; the same with `*` before the active ones; or `GameFile` keys in an ini file. */
  readonly syntax: 'names' | 'starred' | 'ini';
  readonly encoding: 'utf-8' | 'windows-1252';
}

/** One mention of an installed plugin. */
export interface ListEntry {
  readonly plugin: PluginFile;
  /** The name as the file spells it. */
  readonly spelling: string;
  readonly starred: boolean;
  readonly line: number;
}

export interface PluginList extends ListSpec {
  /** Absent if the file is. */
  readonly source: DecodedText | undefined;
  /** In order, repeats included. Names of plugins that are not installed are only in `source`. */
  readonly entries: readonly ListEntry[];
}

/** Tools disagree on these files' encoding, even within one file, so a line's bytes are tried both ways. */
function listReadings(text: string, { encoding }: DecodedText, expected: ListSpec['encoding']): string[] {
  const isSettled = encoding.startsWith('utf-16') || !/[^\0-\x7f]/.test(text);
  const bytes = isSettled ? undefined : encodeText(text, { encoding, byteOrderMark: false });
  if (!bytes) return [text];
  const readings = [decodeWindows1252(bytes), ...(isUtf8(bytes) ? [Buffer.from(bytes).toString()] : [])];
  return expected === 'utf-8' ? readings.reverse() : readings;
}

function readLine(text: string, line: number, files: PluginFiles): ListEntry | undefined {
  const [listed] = readListLines(text);
  if (!listed) return undefined;
  const { name, starred } = listed;
  // A file's name may really start with a space.
  const untrimmed = text.slice(starred ? text.indexOf('*') + 1 : 0).trimEnd();
  const spelling = untrimmed !== name && findPlugin(files, untrimmed) ? untrimmed : name;
  const plugin = findPlugin(files, spelling);
  return plugin && { plugin, spelling, starred, line };
}

function readLineEntries(spec: ListSpec, source: DecodedText, files: PluginFiles): ListEntry[] {
  const entries: ListEntry[] = [];
  splitLines(source.text).forEach((text, index) => {
    let entry: ListEntry | undefined;
    for (const reading of listReadings(text, source, spec.encoding)) entry ??= readLine(reading, index + 1, files);
    if (entry) entries.push(entry);
  });
  return entries;
}

/** The game counts the section's entries, and reads only that many keys from `GameFile0` on. */
function readIniEntries(spec: ListSpec, source: DecodedText, files: PluginFiles): ListEntry[] {
  const section = readIniSection(source.text, 'Game Files');
  const firstByKey = new Map(section.toReversed().map((entry) => [entry.key, entry]));
  return section.flatMap((_, index) => {
    const entry = firstByKey.get(`gamefile${index}`);
    if (!entry) return [];
    const readings = listReadings(entry.value, source, spec.encoding);
    const [plugin] = readings.flatMap((name) => findPlugin(files, name) ?? []);
    return plugin ? [{ plugin, spelling: entry.value, starred: false, line: entry.line }] : [];
  });
}

export function parsePluginList(spec: ListSpec, source: DecodedText | undefined, files: PluginFiles): PluginList {
  const readEntries = spec.syntax === 'ini' ? readIniEntries : readLineEntries;
  return { ...spec, source, entries: source ? readEntries(spec, source, files) : [] };
}

/** Each plugin's last mention, which is the one that counts, in the order of those mentions. */
export function lastMentions({ entries }: PluginList): Map<PluginFile, ListEntry> {
  const mentions = new Map<PluginFile, ListEntry>();
  for (const entry of entries) {
    mentions.delete(entry.plugin);
    mentions.set(entry.plugin, entry);
  }
  return mentions;
}
