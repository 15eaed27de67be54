import {
  type CleaningData,
  chooseText,
  type FileReference,
  type Message,
  type PluginMetadata,
  type SourceLocation,
  type Tag,
  type WebLink,
} from '@loadstone/model';

/** What each key of a plugin's entry holds, one at a time. */
interface Items {
  readonly group: { readonly name: string; readonly location?: SourceLocation };
  readonly after: FileReference;
  readonly req: FileReference;
  readonly inc: FileReference;
  readonly msg: Message;
  readonly tag: Tag;
  readonly dirty: CleaningData;
  readonly clean: CleaningData;
  readonly url: WebLink;
}

/** A key of a plugin's entry that says something about the plugin. */
export type EntryKey = Exclude<keyof PluginMetadata, 'name' | 'location' | 'groupLocation'>;
export type MetadataItem = Items[EntryKey];

export function formatCrc(crc: number): string {
  return `0x${crc.toString(16).toUpperCase().padStart(8, '0')}`;
}

function describeCleaning({ crc, itm, udr, nav }: CleaningData): string {
  const counts = Object.entries({ itm, udr, nav }).flatMap(([key, count]) => (count > 0 ? `${key} ${count}` : []));
  return [formatCrc(crc), ...counts].join(', ');
}

const nameOf = ({ name }: { readonly name: string }): string => name;

const DESCRIBERS: { readonly [Key in EntryKey]: (item: Items[Key], language: string) => string } = {
  group: nameOf,
  after: nameOf,
  req: nameOf,
  inc: nameOf,
  msg: ({ type, content }, language) => `${type}: ${chooseText(content, language) ?? ''}`,
  tag: ({ name, add }) => (add ? name : `-${name}`),
  dirty: describeCleaning,
  clean: describeCleaning,
  url: ({ link }) => link,
};

export const ENTRY_KEYS = Object.keys(DESCRIBERS) as readonly EntryKey[];

/** An entry's items under one key. Its group counts as a list of one. */
export function itemsOf(entry: PluginMetadata, key: EntryKey): readonly MetadataItem[] {
  if (key !== 'group') return entry[key];
  return entry.group === undefined ? [] : [{ name: entry.group, location: entry.groupLocation }];
}

/** An item in a few words, without its condition. A message's are CommonMark. */
export function describeItem(key: EntryKey, item: MetadataItem, language = 'en'): string {
  return (DESCRIBERS[key] as (item: MetadataItem, language: string) => string)(item, language);
}
