/** The indexes outside a longest increasing run of `values`: the fewest items to move so that all are in order. */
export function indexesOutOfSequence(values: readonly number[]): number[] {
  const tails: number[] = [];
  const tailValues: number[] = [];
  const previous = new Int32Array(values.length);
  values.forEach((value, index) => {
    let [low, high] = [0, tails.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((tailValues[middle] ?? value) < value) low = middle + 1;
      else high = middle;
    }
    previous[index] = tails[low - 1] ?? -1;
    tails[low] = index;
    tailValues[low] = value;
  });
  const stays = new Uint8Array(values.length);
  for (let index = tails.at(-1) ?? -1; index >= 0; index = previous[index] ?? -1) stays[index] = 1;
  return [...values.keys()].filter((index) => !stays[index]);
}
