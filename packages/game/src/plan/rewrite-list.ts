import { type DecodedText, encodeText, encodeWindows1252, splitLines, unghost } from '@loadstone/model';
import { readIniSection } from '../formats/ini.js';
import type { PluginFile } from '../install/scan-plugins.js';
import { lastMentions, type PluginList } from '../order/plugin-list.js';

function encodeLine(text: string, encoding: PluginList['encoding']): Uint8Array {
  return (encoding === 'windows-1252' ? encodeWindows1252(text) : undefined) ?? Buffer.from(text);
}

/** The game reads neither UTF-16 nor a byte order mark, so the file is always written in its own encoding. */
function rewriteLines(list: PluginList, wanted: readonly PluginFile[], active: ReadonlySet<PluginFile>): Uint8Array {
  const { source, encoding } = list;
  const mentions = lastMentions(list);
  const pending = wanted.toReversed().map((plugin) => {
    const mention = mentions.get(plugin);
    const star = list.syntax === 'starred' && (mention?.starred ?? active.has(plugin)) ? '*' : '';
    return encodeLine(star + unghost(mention?.spelling ?? plugin.name), encoding);
  });

  const kept = new Set(wanted);
  const entryAt = new Map(list.entries.map((entry) => [entry.line, entry]));
  // Other lines keep their bytes where they can, since it is not known which reading of them is right.
  const otherEncoding = source?.encoding === 'utf-8' ? 'utf-8' : encoding;
  const oldLines = splitLines(source?.text ?? '');
  const endsInNewline = oldLines.at(-1) === '';
  if (endsInNewline) oldLines.pop();
  const lines = oldLines.flatMap((text, index) => {
    const entry = entryAt.get(index + 1);
    if (!entry) return [encodeLine(text, otherEncoding)];
    return kept.has(entry.plugin) && mentions.get(entry.plugin) === entry ? pending.splice(-1) : [];
  });

  const newline = Buffer.from(/\r|\n/.exec(source?.text ?? '')?.[0] === '\r' ? '\r\n' : '\n');
  const parts = [...lines, ...pending.reverse()].flatMap((line) => [line, newline]);
  return Buffer.concat(endsInNewline ? parts : parts.slice(0, -1));
}

/** Only the values of the keys that name installed plugins change places. */
function rewriteIni(list: PluginList, source: DecodedText, wanted: readonly PluginFile[]): Uint8Array {
  const ranks = new Map(wanted.map((plugin, index) => [plugin, index]));
  const sorted = list.entries.toSorted((a, b) => (ranks.get(a.plugin) ?? 0) - (ranks.get(b.plugin) ?? 0));
  const valueAt = new Map(list.entries.map(({ line }, index) => [line, sorted[index]?.spelling]));
  let text = '';
  let copied = 0;
  for (const { line, offset, value } of readIniSection(source.text, 'Game Files')) {
    text += source.text.slice(copied, offset) + (valueAt.get(line) ?? value);
    copied = offset + value.length;
  }
  // The text holds only characters that came out of this encoding, so it can go back.
  return encodeText(text + source.text.slice(copied), source) as Uint8Array;
}

/**
 * The file's new content, with `wanted` in the places of the plugins that it names now, and any more at the end.
 * Comments and the lines of plugins that are not installed stay where they are.
 */
export function rewriteList(
  list: PluginList,
  wanted: readonly PluginFile[],
  active: ReadonlySet<PluginFile>,
): Uint8Array {
  return list.syntax === 'ini' && list.source
    ? rewriteIni(list, list.source, wanted)
    : rewriteLines(list, wanted, active);
}
