import { foldName } from '@loadstone/model';

/** A plugin that has to be picked up and put elsewhere. Positions count from 0. */
export interface Move {
  readonly name: string;
  readonly from: number;
  readonly to: number;
}

/** The indexes outside a longest increasing run of `values`. */
export function indexesOutOfSequence(values: readonly number[]): number[] {
  const tails: number[] = [];
  const previous = new Int32Array(values.length);
  values.forEach((value, index) => {
    let [low, high] = [0, tails.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (values[tails[middle]!]! < value) low = middle + 1;
      else high = middle;
    }
    previous[index] = tails[low - 1] ?? -1;
    tails[low] = index;
  });
  const stays = new Uint8Array(values.length);
  for (let index = tails.at(-1) ?? -1; index >= 0; index = previous[index]!) stays[index] = 1;
  return [...values.keys()].filter((index) => !stays[index]);
}

/** The fewest moves that turn one order of some plugins into another. */
export function findMoves(before: readonly string[], after: readonly string[]): Move[] {
  const positions = new Map(before.map((name, position) => [foldName(name), position]));
  const kept = after.flatMap((name, to) => {
    const from = positions.get(foldName(name));
    return from === undefined ? [] : [{ name, from, to }];
  });
  return indexesOutOfSequence(kept.map(({ from }) => from)).map((index) => kept[index]!);
}
