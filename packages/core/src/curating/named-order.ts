import { type Diagnostic, decodeText, foldName, hasErrors, type Plugin } from '@loadstone/model';
import { readCuration, type SourceFile } from '@loadstone/yaml';
import type { LoadOrder } from '../load/load-order.js';
import { type ReadLoadOrderOptions, readLoadOrder } from '../load/read-load-order.js';

/** An order to sort like or to compare: a list, a snapshot, a backup or the game's own. It is plain data. */
export interface NamedOrder {
  /** What messages call it. */
  readonly name: string;
  /** `active` is unset if the list does not tell it. */
  readonly plugins: readonly Pick<Plugin, 'name' | 'active' | 'records' | 'assets'>[];
  /** Set if the plugins come with their records and assets. */
  readonly hasContents?: boolean;
}

/** A load order as one side of a comparison. */
export function namedOrderOf(name: string, { plugins, namesOnly, omitsActive }: LoadOrder): NamedOrder {
  return {
    name,
    plugins: plugins.map(({ name, active = true, records, assets }) =>
      omitsActive ? { name } : { name, active, records, assets },
    ),
    hasContents: !namesOnly,
  };
}

/** The order in which plugins were frozen. */
export function frozenOrder(name: string, frozen: readonly string[]): NamedOrder {
  return { name, plugins: [...new Map(frozen.map((each) => [foldName(each), { name: each }])).values()] };
}

const FROZEN_KEY = /(?:^|[{,])[ \t]*["']?frozen["']?[ \t]*:/m;

/** Reads any list or snapshot, or the frozen plugins of a `loadstone.yaml`. `order` is absent if there are errors. */
export function readNamedOrder(
  file: SourceFile,
  options: ReadLoadOrderOptions = {},
): { readonly order?: NamedOrder; readonly diagnostics: readonly Diagnostic[] } {
  const { name, content } = file;
  const text = typeof content === 'string' ? content : decodeText(content).text;
  if (FROZEN_KEY.test(text) || /(?:^|[\\/])loadstone\.yaml$/i.test(name)) {
    const { curation, diagnostics } = readCuration(file);
    if (hasErrors(diagnostics)) return { diagnostics };
    if (curation.frozen.length > 0) return { order: frozenOrder(name, curation.frozen), diagnostics };
    const message = 'this file freezes no plugins, so it holds no order';
    return { diagnostics: [{ severity: 'error', code: 'invalid-plugin-list', message, file: name }] };
  }
  const { loadOrder, diagnostics } = readLoadOrder(file, options);
  return { order: loadOrder && namedOrderOf(name, loadOrder), diagnostics };
}
