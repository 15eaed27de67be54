import type { ReadFailure } from '../../disk/binary-file.js';
import type { PluginFile } from '../../locate/game-folders/scan-plugins.js';

export interface IndexRange {
  readonly lowest: number;
  readonly highest: number;
}

export interface PluginRecords {
  readonly records: Float64Array;
  readonly overrides: number;
  /** The range of the object indexes of its new records, if it has any. */
  readonly newIndexes?: IndexRange | undefined;
  /** Why reading stopped early. The other fields then cover what came before. */
  readonly failure: ReadFailure | undefined;
}

/** Reads plugins' records as numbers that are equal, across all the plugins it reads, when the records are the same. */
export type RecordReader = (plugin: PluginFile) => PluginRecords;

/** A plugin's records in a form that depends on no other file. */
export interface PackedRecords {
  readonly packed: Int32Array;
  /** Why reading stopped early. `packed` then covers what came before. */
  readonly failure?: ReadFailure | undefined;
}

/** Calls `read` unless the records are cached. A plugin that could not be read to its end is tried again next time. */
export function readThroughCache(plugin: PluginFile, read: (plugin: PluginFile) => PackedRecords): PackedRecords {
  const { known } = plugin;
  if (known.facts.contents) return { packed: known.facts.contents };
  const found = read(plugin);
  if (found.failure) return found;
  if (plugin.copy) known.learn({ contents: found.packed });
  else known.learnIfUnchanged({ contents: found.packed });
  return found;
}
