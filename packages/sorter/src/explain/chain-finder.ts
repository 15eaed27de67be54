import { BitSet } from '../graph/bit-set.js';
import { reverseEdges } from '../graph/digraph.js';
import { groupPath } from '../groups/group-path.js';
import { frozenLink, type GroupPathLink, type Link, type Membership } from '../link.js';
import { forEachGroupOffer } from '../steps/group-offers.js';
import type { Rules } from '../steps/read-rules.js';
import type { SolvedTier } from '../steps/solution.js';
import { hardSuccessors } from '../steps/split-into-tiers.js';

/** For each group, the plugins that were offered before its own. */
type GroupOffers = ReadonlyMap<number, BitSet>;

export function membershipOf({ groups, groupOf, hard }: Rules, position: number): Membership {
  const origin = hard.plugins[position]!.groupOrigin;
  return { group: groups.names[groupOf[position]!]!, ...(origin && { origin }) };
}

/** The rule by which the groups of two plugins order them, if they do. */
export function groupLink(rules: Rules, earlier: number, later: number): GroupPathLink | undefined {
  const path = groupPath(rules.groups, rules.groupOf[earlier]!, rules.groupOf[later]!);
  if (!path?.length) return undefined;
  return {
    kind: 'group',
    earlier: rules.hard.plugins[earlier]!.name,
    later: rules.hard.plugins[later]!.name,
    earlierIn: membershipOf(rules, earlier),
    laterIn: membershipOf(rules, later),
    path,
  };
}

/** Searches one tier's accepted rules for the shortest chain between two of its nodes. */
export class ChainFinder {
  readonly #rules: Rules;
  readonly #solved: SolvedTier;
  readonly #hardPredecessors: readonly (readonly number[])[];
  readonly #frozen: BitSet;
  #allGroupOffers?: GroupOffers;

  constructor(rules: Rules, solved: SolvedTier) {
    this.#rules = rules;
    this.#solved = solved;
    this.#hardPredecessors = reverseEdges(hardSuccessors(rules, solved.tier));
    this.#frozen = solved.order.createSet();
    solved.tier.positions.forEach((position, node) => {
      if (rules.freezing?.isFrozen.has(position)) this.#frozen.add(node);
    });
  }

  /** `earlier` must be forced before `later`. */
  chain(earlier: number, later: number): Link[] {
    if (this.#solved.dropped.get(later)?.has(earlier)) {
      // Only what was accepted before the dropped offer can have beaten it.
      return (
        this.#search(earlier, later, new Map(), false) ??
        this.#search(earlier, later, this.#groupOffers({ source: later, target: earlier }), false)!
      );
    }
    this.#allGroupOffers ??= this.#groupOffers();
    return this.#search(earlier, later, this.#allGroupOffers, true)!;
  }

  /** Replays the offers, stopping short of the pair `until`. */
  #groupOffers(until?: { source: number; target: number }): GroupOffers {
    const { tier, order } = this.#solved;
    const offers = new Map<number, BitSet>();
    let isDone = false;
    forEachGroupOffer(this.#rules.groups, tier, (sources, group) => {
      if (isDone) return;
      const offered = offers.get(group) ?? order.createSet();
      isDone = until !== undefined && group === this.#groupOf(until.target) && sources.has(until.source);
      const made = isDone ? order.createSet().addRange(0, until!.source).intersect(sources) : sources;
      offers.set(group, offered.unite(made));
    });
    return offers;
  }

  #groupOf(node: number): number {
    return this.#rules.groupOf[this.#solved.tier.positions[node]!]!;
  }

  /** Breadth-first from `later` back to `earlier`, through the nodes that lie between them. */
  #search(earlier: number, later: number, groupOffers: GroupOffers, withOverlaps: boolean): Link[] | undefined {
    const { tier, order, overlaps } = this.#solved;
    const { hard } = this.#rules;
    const [candidates, found] = BitSet.matrix(2, order.size) as [BitSet, BitSet];
    const unvisited = order.createSet().copy(order.descendants[earlier]!).add(earlier);
    const steps = new Map<number, { to: number; describe: () => Link }>();
    const queue = [later];

    for (const to of queue) {
      const position = tier.positions[to]!;
      const reach = (from: number, describe: () => Link): void => {
        if (!unvisited.has(from)) return;
        unvisited.delete(from);
        steps.set(from, { to, describe });
        queue.push(from);
      };
      const hardRule = (from: number): Link | undefined => hard.rulesBetween(tier.positions[from]!, position)[0];
      // An offer was accepted exactly when the final order agrees with it.
      candidates.copy(order.ancestors[to]!).intersect(unvisited);

      // `earlier` is tried apart from the list because an early loader's rules are not all listed.
      for (const from of [earlier, ...this.#hardPredecessors[to]!]) {
        const rule = candidates.has(from) ? hardRule(from) : undefined;
        if (rule) reach(from, () => rule);
      }
      for (const from of this.#frozen.has(to) ? found.copy(this.#frozen).intersect(candidates).items() : []) {
        reach(from, () => frozenLink(tier.plugins[from]!.name, tier.plugins[to]!.name));
      }
      const offered = groupOffers.get(this.#groupOf(to));
      for (const from of offered ? found.copy(offered).intersect(candidates).items() : []) {
        reach(from, () => groupLink(this.#rules, tier.positions[from]!, position)!);
      }
      if (withOverlaps && unvisited.has(earlier)) {
        for (const from of overlaps.focusOn(to, found).intersect(candidates).items()) {
          if (overlaps.lead(from) >= 0) continue;
          reach(from, () => {
            overlaps.focusOn(to, found);
            return overlaps.linkFrom(from);
          });
        }
      }
      if (steps.has(earlier)) break;
    }

    const chain: Link[] = [];
    for (let step = steps.get(earlier); step; step = steps.get(step.to)) chain.push(step.describe());
    return chain.length > 0 ? chain : undefined;
  }
}
