import { MERGE_KEY } from '../keys.js';
import type { Section } from '../read/bare-entries.js';
import { fieldsOf, inheritedFields, type Mapping, mergePairOf, type Node, type Pair } from '../syntax/nodes.js';
import type { Data, ScalarData } from './data.js';
import { fieldOf, itemsOf, type Outline, type Place, textOf } from './outline.js';

/** A change to the structure, not yet to the text. `at` is what changes. */
export type Change =
  /** With `alias`, the name of an anchor that holds the text, it writes an alias of that. */
  | { readonly kind: 'replace'; readonly at: Place; readonly text: string; readonly alias?: string }
  | { readonly kind: 'add-pair'; readonly at: Place; readonly key: string; readonly value: Data }
  | { readonly kind: 'append'; readonly at: Place; readonly items: readonly Data[] }
  | { readonly kind: 'remove'; readonly at: Place; readonly members: readonly (Node | Pair)[] }
  | { readonly kind: 'clear'; readonly at: Place }
  /** Rewrites a map's `<<` to bring only the `kept` pairs. */
  | { readonly kind: 'narrow-merge'; readonly at: Place; readonly merge: Pair; readonly kept: readonly Pair[] }
  /** Gives an empty file its first section. */
  | { readonly kind: 'start'; readonly at?: undefined; readonly key: string; readonly value: Data }
  /** Puts a root of bare entries under `groups` or `plugins`. */
  | { readonly kind: 'add-sections'; readonly at: Place };

/** Stops an edit that cannot be made safely. */
export class UnsafeEdit extends Error {
  readonly help: string;
  readonly at: Node | undefined;

  constructor(message: string, help: string, at?: Node) {
    super(message);
    this.help = help;
    this.at = at;
  }
}

/** Unlike in other lists, a lone scalar is no item of these. */
const SECTIONS = ['groups', 'plugins'];

function refuse({ node, pair }: Place, wanted: string): never {
  throw new UnsafeEdit(
    `${pair ? `"${pair.name}"` : 'the top level'} is not ${wanted}`,
    'correct it by hand first',
    node,
  );
}

function isInheritable({ value }: Place, key: string): boolean {
  const merge = mergePairOf(value as Mapping);
  return merge !== undefined && inheritedFields(merge.value).has(key);
}

/** Gives a key's value or a list item new text. An inherited value is overridden, since others may share it. */
export function replace(at: Place, value: ScalarData): Change[] {
  const [text, alias] = typeof value === 'string' ? [value] : [value.text, value.anchor];
  if (textOf(at) === text) return [];
  if (at.inherited) return [{ kind: 'add-pair', at: at.parent as Place, key: at.pair?.name as string, value }];
  return at.value.kind === 'scalar' ? [{ kind: 'replace', at, text, alias }] : refuse(at, 'text');
}

export function setKey(map: Place, key: string, value: ScalarData): Change[] {
  const field = fieldOf(map, key);
  return field ? replace(field, value) : [{ kind: 'add-pair', at: map, key, value }];
}

export function removeKey(map: Place, key: string): Change[] {
  if (map.value.kind !== 'map') return [];
  const { pairs } = map.value;
  const members = pairs.filter(({ name }) => name === key);
  const changes: Change[] = [];
  if (isInheritable(map, key)) {
    // No value can mean "unset", so the merge has to stop bringing the key.
    const kept = [...fieldsOf(map.value).values()].filter((pair) => pair.name !== key && !pairs.includes(pair));
    if (kept.length > 0) changes.push({ kind: 'narrow-merge', at: map, merge: mergePairOf(map.value) as Pair, kept });
    else members.push(...pairs.filter(({ name }) => name === MERGE_KEY));
  }
  return members.length > 0 ? [...changes, { kind: 'remove', at: map, members }] : changes;
}

export function appendItems(map: Place, key: string, items: readonly Data[]): Change[] {
  if (items.length === 0) return [];
  if (map.value.kind !== 'map') refuse(map, 'a map');
  const at = fieldOf(map, key);
  if (!at) return [{ kind: 'add-pair', at: map, key, value: items }];
  const isLoneScalar = itemsOf(at)[0] === at;
  if (at.value.kind === 'map' || (isLoneScalar && SECTIONS.includes(key))) refuse(at, 'a list');
  return [{ kind: 'append', at, items }];
}

/** Never leaves a key with nothing under it, which LOOT refuses. */
export function removeItems(map: Place, key: string, isDoomed: (item: Place) => boolean): Change[] {
  const at = fieldOf(map, key);
  const items = itemsOf(at);
  const members = items.filter(isDoomed).map(({ node }) => node);
  if (!at?.pair || members.length === 0) return [];
  if (members.length < items.length) return [{ kind: 'remove', at, members }];
  const keepsKey = isInheritable(map, key) || (map.value as Mapping).pairs.every(({ name }) => name === key);
  return keepsKey ? [{ kind: 'clear', at }] : removeKey(map, key);
}

export function appendToSection(outline: Outline, key: Section, items: readonly Data[]): Change[] {
  const { root, shape } = outline;
  if (items.length === 0) return [];
  if (!root || shape === 'empty') return [{ kind: 'start', key, value: items }];
  if (shape === 'sections') return appendItems(root, key, items);
  if (shape === 'entry-list' && outline[key].length > 0) return [{ kind: 'append', at: root, items }];
  return [{ kind: 'add-sections', at: root }];
}

export function removeFromSection(outline: Outline, key: Section, isDoomed: (entry: Place) => boolean): Change[] {
  const { root, shape } = outline;
  const doomed = outline[key].filter(isDoomed);
  if (!root || doomed.length === 0) return [];
  if (shape === 'sections') return removeItems(root, key, isDoomed);
  if (doomed.length === outline[key].length) return [{ kind: 'add-sections', at: root }];
  return [{ kind: 'remove', at: root, members: doomed.map(({ node }) => node) }];
}
