import { type NamedOrder, type ReadLoadOrderOptions, readNamedOrder } from '@loadstone/core';
import { type Diagnostic, LIMITS } from '@loadstone/model';
import type { SourceFile } from '@loadstone/yaml';
import type { Backups } from '../apply/backups.js';
import { readInput } from './read-input.js';

/** An order to sort like or to compare: a list, a snapshot or a `loadstone.yaml`, or the one that a backup holds. */
export type OrderSource = NamedOrder | SourceFile | { readonly path: string } | { readonly backup: number };

/** `order` is absent if there are errors. */
export interface OrderReading {
  readonly order?: NamedOrder;
  readonly diagnostics: readonly Diagnostic[];
}

/** Reads an order, and keeps a file's bytes in `sources` for code frames. */
export function readOrder(
  source: OrderSource,
  options: ReadLoadOrderOptions,
  backups: () => Backups,
  sources: Map<string, SourceFile['content']>,
): OrderReading {
  if ('plugins' in source) return { order: source, diagnostics: [] };
  if ('backup' in source) {
    const read = backups().order(source.backup);
    return read.ok ? { order: { name: `backup ${source.backup}`, plugins: read.plugins }, diagnostics: [] } : read;
  }
  const file = 'path' in source ? readInput('plugin list', source.path, LIMITS.pluginListBytes) : source;
  sources.set(file.name, file.content);
  return readNamedOrder(file, options);
}
