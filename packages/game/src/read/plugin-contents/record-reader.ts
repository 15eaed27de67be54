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
