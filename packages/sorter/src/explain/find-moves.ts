import { foldName } from '@loadstone/model';
import { indexesOutOfSequence } from '@loadstone/model/internal';

/** A plugin that has to be picked up and put elsewhere. Positions count from 0. */
export interface Move {
  readonly name: string;
  readonly from: number;
  readonly to: number;
}

/** The indexes outside a longest increasing run of `values` that holds every fixed one. Those have to be in increasing order. */
export function indexesOutOfSequenceWith(values: readonly number[], isFixed: (value: number) => boolean): number[] {
  const fixed = values.filter(isFixed);
  const [fitting, outside]: [number[], number[]] = [[], []];
  let passed = 0;
  values.forEach((value, index) => {
    if (value === fixed[passed]) passed++;
    else if (value > (fixed[passed - 1] ?? -1) && value < (fixed[passed] ?? Infinity)) fitting.push(index);
    else outside.push(index);
  });
  const moved = indexesOutOfSequence(fitting.map((index) => values[index]!)).map((at) => fitting[at]!);
  return outside.concat(moved).sort((a, b) => a - b);
}

/**
 * The fewest moves that turn one order of some plugins into another. None is a move of a `frozen` plugin, unless
 * those change places among themselves.
 */
export function findMoves(before: readonly string[], after: readonly string[], frozen: readonly string[] = []): Move[] {
  const positions = new Map(before.map((name, position) => [foldName(name), position]));
  const kept = after.flatMap((name, to) => {
    const from = positions.get(foldName(name));
    return from === undefined ? [] : [{ name, from, to }];
  });
  const sources = kept.map(({ from }) => from);
  const fixed = new Set(frozen.map((name) => positions.get(foldName(name))));
  const frozenSources = sources.filter((from) => fixed.has(from));
  for (const at of indexesOutOfSequence(frozenSources)) fixed.delete(frozenSources[at]);
  return indexesOutOfSequenceWith(sources, (from) => fixed.has(from)).map((index) => kept[index]!);
}
