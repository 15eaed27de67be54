import {
  type Diagnostic,
  decodeText,
  encodeWindows1252,
  findForeignContent,
  type Game,
  LIMITS,
} from '@loadstone/model';
import type { SourceFile } from '@loadstone/yaml';
import type { LoadOrder } from './load-order.js';
import { readPluginList } from './read-plugin-list.js';
import { readSnapshot } from './read-snapshot.js';

export interface LoadOrderReading {
  /** Absent if the file has errors. */
  readonly loadOrder?: LoadOrder;
  readonly diagnostics: readonly Diagnostic[];
}

/** A plugin's name may start with a bracket too, as in `[Kirax] Armor.esp`, but then its line ends like a name. */
function looksLikeJson(text: string): boolean {
  const lines = text.slice(0, 4096).split(/[\r\n]+/);
  const firstLine = lines.find((line) => !/^\s*(#|\/[/*]|$)/.test(line))?.trim() ?? '';
  return /^[{[]/.test(firstLine) && (firstLine.includes('"') || !/\.(es[mpl]|ghost)$/i.test(firstLine));
}

/** Tools that append to a list disagree on its encoding, so a line that is valid UTF-8 is read as that. */
function decodeLines(bytes: Uint8Array): string {
  const { text, encoding } = decodeText(bytes);
  if (encoding !== 'windows-1252') return text;
  return text.replace(/[^\r\n]+/g, (line) => {
    const own = /[^\0-\x7f]/.test(line) && !line.includes('\0') ? encodeWindows1252(line) : undefined;
    return own ? decodeText(own).text : line;
  });
}

/** Reads a `plugins.txt`, a `loadorder.txt` or a snapshot, telling them apart by their content. */
export function readLoadOrder(
  { name: file, content }: SourceFile,
  options: { readonly game?: Game } = {},
): LoadOrderReading {
  const tooMuch = (message: string): LoadOrderReading => ({
    diagnostics: [{ severity: 'error', code: 'limit-exceeded', message, file }],
  });
  if (content.length > LIMITS.pluginListBytes)
    return tooMuch(`the file is larger than the limit of ${LIMITS.pluginListBytes / 2 ** 20} MB`);

  const text = typeof content === 'string' ? content.replace(/^\uFEFF/, '') : decodeLines(content);
  const foreign = findForeignContent(text, file);
  if (foreign) return { diagnostics: [foreign] };

  const reading = (looksLikeJson(text) ? readSnapshot : readPluginList)(text, file, options.game);
  const count = reading.loadOrder?.plugins.length ?? 0;
  return count > LIMITS.plugins ? tooMuch(`there are ${count} plugins, and the limit is ${LIMITS.plugins}`) : reading;
}
