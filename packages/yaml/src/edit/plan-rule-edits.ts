import { lineEnd } from '../syntax/lines.js';
import { appendItems, appendToSection, type Change, type Data, removeFromSection, removeItems } from './changes.js';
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
    entries.flatMap((entry) =>
      removeItems(outline, entry, list, (item) => isRemovedBy(removals.get(key), ruleAt(item))),
    ),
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

/** An entry stays if it has a comment, or if it fixes where another of its name is read. */
export function removeBareEntries(outline: Outline, keys: ReadonlySet<string>): Change[] {
  const { text } = outline;
  const isBare = ({ node }: Place): boolean =>
    node.kind === 'map' &&
    node.pairs.every(({ name }) => name === 'name') &&
    !/\s#/.test(text.slice(node.outerStart, node.flow ? node.end : lineEnd(text, node.end)));
  const doomed = new Set(
    [...entriesByKey(outline, keys).values()].flatMap((same) =>
      same.every(isBare) ? same.map(({ node }) => node) : [],
    ),
  );
  return removeFromSection(outline, 'plugins', ({ node }) => doomed.has(node));
}
