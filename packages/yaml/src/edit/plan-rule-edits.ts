import { isNamePattern } from '@loadstone/model';
import { KEYS } from '../keys.js';
import { fieldsOf, type Pair, resolve } from '../syntax/nodes.js';
import { appendItems, appendToSection, type Change, removeFromSection, removeItems } from './changes.js';
import type { Data } from './data.js';
import { fieldOf, itemsOf, nameOf, type Outline, type Place, textOf } from './outline.js';
import { type Additions, isRemovedBy, notAmong, type Removals, type RuleItem, type RuleList } from './passes.js';
import { keyOf } from './plan-plugin-edits.js';

function ruleAt(item: Place): RuleItem {
  return {
    name: textOf(item) ?? nameOf(item) ?? '',
    condition: textOf(fieldOf(item, 'condition')),
    constraint: textOf(fieldOf(item, 'constraint')),
  };
}

/** A plain name where that will do, since Vortex reads nothing else. */
function dataOf({ name, condition }: RuleItem): Data {
  return condition === undefined ? name : { name, condition };
}

function entriesByKey(
  { plugins }: Outline,
  wanted: ReadonlyMap<string, unknown> | ReadonlySet<string>,
): Map<string, Place[]> {
  const entries = new Map<string, Place[]>();
  for (const entry of wanted.size > 0 ? plugins : []) {
    const key = keyOf(entry);
    if (key !== undefined && wanted.has(key)) entries.set(key, [...(entries.get(key) ?? []), entry]);
  }
  return entries;
}

export function removeRules(outline: Outline, list: RuleList, removals: ReadonlyMap<string, Removals>): Change[] {
  return [...entriesByKey(outline, removals)].flatMap(([key, entries]) =>
    entries.flatMap((entry) => removeItems(entry, list, (item) => isRemovedBy(removals.get(key), ruleAt(item)))),
  );
}

export function addRules(outline: Outline, list: RuleList, additions: ReadonlyMap<string, Additions>): Change[] {
  const entries = entriesByKey(outline, additions);
  const newEntries: Data[] = [];
  const changes = [...additions].flatMap(([key, { plugin, items }]) => {
    const same = entries.get(key) ?? [];
    const held = same.flatMap((entry) => itemsOf(fieldOf(entry, list))).map(ruleAt);
    const added = notAmong(held, items).map(dataOf);
    const last = same.at(-1);
    if (last) return appendItems(last, list, added);
    newEntries.push({ name: plugin, [list]: added });
    return [];
  });
  return [...changes, ...appendToSection(outline, 'plugins', newEntries)];
}

/** It has nothing but its name and empty lists. A key that LOOT ignores is a note of the user's, and counts. */
function isBare({ value }: Place): boolean {
  const known: readonly string[] = KEYS.plugin;
  const isEmpty = ([key, pair]: [string, Pair]): boolean => {
    const list = resolve(pair.value);
    return key === 'name' || (known.includes(key) && list?.kind === 'list' && list.items.length === 0);
  };
  return value.kind === 'map' && [...fieldsOf(value)].every(isEmpty);
}

export function removeBareEntries(outline: Outline, keys: ReadonlySet<string>): Change[] {
  const doomed = [...entriesByKey(outline, keys)].flatMap(([key, same]) => {
    // Exact entries of one name are read as one, in the place and the spelling of the first.
    const needsFirst = !isNamePattern(key) && !same.every(isBare);
    return same.slice(needsFirst ? 1 : 0).filter(isBare);
  });
  const nodes = new Set(doomed.map(({ node }) => node));
  return removeFromSection(outline, 'plugins', ({ node }) => nodes.has(node));
}
