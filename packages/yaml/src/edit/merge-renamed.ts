import { createGroup, extendGroup, type Group } from '@loadstone/model';
import type { Renames } from './passes.js';

/** What renames do to a file's definitions where several come to share a name. All names are still the old ones. */
export interface Merges {
  /** Each definition that takes in others, with what they said. */
  readonly keepers: Map<string, Group>;
  readonly absorbed: Set<string>;
}

/** Whether the renames make one group of a link's two ends, so that the link has to go. */
export function collapses(renames: Renames, later: string, earlier: string): boolean {
  return later !== earlier && (renames.get(later) ?? later) === (renames.get(earlier) ?? earlier);
}

/** The definition that has the new name stays, or else the first to be given it. The description further down wins. */
export function mergesOf(groups: readonly Group[], renames: Renames): Merges {
  const places = new Map(groups.map(({ name }, place) => [name, place]));
  const sharers = new Map<string, number[]>();
  for (const [from, to] of renames) {
    const same = sharers.get(to) ?? (places.has(to) ? [places.get(to) as number] : []);
    if (places.has(from)) same.push(places.get(from) as number);
    sharers.set(to, same);
  }
  const merges: Merges = { keepers: new Map(), absorbed: new Set() };
  for (const [first, ...others] of sharers.values()) {
    if (first === undefined || others.length === 0) continue;
    const keeper = groups[first] as Group;
    // The links are united once, at the end, as there may be thousands of definitions.
    let merged = createGroup({ ...keeper, after: [] });
    for (const place of others) {
      const other = createGroup({ ...(groups[place] as Group), after: [] });
      merged = place > first ? extendGroup(merged, other) : extendGroup(other, merged);
      merges.absorbed.add(other.name);
    }
    const after = [first, ...others].flatMap((place) => {
      const { name, after: links } = groups[place] as Group;
      return links.filter((earlier) => !collapses(renames, name, earlier));
    });
    merges.keepers.set(keeper.name, createGroup({ ...merged, name: keeper.name, after }));
  }
  return merges;
}
