import { BitSet } from '../graph/bit-set.js';
import type { Demand, OfferHistory } from './offer-history.js';

/** An `after` rule between two nodes. */
export type NodeRule = readonly [earlier: number, later: number];

/**
 * Meets demands with rules, one plugin at a time down the wanted order. A rule for a later plugin cannot help an
 * earlier one, so a rule that is needed when its plugin is done is needed for good.
 */
class RuleChooser {
  readonly rules: NodeRule[] = [];
  /** Whether any rule names another plugin than the one in its demand. */
  hasRelayed = false;
  readonly #history: OfferHistory;
  readonly #mayRelay: boolean;
  /** By the hard rules and those chosen. Unlike offers, they hold at every moment. */
  readonly #predecessors: number[][];
  readonly #ancestors: readonly BitSet[];

  constructor(history: OfferHistory, hardPredecessors: readonly (readonly number[])[], mayRelay: boolean) {
    this.#history = history;
    this.#mayRelay = mayRelay;
    this.#predecessors = hardPredecessors.map((nodes) => [...nodes]);
    this.#ancestors = BitSet.matrix(hardPredecessors.length, hardPredecessors.length);
  }

  /** `demands` are all for `node`, nearest first: a rule for a far plugin never meets a near one's demand. */
  meet(node: number, demands: readonly Demand[]): void {
    const predecessors = this.#predecessors[node]!;
    const hardCount = predecessors.length;
    const causes: Demand[] = [];
    this.#gatherAncestors(node);
    for (const demand of demands) {
      if (this.#isMet(demand)) continue;
      const earlier = this.#mayRelay ? this.#lastFollower(demand) : demand.earlier;
      predecessors.push(earlier);
      causes.push(demand);
      this.#ancestors[node]!.unite(this.#ancestors[earlier]!).add(earlier);
    }

    // A relay, though, may be nearer than the demands before its own, and meet those too.
    const lastRelay = causes.findLastIndex(({ earlier }, i) => earlier !== predecessors[hardCount + i]);
    for (let i = lastRelay - 1; i >= 0; i--) {
      const [earlier] = predecessors.splice(hardCount + i, 1);
      const isIdle = this.#history.meets(causes[i]!, this.#predecessors) && this.#meetsAll(node, demands);
      if (!isIdle) predecessors.splice(hardCount + i, 0, earlier!);
    }
    if (lastRelay > 0) this.#gatherAncestors(node);
    this.hasRelayed ||= lastRelay >= 0;
    for (const earlier of predecessors.slice(hardCount)) this.rules.push([earlier, node]);
  }

  #isMet(demand: Demand): boolean {
    return this.#ancestors[demand.later]!.has(demand.earlier) || this.#history.meets(demand, this.#predecessors);
  }

  #meetsAll(node: number, demands: readonly Demand[]): boolean {
    this.#gatherAncestors(node);
    return demands.every((demand) => this.#isMet(demand));
  }

  #gatherAncestors(node: number): void {
    const ancestors = this.#ancestors[node]!.clear();
    for (const earlier of this.#predecessors[node]!) ancestors.unite(this.#ancestors[earlier]!).add(earlier);
  }

  /** The last plugin before `later` that `earlier` is tied to. A rule that names it serves all that precede it. */
  #lastFollower({ earlier, later }: Demand): number {
    const { wanted, place } = this.#history;
    let at = place[later]! - 1;
    while (wanted[at] !== earlier && !this.#ancestors[wanted[at]!]!.has(earlier)) at--;
    return wanted[at]!;
  }
}

/**
 * Few rules that meet all the demands, of which none could be left out. Rules between the very plugins in conflict
 * are the clearest, but where many plugins pass the same ones, relaying through other plugins takes far fewer.
 */
export function chooseRules(
  demands: readonly Demand[],
  history: OfferHistory,
  hardPredecessors: readonly (readonly number[])[],
  onTurn: (share: number) => void,
): readonly NodeRule[] {
  if (demands.length === 0) return [];
  const { wanted, place } = history;
  const demandsFor = Array.from(wanted, (): Demand[] => []);
  for (const demand of demands) demandsFor[demand.later]!.push(demand);
  for (const list of demandsFor) list.sort((a, b) => place[b.earlier]! - place[a.earlier]!);

  const choose = (mayRelay: boolean, mostRules: number, done: number): RuleChooser => {
    const chooser = new RuleChooser(history, hardPredecessors, mayRelay);
    for (let at = 0; at < wanted.length && chooser.rules.length <= mostRules; at++) {
      onTurn(done + at / wanted.length / 2);
      chooser.meet(wanted[at]!, demandsFor[wanted[at]!]!);
    }
    return chooser;
  };
  const relayed = choose(true, Infinity, 0);
  if (!relayed.hasRelayed) return relayed.rules;
  const direct = choose(false, relayed.rules.length, 0.5);
  return direct.rules.length <= relayed.rules.length ? direct.rules : relayed.rules;
}
