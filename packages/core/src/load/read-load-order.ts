import type { ListForm } from '@loadstone/lists';
import { decodeList, pluginNamed, readJsonForm } from '@loadstone/lists/internal';
import { type Diagnostic, findForeignContent, type Game, hasErrors, LIMITS } from '@loadstone/model';
import type { SourceFile } from '@loadstone/yaml';
import type { LoadOrder } from './load-order.js';
import { readPluginList } from './read-plugin-list.js';
import { readSnapshot } from './read-snapshot.js';

/** What a list or a snapshot was found to hold. */
export interface LoadOrderReading {
  /** Absent if the file has errors. */
  readonly loadOrder?: LoadOrder;
  /** What the file was taken for, even if it has errors. Absent if it is empty or some other kind of file. */
  readonly form?: ListForm | 'snapshot';
  readonly diagnostics: readonly Diagnostic[];
}

/** What a list does not say of itself. */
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
    /^(?:\{|\[\s*(?:[{["\]]\s*[{["]|["{]|\]?$))/.test(firstLine) && (firstLine.includes('"') || !pluginNamed(firstLine))
  );
}

/** Reads a snapshot, or a list of names in any form that people paste, telling them apart by their content. */
export function readLoadOrder(
  { name: file, content }: SourceFile,
  options: ReadLoadOrderOptions = {},
): LoadOrderReading {
  const decoded = decodeList(content, file, options.codePage);
  const { text } = decoded;
  const isJson = looksLikeJson(text) && !readJsonForm(text);
  const foreign = isJson && findForeignContent(text, file);
  if (foreign) return { diagnostics: [foreign] };
  if (hasErrors(decoded.diagnostics)) return { diagnostics: decoded.diagnostics };

  const reading: LoadOrderReading = isJson
    ? { ...readSnapshot(text, file, options.game), form: text.includes('"plugins"') ? 'snapshot' : undefined }
    : readPluginList(text, file, options.game);
  const count = reading.loadOrder?.plugins.length ?? 0;
  if (count > LIMITS.plugins) {
    const message = `there are ${count} plugins, and the limit is ${LIMITS.plugins}`;
    return { form: reading.form, diagnostics: [{ severity: 'error', code: 'limit-exceeded', message, file }] };
  }
  return { ...reading, diagnostics: [...decoded.diagnostics, ...reading.diagnostics] };
}
