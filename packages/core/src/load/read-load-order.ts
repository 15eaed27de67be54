import { type Diagnostic, findForeignContent, type Game, hasErrors, LIMITS } from '@loadstone/model';
import type { SourceFile } from '@loadstone/yaml';
import { decodeList } from './decode-list.js';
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

/** Reads a `plugins.txt`, a `loadorder.txt` or a snapshot, telling them apart by their content. */
export function readLoadOrder(
  { name: file, content }: SourceFile,
  options: { readonly game?: Game; readonly codePage?: number } = {},
): LoadOrderReading {
  const tooMuch = (message: string): LoadOrderReading => ({
    diagnostics: [{ severity: 'error', code: 'limit-exceeded', message, file }],
  });
  if (content.length > LIMITS.pluginListBytes)
    return tooMuch(`the file is larger than the limit of ${LIMITS.pluginListBytes / 2 ** 20} MB`);

  const { text, diagnostics } = decodeList(content, file, options.codePage);
  const foreign = findForeignContent(text, file);
  if (foreign) return { diagnostics: [foreign] };

  if (hasErrors(diagnostics)) return { diagnostics };

  const reading = (looksLikeJson(text) ? readSnapshot : readPluginList)(text, file, options.game);
  const count = reading.loadOrder?.plugins.length ?? 0;
  if (count > LIMITS.plugins) return tooMuch(`there are ${count} plugins, and the limit is ${LIMITS.plugins}`);
  return reading.loadOrder ? { ...reading, diagnostics: [...diagnostics, ...reading.diagnostics] } : reading;
}
