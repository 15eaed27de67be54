import { DEFAULT_GROUP_NAME } from '@loadstone/model';
import type { GroupDetails, GroupSurvey } from '../groups/survey-groups.js';

type Side = 'links' | 'followers';

/** Finds the place of a removed group in the new masterlist. What many of them share is worked out once. */
export class NearestSuccessor {
  readonly #after: GroupSurvey;
  readonly #old: ReadonlyMap<string, GroupDetails>;
  readonly #ranks: ReadonlyMap<string, number>;
  readonly #newcomersByDescription = new Map<string, string[]>();
  readonly #survivors: Record<Side, Map<string, string[]>> = { links: new Map(), followers: new Map() };
  readonly #firstNewcomers = new Map<string, string | undefined>();
  readonly #hasCycle: boolean;

  constructor(before: GroupSurvey, after: GroupSurvey) {
    this.#after = after;
    this.#old = new Map(before.groups.map((group) => [group.name, group]));
    this.#ranks = new Map(after.order.map((name, rank) => [name, rank]));
    this.#hasCycle = after.problems.some(({ kind }) => kind === 'cycle');
    for (const { name, description } of after.groups) {
      if (description === '' || this.#old.has(name)) continue;
      if (!this.#newcomersByDescription.get(description)?.push(name))
        this.#newcomersByDescription.set(description, [name]);
    }
  }

  /** A new group that stands where the removed one stood, else the nearest group before it, else after it. */
  of({ name, description }: GroupDetails): string {
    const [earlier, later] = [this.#nearestSurvivors(name, 'links'), this.#nearestSurvivors(name, 'followers')];
    if (earlier.length + later.length === 0) return DEFAULT_GROUP_NAME;
    const { order, pathBetween } = this.#after;
    const lastEarlier = earlier.reduce((last, other) => Math.max(last, this.#rankOf(other)), -1);
    const firstLater = later.reduce((first, other) => Math.min(first, this.#rankOf(other)), order.length);
    // Around a cycle, the order says nothing of which groups can lie between two others.
    const [from, to] = this.#hasCycle ? [-1, order.length] : [lastEarlier, firstLater];
    const standsBetween = (group: string): boolean =>
      this.#rankOf(group) > from &&
      this.#rankOf(group) < to &&
      earlier.every((other) => pathBetween(other, group)) &&
      later.every((other) => pathBetween(group, other));
    const firstNewcomer = (): string | undefined => {
      const place = JSON.stringify([earlier, later]);
      if (!this.#firstNewcomers.has(place)) {
        let rank = from + 1;
        while (rank < to && (this.#old.has(order[rank] as string) || !standsBetween(order[rank] as string))) rank++;
        this.#firstNewcomers.set(place, rank < to ? order[rank] : undefined);
      }
      return this.#firstNewcomers.get(place);
    };
    const renamed = this.#newcomersByDescription.get(description)?.find(standsBetween) ?? firstNewcomer();
    return renamed ?? order[lastEarlier] ?? (later[0] as string);
  }

  #rankOf(name: string): number {
    return this.#ranks.get(name) as number;
  }

  #survives(name: string): boolean {
    return this.#ranks.has(name) && this.#old.has(name);
  }

  #neighbours(name: string, side: Side): Set<string> {
    return new Set(this.#old.get(name)?.[side].map((link) => link.name));
  }

  /** Nearest first. Along a chain of removed groups the answer is the same for all. */
  #nearestSurvivors(name: string, side: Side): string[] {
    const known = this.#survivors[side];
    const chain = new Set([name]);
    let [end, met] = [name, new Set<string>()];
    for (end of chain) {
      if (known.has(end)) break;
      met = this.#neighbours(end, side);
      const [only] = met;
      if (only !== undefined && met.size === 1 && !this.#survives(only)) chain.add(only);
    }
    let survivors = known.get(end);
    if (!survivors) {
      for (const other of met)
        if (!this.#survives(other)) for (const next of this.#neighbours(other, side)) met.add(next);
      survivors = [...met].filter((other) => this.#survives(other));
    }
    for (const member of chain) known.set(member, survivors);
    return survivors;
  }
}
