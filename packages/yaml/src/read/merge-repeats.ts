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
  const byKey = new Map<string | number, [T, ...T[]]>();
  items.forEach((item, index) => {
    const key = keyOf(item) ?? index;
    const same = byKey.get(key);
    if (same) onRepeat(item, same[0]);
    if (same) same.push(item);
    else byKey.set(key, [item]);
  });
  return Array.from(byKey.values(), (same) => mergeAll(same, merge));
}
