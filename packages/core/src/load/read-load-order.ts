import { type Diagnostic, findForeignContent, type Game, hasErrors, LIMITS } from '@loadstone/model';
import type { SourceFile } from '@loadstone/yaml';
import { decodeList } from './decode-list.js';
import type { ListForm } from './lists/list-form.js';
import { readLootBackup } from './lists/loot-backup.js';
import type { LoadOrder } from './load-order.js';
import { readPluginList } from './read-plugin-list.js';
import { readSnapshot } from './read-snapshot.js';

export interface LoadOrderReading {
  /** Absent if the file has errors. */
  readonly loadOrder?: LoadOrder;
  /** What the file was taken for, even if it has errors. Absent if it is empty or some other kind of file. */
  readonly form?: ListForm | 'snapshot';
  readonly diagnostics: readonly Diagnostic[];
}

export interface ReadLoadOrderOptions {
  readonly game?: Game;
  /** Of the lines that are not UTF-8. Without it they are read as 1252, with a warning if that garbles them. */
  readonly codePage?: number;
}

/** Lists start with brackets too, as in `[Kirax] Armor.esp`, `[spoiler]` and `[Game Files]`. */
function looksLikeJson(text: string): boolean {
  const lines = text.slice(0, 4096).split(/[\r\n]+/);
  const firstLine = lines.find((line) => !/^\s*(#|\/[/*]|```|~~~|$)/.test(line))?.trim() ?? '';
  return (
    /^(?:\{|\[\s*(?:[{["\]]\s*[{["]|["{]|\]?$))/.test(firstLine) &&
    (firstLine.includes('"') || !/\.(es[mpl]|ghost)$/i.test(firstLine))
  );
}

/** Reads a snapshot, or a list of names in any form that people paste, telling them apart by their content. */
export function readLoadOrder(
  { name: file, content }: SourceFile,
  options: ReadLoadOrderOptions = {},
): LoadOrderReading {
  const tooMuch = (message: string): Diagnostic[] => [{ severity: 'error', code: 'limit-exceeded', message, file }];
  if (content.length > LIMITS.pluginListBytes)
    return { diagnostics: tooMuch(`the file is larger than the limit of ${LIMITS.pluginListBytes / 2 ** 20} MB`) };

  const decoded = decodeList(content, file, options.codePage);
  const { text } = decoded;
  const isJson = looksLikeJson(text) && !readLootBackup(text);
  const foreign = findForeignContent(text, file);
  if (foreign && (isJson || foreign.code !== 'markdown-fence')) return { diagnostics: [foreign] };
  if (hasErrors(decoded.diagnostics)) return { diagnostics: decoded.diagnostics };

  const reading: LoadOrderReading = isJson
    ? { ...readSnapshot(text, file, options.game), form: text.includes('"plugins"') ? 'snapshot' : undefined }
    : readPluginList(text, file, options.game);
  const count = reading.loadOrder?.plugins.length ?? 0;
  if (count > LIMITS.plugins)
    return {
      form: reading.form,
      diagnostics: tooMuch(`there are ${count} plugins, and the limit is ${LIMITS.plugins}`),
    };
  return { ...reading, diagnostics: [...decoded.diagnostics, ...reading.diagnostics] };
}
