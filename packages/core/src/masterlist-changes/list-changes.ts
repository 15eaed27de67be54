import {
  combinePluginMetadata,
  compareNames,
  foldName,
  isNamePattern,
  type LocalisedText,
  type MetadataDocument,
  type PluginMetadata,
  type SourceLocation,
} from '@loadstone/model';
import { describeItem, ENTRY_KEYS, type EntryKey, itemsOf, type MetadataItem } from '../load/metadata-items.js';

/** An item that one version of a masterlist has and the other lacks. The place is in the version that has it. */
export interface MetadataChange extends Partial<SourceLocation> {
  /** The entry's name. Absent for general messages and the list of Bash Tags. */
  readonly plugin?: string;
  /** As in the file. */
  readonly key: EntryKey | 'globals' | 'bash_tags';
  readonly change: 'added' | 'removed';
  /** The item in a few words. */
  readonly text: string;
  /** All its fields. */
  readonly item: MetadataItem;
  /** Set when the whole entry came or went. */
  readonly wholeEntry?: true;
}

/** The same for two values that differ only in how they are written. */
export function meaningOf(field: string, value: unknown): unknown {
  if (field === 'condition' || field === 'constraint')
    return (value as string).replace(/("[^"]*")|\s+/g, '$1') || undefined;
  if (Array.isArray(value)) return (value as LocalisedText[]).toSorted((a, b) => compareNames(a.lang, b.lang));
  return field === 'location' ? undefined : value;
}

/** Equal for items that mean the same. */
export function signatureOf(key: MetadataChange['key'], item: MetadataItem): string {
  const isFile = key === 'after' || key === 'req' || key === 'inc';
  const fields = Object.entries(item).map(([field, value]) => [
    field,
    isFile && field === 'name' ? foldName(value) : meaningOf(field, value),
  ]);
  return JSON.stringify(Object.fromEntries(fields));
}

/** For each signature, whether `others` lack it. Only a message means more for being repeated. */
function lackedBy(others: readonly string[], signatures: readonly string[], countsRepeats: boolean): boolean[] {
  const left = new Map<string, number>();
  for (const signature of others) left.set(signature, (left.get(signature) ?? 0) + 1);
  return signatures.map((signature) => {
    const count = left.get(signature) ?? 0;
    left.set(signature, countsRepeats ? count - 1 : 1);
    return count <= 0;
  });
}

function compareLists(
  about: Pick<MetadataChange, 'plugin' | 'key' | 'wholeEntry'>,
  before: readonly MetadataItem[],
  after: readonly MetadataItem[],
): MetadataChange[] {
  const { plugin, key, wholeEntry } = about;
  const kind = key === 'globals' ? 'msg' : key === 'bash_tags' ? 'group' : key;
  const [old = [], current = []] = [before, after].map((items) => items.map((item) => signatureOf(key, item)));
  const changes = (
    change: MetadataChange['change'],
    items: readonly MetadataItem[],
    isLacked: boolean[],
  ): MetadataChange[] =>
    items
      .filter((_, index) => isLacked[index])
      .map(({ location, ...item }) => ({
        plugin,
        key,
        change,
        text: describeItem(kind, item),
        item,
        wholeEntry,
        ...location,
      }));
  return [
    ...changes('removed', before, lackedBy(current, old, kind === 'msg')),
    ...changes('added', after, lackedBy(old, current, kind === 'msg')),
  ];
}

/** A regex may have several entries, which together say what one would. */
function entriesByName({ plugins }: MetadataDocument): Map<string, PluginMetadata> {
  const entries = new Map<string, PluginMetadata>();
  for (const entry of plugins) {
    const key = isNamePattern(entry.name) ? entry.name : foldName(entry.name);
    const earlier = entries.get(key);
    entries.set(key, earlier ? combinePluginMetadata(earlier, entry) : entry);
  }
  return entries;
}

/** Everything but the groups' definitions that differs in meaning between two files. */
export function listChanges(before: MetadataDocument, after: MetadataDocument): MetadataChange[] {
  const [old, current] = [entriesByName(before), entriesByName(after)];
  const tagsIn = ({ bashTags }: MetadataDocument): MetadataItem[] => bashTags.map((name) => ({ name }));
  const ofEntries = Array.from(new Map([...current, ...old]).keys(), (name) => {
    const [was, is] = [old.get(name), current.get(name)];
    const about = { plugin: (is ?? was)?.name, wholeEntry: was && is ? undefined : (true as const) };
    return ENTRY_KEYS.flatMap((key) =>
      compareLists({ ...about, key }, was ? itemsOf(was, key) : [], is ? itemsOf(is, key) : []),
    );
  });
  return [
    ...compareLists({ key: 'bash_tags' }, tagsIn(before), tagsIn(after)),
    ...compareLists({ key: 'globals' }, before.globals, after.globals),
    ...ofEntries.flat(),
  ];
}
