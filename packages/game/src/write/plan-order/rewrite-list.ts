import { isUtf8 } from 'node:buffer';
import { type DecodedText, type Diagnostic, decodeCodePage, encodeText, splitLines, unghost } from '@loadstone/model';
import { encodeCodePage, isAscii, UTF_8 } from '../../disk/code-pages.js';
import type { PluginFile } from '../../locate/game-folders/scan-plugins.js';
import {
  bytesOf,
  isMisread,
  type ListEntry,
  lastMentions,
  type PluginList,
} from '../../read/stored-order/plugin-list.js';
import type { ListTarget } from './list-targets.js';
import { moveLines, type WantedLine } from './move-lines.js';

/** Lines are put together as text in which each character stands for one byte. */
function asByteText(bytes: Uint8Array | undefined): string | undefined {
  return bytes && Buffer.from(bytes).toString('latin1');
}

/** Whether a line's bytes stay. They change only where the code page is known, and they are not in it. */
function keepsBytes(list: PluginList, entry: ListEntry | undefined): entry is ListEntry & { codePage: number } {
  if (entry?.codePage === undefined) return false;
  return list.encoding === 'utf-8' ? entry.codePage === UTF_8 : list.codePage === undefined || !isMisread(list, entry);
}

/** Of the code pages that the list may be in, the first that can hold the names that have no bytes in it yet. */
function chooseCodePage(list: PluginList, names: readonly string[]): number {
  const { codePages, entries, source } = list;
  // A list that is UTF-8 throughout stays so, as whatever wrote it could not read a mixture.
  const isAllUtf8 = source?.encoding === 'utf-8' && entries.some(({ codePage }) => codePage === UTF_8);
  if (list.encoding === 'utf-8' || (isAllUtf8 && list.codePage === undefined)) return UTF_8;
  return codePages.find((page) => encodeCodePage(names.join(''), page)) ?? codePages[0] ?? UTF_8;
}

function reportUnencodable({ name }: PluginFile, { path: file }: PluginList, codePage: number): Diagnostic {
  return {
    severity: 'error',
    code: 'unencodable-name',
    message: `"${name}" cannot be written in Windows-${codePage}, in which the game reads this file`,
    file,
    plugin: name,
    help: 'rename the plugin, and any archive named after it; or, if Windows uses another code page, give that',
  };
}

/** A comment, or the line of a plugin that is not installed. It keeps its bytes unless the file must be UTF-8. */
function keepLine(text: string, list: PluginList, codePage: number): string {
  if (isAscii(text) || !list.source) return text;
  const bytes = bytesOf(text, list.source) ?? encodeCodePage(text, codePage) ?? Buffer.from(text);
  const mustConvert = list.encoding === 'utf-8' && !isUtf8(bytes);
  const meant = mustConvert ? (decodeCodePage(bytes, list.codePages[0] ?? 1252) ?? text) : undefined;
  return asByteText(meant === undefined ? bytes : Buffer.from(meant)) ?? text;
}

/** The game reads neither UTF-16 nor a byte order mark, so the file is written without. */
function rewriteLines(
  { list, wanted, active, mayOmitInactive }: ListTarget,
  moved: ReadonlySet<string>,
): Uint8Array | Diagnostic[] {
  const { source } = list;
  const mentions = lastMentions(list);
  const unwritten = wanted.filter((plugin) => !isAscii(plugin.name) && !keepsBytes(list, mentions.get(plugin)));
  const codePage = chooseCodePage(
    list,
    unwritten.map(({ name }) => name),
  );
  const writeLine = (plugin: PluginFile): string | undefined => {
    const entry = mentions.get(plugin);
    const star = list.syntax === 'starred' && (entry?.starred ?? active.has(plugin)) ? '*' : '';
    const text = star + unghost(entry?.spelling ?? plugin.name);
    if (isAscii(text)) return text;
    if (!source || !keepsBytes(list, entry)) return asByteText(encodeCodePage(text, codePage));
    const bytes = bytesOf(entry.text, source);
    const isClean = bytes && decodeCodePage(bytes, entry.codePage) === text;
    return asByteText(isClean ? bytes : encodeCodePage(text, entry.codePage));
  };

  const pending: WantedLine[] = [];
  const refusals: Diagnostic[] = [];
  for (const plugin of wanted) {
    const line = writeLine(plugin);
    const entry = mentions.get(plugin);
    if (line !== undefined) pending.push({ text: line, from: entry && entry.line - 1, isMoved: moved.has(plugin.key) });
    else if (!mayOmitInactive || active.has(plugin)) refusals.push(reportUnencodable(plugin, list, codePage));
  }
  if (refusals.length > 0) return refusals;

  const pluginLines = new Set(list.entries.map(({ line }) => line - 1));
  const oldLines = splitLines(source?.text ?? '');
  const endsInNewline = oldLines.at(-1) === '';
  if (endsInNewline) oldLines.pop();
  const others = oldLines.map((text, index) => (pluginLines.has(index) ? undefined : keepLine(text, list, codePage)));

  const newline = /\r|\n/.exec(source?.text ?? '')?.[0] === '\r' ? '\r\n' : '\n';
  return Buffer.from([...moveLines(others, pending), ...(endsInNewline ? [''] : [])].join(newline), 'latin1');
}

/** In an ini file or a config, only the values of the keys that name the wanted plugins change places. */
function rewriteValues({ list, wanted }: ListTarget, source: DecodedText): Uint8Array {
  const ranks = new Map(wanted.map((plugin, index) => [plugin, index]));
  const entries = list.entries.filter(({ plugin }) => ranks.has(plugin));
  const sorted = entries.toSorted((a, b) => (ranks.get(a.plugin) ?? 0) - (ranks.get(b.plugin) ?? 0));
  const changes = entries
    .map(({ offset = 0, text }, index) => ({ offset, length: text.length, value: sorted[index]?.text }))
    .sort((a, b) => a.offset - b.offset);
  let text = '';
  let copied = 0;
  for (const { offset, length, value } of changes) {
    text += source.text.slice(copied, offset) + value;
    copied = offset + length;
  }
  // The text holds only characters that came out of this encoding, so it can go back.
  return encodeText(text + source.text.slice(copied), source) as Uint8Array;
}

/**
 * The file's new content, or errors for names that it cannot hold. Comments and the lines of plugins that are not
 * installed stay where they are. `moved` has the keys of the plugins that are known to be the ones that move.
 */
export function rewriteList(target: ListTarget, moved: ReadonlySet<string>): Uint8Array | Diagnostic[] {
  const { syntax, source } = target.list;
  return (syntax === 'ini' || syntax === 'openmw') && source
    ? rewriteValues(target, source)
    : rewriteLines(target, moved);
}
