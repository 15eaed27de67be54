import { mergeMetadata } from '@loadstone/merge';
import { foldName } from '@loadstone/model';
import type { Move } from '@loadstone/sorter';
import { among } from '../curating/frozen-names.js';
import type { LoadOrder, Metadata } from '../load/index.js';
import { findGameIndexes } from '../show/index.js';
import { isIdle } from '../sort/idle-plugins.js';
import type { SortedLoadOrder } from '../sort/index.js';
import type { OrderRow } from './views.js';

function mentionedBy({ userlists }: Metadata): (name: string) => boolean {
  const documents = userlists.map(({ document }) => document);
  const own = mergeMetadata(...documents);
  const named = new Set(
    documents
      .flatMap(({ plugins }) => plugins)
      .flatMap(({ after, req, inc }) => [...after, ...req, ...inc])
      .map(({ name }) => foldName(name)),
  );
  return (name) => named.has(foldName(name)) || own.metadataOf(name) !== undefined;
}

interface Context {
  readonly metadata: Metadata;
  /** The game's own, which the moves are counted from. */
  readonly loadOrder: LoadOrder;
  readonly moves: readonly Move[];
  readonly decisive?: readonly string[];
}

/** False flags are left out, to travel light. */
export function viewRows(
  { order, groupOf }: SortedLoadOrder,
  { metadata, loadOrder, moves, decisive = [] }: Context,
): OrderRow[] {
  const current = loadOrder.plugins.map(({ name }) => name);
  const positions = new Map(current.map((name, position) => [name, position]));
  const moved = new Set(moves.map(({ to }) => to));
  const indexes = findGameIndexes(loadOrder, order);
  const isMine = mentionedBy(metadata);
  const isFrozen = among(loadOrder.curation?.frozen ?? []);
  const hasFrozen = order.some(isFrozen);
  const isDecisive = among(decisive);
  return order.map((name, position) => {
    const from = positions.get(name) ?? position;
    const plugin = loadOrder.plugins[from];
    return {
      name,
      position,
      from,
      group: groupOf.get(name) ?? '',
      index: indexes.get(name),
      moved: moved.has(position) || undefined,
      master: plugin?.master || undefined,
      light: plugin?.light || undefined,
      inactive: plugin?.active === false || undefined,
      mine: isMine(name) || undefined,
      frozen: isFrozen(name) || undefined,
      isNew: (hasFrozen && !isFrozen(name) && !(plugin && isIdle(loadOrder, plugin))) || undefined,
      decisive: isDecisive(name) || undefined,
    };
  });
}
