import { lineEnd } from '../syntax/lines.js';
import {
  type Alias,
  type Anchor,
  childrenOf,
  descendantsOf,
  isNull,
  type Mapping,
  type Node,
  type Pair,
} from '../syntax/nodes.js';
import type { Change } from './changes.js';
import { copyNode, copyPair } from './copy-node.js';
import { insertFlowMembers } from './flow-splices.js';
import { type Outline, type Place, pathTo } from './outline.js';
import { erase, insert, type Splice, skipSpaces, skipSpacesBack, startsLine } from './splice.js';
import { columnOf, type Style } from './style.js';

/** An alias of a scalar is replaced or moved as a whole, so it needs no copy. */
function isBorrowed({ node, value, inherited }: Place): boolean {
  return inherited === true || (node.kind === 'alias' && (value.kind !== 'scalar' || isNull(value)));
}

/** An alias can be copied to a later place if no other anchor has its name. */
function findPortableAliases({ root }: Outline): (alias: Alias) => boolean {
  const counts = new Map<string, number>();
  for (const { anchor } of root ? descendantsOf(root.node) : []) {
    if (anchor) counts.set(anchor.name, (counts.get(anchor.name) ?? 0) + 1);
  }
  return ({ name }) => counts.get(name) === 1;
}

/**
 * Gives each place that is about to change its own copy of what it has through an alias or a merge key, one level
 * at a time. The meaning stays the same. Empty when nothing is borrowed.
 */
export function unshare(outline: Outline, changes: readonly Change[], { eol }: Style): Splice[] {
  const borrowed = changes.flatMap(({ at }) => pathTo(at).find(isBorrowed) ?? []);
  if (borrowed.length === 0) return [];
  const { text } = outline;
  const isPortable = findPortableAliases(outline);
  const overrides = new Map<Mapping, Set<Pair>>();
  const copies = new Map<Node, Splice>();
  for (const { node, value, parent, pair, inherited } of borrowed) {
    const map = parent?.value as Mapping;
    if (inherited) overrides.set(map, (overrides.get(map) ?? new Set<Pair>()).add(pair as Pair));
    else if (!copies.has(node))
      copies.set(node, { start: node.start, end: node.end, text: copyNode(text, value, isPortable) });
  }
  const additions = [...overrides].flatMap(([map, pairs]) => {
    const added = [...pairs].map((pair) => copyPair(text, pair, isPortable));
    if (map.flow) return insertFlowMembers(text, map, added, eol);
    const opening = eol + ' '.repeat(columnOf(text, map.start));
    return insert(lineEnd(text, map.end), opening + added.join(opening));
  });
  return [...copies.values(), ...additions];
}

/** The nodes whose text a change takes away. */
function removedBy(change: Change): readonly Node[] {
  if (change.kind === 'remove')
    return change.members.flatMap((member) => ('key' in member ? [member.key, member.value] : member));
  if (change.kind === 'narrow-merge') return [change.merge.value];
  if (change.kind !== 'replace' && change.kind !== 'clear') return [];
  const { node } = change.at;
  const becomesAlias = change.kind === 'replace' && change.alias !== undefined;
  return node.kind === 'alias' || becomesAlias ? [node] : childrenOf(node);
}

/** The nodes that stay, but come to mean something else. */
function alteredBy({ kind, at }: Change): Node[] {
  const isOnlyWrapped = kind === 'append' && at.value.kind === 'scalar' && !isNull(at.value);
  return pathTo(isOnlyWrapped ? at.parent : at).map(({ node }) => node);
}

function eraseAnchor(text: string, { start, end }: Anchor): Splice {
  return startsLine(text, start) ? erase(start, skipSpaces(text, end)) : erase(skipSpacesBack(text, start), end);
}

/**
 * Keeps the meaning of aliases whose anchor is changed or removed: the first of them takes over the anchor and the
 * old value. An alias that is to change just as its anchor does is left to follow it, and its change is dropped.
 */
export function protectAliases(text: string, changes: readonly Change[]): { changes: Change[]; splices: Splice[] } {
  const removed = new Set(changes.flatMap(removedBy).flatMap((node) => descendantsOf(node)));
  const splices: Splice[] = [];
  const handedOver = new Set<Node>();
  for (const node of new Set([...changes.flatMap(alteredBy), ...removed])) {
    const heir = node.anchor?.aliases.find((alias) => !removed.has(alias));
    if (!node.anchor || !heir) continue;
    handedOver.add(node);
    splices.push({ start: heir.start, end: heir.end, text: `&${heir.name} ${copyNode(text, node)}` });
    if (!removed.has(node)) splices.push(eraseAnchor(text, node.anchor));
  }
  const newTexts = new Map(
    changes.flatMap((change) => (change.kind === 'replace' ? [[change.at.node, change.text]] : [])),
  );
  const follows = (change: Change): boolean =>
    change.kind === 'replace' &&
    change.alias === undefined &&
    !removed.has(change.at.value) &&
    change.at.node.kind === 'alias' &&
    newTexts.get(change.at.value) === change.text &&
    !handedOver.has(change.at.value);
  return { changes: changes.filter((change) => !follows(change)), splices };
}
