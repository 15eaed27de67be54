import { chooseText, foldName, type LocalisedText, type SourceLocation } from '@loadstone/model';
import type { MetadataItem } from '../load/metadata-items.js';
import { type MetadataChange, meaningOf, signatureOf } from './list-changes.js';

/** A change as people think of it: an edited item is one, and so is the same edit to many entries. */
export interface ChangeSummary {
  /** Empty for general messages and the list of Bash Tags. */
  readonly plugins: readonly string[];
  /** `name` stands for an entry that was renamed and is otherwise the same. */
  readonly key: MetadataChange['key'] | 'name';
  readonly change: 'added' | 'removed' | 'changed';
  /** The item in a few words. For several entries, as the first has it. */
  readonly text: string;
  /** Of a changed item, each field that differs; of another, its condition. */
  readonly details: readonly string[];
  /** In the new file. */
  readonly location?: SourceLocation;
}

type Fields = Readonly<Record<string, unknown>>;

function groupBy<T>(items: readonly T[], keyOf: (item: T) => unknown): T[][] {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = JSON.stringify(keyOf(item));
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    group.push(item);
  }
  return [...groups.values()];
}

/** Leaves out the words that the two share at either end, so that an edit to a template reads the same in each use. */
function describeRewording(before: string, after: string): string {
  const [old, current] = [before.split(' '), after.split(' ')];
  for (const end of [0, -1]) {
    while (old.length > 0 && old.at(end) === current.at(end)) for (const words of [old, current]) words.splice(end, 1);
  }
  return `"${old.join(' ')}" -> "${current.join(' ')}"`;
}

function compareTexts(field: string, before: readonly LocalisedText[], after: readonly LocalisedText[]): string[] {
  const [old = '', current = ''] = [before, after].map((texts) => chooseText(texts, 'en') ?? '');
  const textIn = (texts: readonly LocalisedText[], wanted: string): string | undefined =>
    texts.find(({ lang }) => lang === wanted)?.text;
  const languages = [...new Set([...before, ...after].map(({ lang }) => lang))];
  const changed = languages.filter((lang) => lang !== 'en' && textIn(before, lang) !== textIn(after, lang));
  if (old !== current) return [`${field}: ${describeRewording(old, current)}`];
  return [`${field} in ${changed.sort().join(', ') || 'other languages'}`];
}

function differencesBetween(before: MetadataItem, after: MetadataItem): string[] {
  const [old, current] = [{ ...before } as Fields, { ...after } as Fields];
  return Object.keys({ ...old, ...current }).flatMap((field) => {
    const [was, is] = [old[field], current[field]];
    const [first, second] = [was, is].map((value) => JSON.stringify(value && meaningOf(field, value)));
    if (first === second) return [];
    if (Array.isArray(was) && Array.isArray(is)) return compareTexts(field, was, is);
    if (field === 'condition' && was && is) return `${field}: ${describeRewording(String(was), String(is))}`;
    return `${field}: ${was ?? 'none'} -> ${is ?? 'none'}`;
  });
}

/** From the surest sign that two items are versions of one to the weakest. */
const LIKENESSES: readonly ((change: MetadataChange) => unknown)[] = [
  ({ item }) =>
    'crc' in item
      ? item.crc
      : 'link' in item
        ? item.link
        : 'name' in item
          ? foldName(item.name)
          : chooseText(item.content, 'en'),
  ({ item, key }) => ('content' in item ? (item.condition ?? item.type) : key === 'group' || undefined),
  ({ item }) => ('content' in item ? item.type : undefined),
];

function placeOf({ change, file, line, column }: MetadataChange): Pick<ChangeSummary, 'location'> {
  return change === 'added' && file !== undefined && line && column ? { location: { file, line, column } } : {};
}

function summaryOf(own: MetadataChange, earlier?: MetadataChange): ChangeSummary {
  const { plugin, key, change, text, item } = own;
  const when = 'condition' in item && item.condition ? [`if ${item.condition}`] : [];
  return {
    plugins: plugin === undefined ? [] : [plugin],
    key,
    change: earlier ? 'changed' : change,
    text,
    details: earlier ? differencesBetween(earlier.item, item) : when,
    ...placeOf(own),
  };
}

/** The changes are those of one list. */
function pairUp(changes: readonly MetadataChange[]): ChangeSummary[] {
  const earlierOf = new Map<MetadataChange, MetadataChange>();
  const paired = new Set<MetadataChange>();
  for (const likeness of LIKENESSES) {
    const open = changes.filter((change) => !paired.has(change) && likeness(change) !== undefined);
    for (const [removed, added, third] of groupBy(open, likeness)) {
      if (removed?.change !== 'removed' || added?.change !== 'added' || third) continue;
      earlierOf.set(added, removed);
      paired.add(removed).add(added);
    }
  }
  return changes
    .filter((change) => change.change === 'added' || !paired.has(change))
    .map((change) => summaryOf(change, earlierOf.get(change)));
}

/** An entry that went and one that came, which say just the same. Editing a regex does this. */
function findRenames(changes: readonly MetadataChange[]): (readonly [from: string, to: string])[] {
  const entries = groupBy(
    changes.filter(({ wholeEntry }) => wholeEntry),
    ({ plugin }) => plugin,
  );
  const contentOf = (entry: MetadataChange[]): string[] =>
    entry.map(({ key, item }) => key + signatureOf(key, item)).sort();
  return groupBy(entries, contentOf).flatMap((alike) => {
    const [from, to] = ['removed', 'added'].map(
      (wanted) => alike.find(([first]) => first?.change === wanted)?.[0]?.plugin,
    );
    return alike.length === 2 && from && to ? [[from, to] as const] : [];
  });
}

/** Puts changes as a reviewer would. */
export function summariseChanges(changes: readonly MetadataChange[]): ChangeSummary[] {
  const renames = findRenames(changes);
  const renamed = new Set<string | undefined>(renames.flat());
  const lists = groupBy(
    changes.filter(({ plugin }) => !renamed.has(plugin)),
    ({ plugin, key }) => [plugin, key],
  );
  const alike = groupBy(lists.flatMap(pairUp), ({ key, change, text, details }) => [
    key,
    change,
    details,
    // A message's text holds its entry's own `subs`.
    change === 'changed' && key === 'msg' ? '' : text,
  ]);
  return [
    ...renames.map(
      ([from, to]): ChangeSummary => ({
        plugins: [to],
        key: 'name',
        change: 'changed',
        text: `was ${from}`,
        details: [],
      }),
    ),
    ...alike.map((same) => ({
      ...(same[0] as ChangeSummary),
      plugins: [...new Set(same.flatMap(({ plugins }) => plugins))],
    })),
  ];
}
