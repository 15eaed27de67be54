/** Merges by halves, which keeps thousands of repeats from costing quadratic time. */
function mergeAll<T>(items: readonly T[], merge: (earlier: T, later: T) => T): T {
  if (items.length === 1) return items[0] as T;
  const middle = items.length >> 1;
  return merge(mergeAll(items.slice(0, middle), merge), mergeAll(items.slice(middle), merge));
}

/** Merges items that share a key, in the place of the first. An item with no key is left alone. */
export function mergeRepeats<T>(
  items: readonly T[],
  keyOf: (item: T) => string | undefined,
  merge: (earlier: T, later: T) => T,
  onRepeat: (repeat: T, first: T) => void,
): T[] {
  const firsts: T[] = [];
  const places = new Map<string, number>();
  const repeated = new Map<number, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const place = key === undefined ? undefined : places.get(key);
    if (place === undefined) {
      if (key !== undefined) places.set(key, firsts.length);
      firsts.push(item);
    } else {
      const same = repeated.get(place) ?? [firsts[place] as T];
      onRepeat(item, same[0] as T);
      same.push(item);
      repeated.set(place, same);
    }
  }
  for (const [place, same] of repeated) firsts[place] = mergeAll(same, merge);
  return firsts;
}
