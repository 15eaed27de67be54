import { foldName } from '@loadstone/model';
import type { Successors } from '../graph/digraph.js';
import { findCycles, RuleGraph } from '../graph/rule-graph.js';
import type { PluginRule, SortPlugin } from '../input.js';
import { type Link, metadataLink, type TierLink, type TierName } from '../link.js';
import { cycleProblem, type SortProblem } from '../problem.js';

export const TIER_NAMES: readonly TierName[] = ['master', 'non-master', 'blueprint-master'];
const [MASTER, NON_MASTER, BLUEPRINT_MASTER] = [0, 1, 2];
const NOT_EARLY = 2 ** 31 - 1;

/** By its flags. A primary plugin may be sorted in another. */
export function tierOf({ master, blueprint }: SortPlugin): number {
  if (!master) return NON_MASTER;
  return blueprint ? BLUEPRINT_MASTER : MASTER;
}

/** The rules that cannot be dropped, between plugins numbered by their current position. */
export class HardRules {
  readonly plugins: readonly SortPlugin[];
  /** Indexes into `TIER_NAMES`. */
  readonly tiers: Uint8Array;
  /** Within tiers only. Early loaders form a chain, and the last of it precedes the rest of its tier. */
  readonly successors: Successors;
  readonly problems: SortProblem[] = [];
  readonly #indexes = new Map<string, number>();
  readonly #named: RuleGraph<Link>;
  readonly #earlyRank: Int32Array;
  readonly #earlyLoaders: readonly number[];
  readonly #primaries: ReadonlySet<number>;

  constructor(plugins: readonly SortPlugin[], earlyLoaders: readonly string[], primaryPlugins: readonly string[]) {
    this.plugins = plugins;
    this.tiers = Uint8Array.from(plugins, tierOf);
    plugins.forEach(({ name }, plugin) => {
      const key = foldName(name);
      if (this.#indexes.has(key)) this.problems.push({ kind: 'duplicate-plugin', plugin: name });
      else this.#indexes.set(key, plugin);
    });

    const sortedAmong = (names: readonly string[]): number[] => names.flatMap((name) => this.indexOf(name) ?? []);
    this.#primaries = new Set(sortedAmong(primaryPlugins));
    const hasMasters = this.tiers.some((tier, plugin) => tier === MASTER && !this.#primaries.has(plugin));
    for (const plugin of this.#primaries) this.tiers[plugin] = hasMasters ? MASTER : NON_MASTER;

    this.#earlyLoaders = [...new Set([...this.#primaries, ...sortedAmong(earlyLoaders)])];
    this.#earlyRank = new Int32Array(plugins.length).fill(NOT_EARLY);
    this.#earlyLoaders.forEach((plugin, rank) => {
      this.#earlyRank[plugin] = rank;
    });

    this.#named = new RuleGraph(plugins.length);
    for (let plugin = 0; plugin < plugins.length; plugin++) this.#addNamedRules(plugin);
    const withinTiers = this.#named.successors.map((laters, earlier) =>
      laters.filter((later) => this.tiers[later] === this.tiers[earlier]),
    );
    this.#findTierConflicts();
    this.#findLoops(withinTiers);
    this.successors = this.#withEarlyLoaders(withinTiers);
  }

  indexOf(name: string): number | undefined {
    return this.#indexes.get(foldName(name));
  }

  /** Every hard rule that directly puts one plugin before another, tiers aside. */
  rulesBetween(earlier: number, later: number): readonly Link[] {
    const named = this.#named.rulesBetween(earlier, later);
    if (this.#earlyRank[earlier]! >= this.#earlyRank[later]!) return named;
    const link = { kind: 'early-loader', ...this.#pair(earlier, later) } as const;
    if (this.#primaries.has(earlier)) return [...named, { ...link, primary: true }];
    return this.tiers[earlier] === this.tiers[later] ? [...named, link] : named;
  }

  isEarlyLoader(plugin: number): boolean {
    return this.#earlyRank[plugin] !== NOT_EARLY;
  }

  tierLink(earlier: number, later: number): TierLink {
    const [earlierTier, laterTier] = [TIER_NAMES[this.tiers[earlier]!]!, TIER_NAMES[this.tiers[later]!]!];
    return { kind: 'tier', ...this.#pair(earlier, later), earlierTier, laterTier };
  }

  #pair(earlier: number, later: number): { earlier: string; later: string } {
    return { earlier: this.plugins[earlier]!.name, later: this.plugins[later]!.name };
  }

  #addNamedRules(later: number): void {
    const { name, masters = [], req = [], after = [] } = this.plugins[later]!;
    for (const master of masters) {
      const earlier = this.indexOf(master);
      if (earlier === undefined) continue;
      if (this.tiers[earlier] === BLUEPRINT_MASTER && this.tiers[later] !== BLUEPRINT_MASTER) {
        this.problems.push({ kind: 'blueprint-master', plugin: name, master: this.plugins[earlier]!.name });
      } else {
        this.#named.add(earlier, later, { kind: 'master', earlier: this.plugins[earlier]!.name, later: name });
      }
    }
    for (const rule of req) this.#addMetadataRule('requirement', rule, later);
    for (const rule of after) this.#addMetadataRule('load-after', rule, later);
  }

  #addMetadataRule(kind: 'requirement' | 'load-after', given: PluginRule, later: number): void {
    const rule = typeof given === 'string' ? { name: given } : given;
    const earlier = this.indexOf(rule.name);
    if (earlier === undefined) return;
    this.#named.add(earlier, later, metadataLink(kind, this.plugins[earlier]!.name, this.plugins[later]!.name, rule));
  }

  #findTierConflicts(): void {
    const conflict = (earlier: number, later: number, rules: readonly Link[]): void => {
      this.problems.push(
        cycleProblem('plugins', [
          rules,
          this.#primaries.has(later) ? this.rulesBetween(later, earlier) : [this.tierLink(later, earlier)],
        ]),
      );
    };
    this.#named.successors.forEach((laters, earlier) => {
      for (const later of laters) {
        if (this.tiers[earlier]! > this.tiers[later]!) conflict(earlier, later, this.rulesBetween(earlier, later));
      }
    });

    const masters = [...this.tiers.keys()].filter((plugin) => this.tiers[plugin] === MASTER);
    for (const early of this.#earlyLoaders) {
      if (this.tiers[early] !== NON_MASTER || masters.length === 0) continue;
      const master = masters.find((plugin) => this.#earlyRank[plugin]! > this.#earlyRank[early]!) ?? masters[0]!;
      conflict(early, master, [{ kind: 'early-loader', ...this.#pair(early, master) }]);
    }
  }

  #findLoops(withinTiers: Successors): void {
    // A loop through an early loader holds a named rule against that order, so only those pairs need the edge.
    const successors = withinTiers.map((laters) => [...laters]);
    withinTiers.forEach((laters, earlier) => {
      for (const later of laters) {
        if (this.#earlyRank[later]! < this.#earlyRank[earlier]!) successors[later]!.push(earlier);
      }
    });
    this.problems.push(...findCycles('plugins', successors, (a, b) => this.rulesBetween(a, b)));
  }

  #withEarlyLoaders(successors: number[][]): Successors {
    const lastEarly = new Map<number, number>();
    const follow = (plugin: number): void => {
      const early = lastEarly.get(this.tiers[plugin]!);
      if (early !== undefined) successors[early]!.push(plugin);
    };
    for (const plugin of this.#earlyLoaders) {
      follow(plugin);
      lastEarly.set(this.tiers[plugin]!, plugin);
    }
    for (let plugin = 0; plugin < successors.length; plugin++) if (!this.isEarlyLoader(plugin)) follow(plugin);
    return successors;
  }
}
