import { bareSectionOf, isLoneEntry, type Section } from '../read/bare-entries.js';
import { fieldsOf, isNull, type Node, type Pair, resolve, type Value } from '../syntax/nodes.js';

/** A node together with the way to it from the root, which may lead through aliases and merge keys. */
export interface Place {
  /** As written, so perhaps an alias. */
  readonly node: Node;
  readonly value: Value;
  readonly parent?: Place;
  /** The pair that it is the value of. */
  readonly pair?: Pair;
  /** Whether the parent has that pair only through a merge key. */
  readonly inherited?: boolean;
}

/** Where a file keeps the things that edits change. */
export interface Outline {
  readonly text: string;
  readonly root: Place | undefined;
  readonly shape: 'empty' | 'sections' | 'one-entry' | 'entry-list';
  readonly groups: readonly Place[];
  readonly plugins: readonly Place[];
}

/** Files with an unknown alias are not edited, so every node resolves. */
function placeOf(node: Node, parent?: Place): Place {
  return { node, value: resolve(node) as Value, parent };
}

export function fieldOf(map: Place, key: string): Place | undefined {
  if (map.value.kind !== 'map') return undefined;
  const pair = fieldsOf(map.value).get(key);
  return pair && { ...placeOf(pair.value, map), pair, inherited: !map.value.pairs.includes(pair) };
}

/** A lone scalar counts as a list of one. */
export function itemsOf(list: Place | undefined): Place[] {
  if (list?.value.kind === 'list') return list.value.items.map((item) => placeOf(item, list));
  return list?.value.kind === 'scalar' && !isNull(list.value) ? [list] : [];
}

export function textOf(place: Place | undefined): string | undefined {
  const value = place?.value;
  return value?.kind === 'scalar' && value.type !== 'null' && value.type !== 'tagged' ? value.text : undefined;
}

export function nameOf(entry: Place): string | undefined {
  return textOf(fieldOf(entry, 'name'));
}

export function linksOf(group: Place): Place[] {
  return itemsOf(fieldOf(group, 'after'));
}

/** An offset that a new entry of the section would not stand before. */
export function endOfSection({ root, shape, text }: Outline, key: Section): number {
  const section = root && shape === 'sections' ? fieldOf(root, key) : undefined;
  return section?.node.end ?? text.length;
}

/** The place and those above it, from the root down. */
export function pathTo(place: Place | undefined): Place[] {
  return place ? [...pathTo(place.parent), place] : [];
}

export function outlineOf(text: string, node: Node | undefined): Outline {
  const root = node && placeOf(node);
  if (!root || isNull(node) || /^\{\s*\}$/.test(text.slice(node.start, node.end))) {
    return { text, root, shape: 'empty', groups: [], plugins: [] };
  }
  if (node.kind === 'list' || isLoneEntry(node)) {
    const [shape, entries] =
      node.kind === 'list' ? (['entry-list', itemsOf(root)] as const) : (['one-entry', [root]] as const);
    return { text, root, shape, groups: [], plugins: [], [bareSectionOf(entries.map((entry) => entry.node))]: entries };
  }
  const [groups, plugins] = [itemsOf(fieldOf(root, 'groups')), itemsOf(fieldOf(root, 'plugins'))];
  return { text, root, shape: 'sections', groups, plugins };
}
