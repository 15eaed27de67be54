import { DEFAULT_GROUP_NAME, type SourceLocation } from '@loadstone/model';
import type { Metadata } from '../load/load-metadata.js';
import { describeItem, ENTRY_KEYS, type EntryKey, itemsOf } from '../load/metadata-items.js';

/** One thing that the metadata says of a plugin, with its condition unevaluated. */
export interface MetadataPart extends Partial<SourceLocation> {
  /** As in the file. */
  readonly key: EntryKey;
  /** A name, a link or a CRC; for a message, its type and its CommonMark text. */
  readonly text: string;
  readonly condition?: string;
  readonly constraint?: string;
}

/** What the files say of a plugin, which need not be installed. */
export interface MetadataCard {
  readonly name: string;
  readonly group: string;
  /** By key, and within a key in the order of merging. Empty if no entry matches the name. */
  readonly parts: readonly MetadataPart[];
}

/** A plugin's merged metadata, with where each part is written. `language` is for the messages. */
export function describeMetadata({ merged }: Metadata, name: string, language?: string): MetadataCard {
  const entry = merged.metadataOf(name);
  const parts = ENTRY_KEYS.flatMap((key) =>
    (entry ? itemsOf(entry, key) : []).map(
      (item): MetadataPart => ({
        key,
        text: describeItem(key, item, language),
        ...('condition' in item && item.condition && { condition: item.condition }),
        ...('constraint' in item && item.constraint && { constraint: item.constraint }),
        ...item.location,
      }),
    ),
  );
  return { name: entry?.name ?? name, group: entry?.group ?? DEFAULT_GROUP_NAME, parts };
}
