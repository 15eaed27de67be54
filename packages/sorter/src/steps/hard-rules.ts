import { foldName } from '@loadstone/model';
import { type Successors, topologicalOrder } from '../graph/digraph.js';
import { findCycles } from '../graph/rule-graph.js';
import { nameIn, type SortInput, type SortPlugin } from '../input.js';
import { type Link, metadataLink, type TierLink, type TierName } from '../link.js';
import { cycleProblem, type SortProblem } from '../problem.js';

export const TIER_NAMES: readonly TierName[] = ['master', 'non-master', 'blueprint-master'];
const [MASTER, NON_MASTER, BLUEPRINT_MASTER] = [0, 1, 2];
const NONE: readonly never[] = [];
const NOT_EARLY = 2 ** 31 - 1;

/** By its flags. A primary plugin may be sorted in another. */
export function tierOf({ master, blueprint }: SortPlugin): number {
  if (!master) return NON_MASTER;
  return blueprint ? BLUEPRINT_MASTER : MASTER;
}

/** Whether to leave out the `req` and `after` rules between two plugins. */
type SetAside = (earlier: number, later: number) => boolean;

/** The rules that cannot be dropped, between plugins numbered by their current position. */
export class HardRules {
  readonly plugins: readonly SortPlugin[];
  /** Indexes into `TIER_NAMES`. */
  readonly tiers: Uint8Array;
  /** Within tiers only. Early loaders form a chain, and the last of it precedes the rest of its tier. */
  readonly successors: Successors;
  readonly problems: SortProblem[] = [];
  readonly #indexes = new Map<string, number>();
  /** Spares folding the names that are spelt as their plugin's, which is nearly all. */
  readonly #indexesAsSpelt = new Map<string, number>();
  /** By later plugin and then by earlier one. Only problems and explanations need them, so they are made when asked for. */
  readonly #namedRules: Map<number, Link[]>[] = [];
  readonly #earlyRank: Int32Array;
  readonly #earlyLoaders: readonly number[];
  readonly #primaries: ReadonlySet<number>;
  readonly #isSetAside: SetAside | undefined;

  constructor({ plugins, earlyLoaders = NONE, primaryPlugins = NONE }: SortInput, isSetAside?: SetAside) {
    this.plugins = plugins;
    this.#isSetAside = isSetAside;
    this.tiers = new Uint8Array(plugins.map(tierOf));
    plugins.forEach(({ name }, plugin) => {
      const key = foldName(name);
      if (this.#indexes.has(key)) this.problems.push({ kind: 'duplicate-plugin', plugin: name });
      else this.#indexes.set(key, plugin);
      this.#indexesAsSpelt.set(name, this.#indexes.get(key)!);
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

    const withinTiers = plugins.map((): number[] => []);
    const againstTiers: [earlier: number, later: number][] = [];
    for (let plugin = 0; plugin < plugins.length; plugin++) this.#addNamedEdges(plugin, withinTiers, againstTiers);
    this.#findTierConflicts(againstTiers);
    this.successors = this.#withEarlyLoaders(withinTiers.map((laters) => laters.slice()));
    if (topologicalOrder(this.successors).length < plugins.length) this.#findLoops(withinTiers);
  }

  indexOf(name: string): number | undefined {
    return this.#indexesAsSpelt.get(name) ?? this.#indexes.get(foldName(name));
  }

  /** Every hard rule that directly puts one plugin before another, tiers aside. */
  rulesBetween(earlier: number, later: number): readonly Link[] {
    this.#namedRules[later] ??= this.#listNamedRules(later);
    const named = this.#namedRules[later].get(earlier) ?? [];
    if (this.#earlyRank[earlier]! >= this.#earlyRank[later]!) return named;
    const link = { kind: 'early-loader', ...this.#pair(earlier, later) } as const;
    if (this.#primaries.has(earlier)) return [...named, { ...link, primary: true }];
    return this.tiers[earlier] === this.tiers[later] ? [...named, link] : named;
  }

  /** Whether there is an order that keeps them all. */
  canHold(): boolean {
    return this.problems.every(({ kind }) => kind === 'blueprint-master');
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

  /** The game loads a blueprint master last, even if an ordinary plugin has it as a master. */
  #isIgnoredMaster(master: number, plugin: number): boolean {
    return this.tiers[master] === BLUEPRINT_MASTER && this.tiers[plugin] !== BLUEPRINT_MASTER;
  }

  #addNamedEdges(later: number, withinTiers: number[][], againstTiers: [number, number][]): void {
    const { name, masters = NONE, req = NONE, after = NONE } = this.plugins[later]!;
    const { tiers } = this;
    const rules = req.length + after.length > 0 ? [...masters, ...req, ...after] : masters;
    for (let i = 0; i < rules.length; i++) {
      const earlier = this.indexOf(nameIn(rules[i]!));
      if (earlier === undefined || tiers[earlier]! < tiers[later]!) continue;
      if (i >= masters.length && this.#isSetAside?.(earlier, later)) continue;
      if (tiers[earlier] === tiers[later]) {
        if (withinTiers[earlier]!.at(-1) !== later) withinTiers[earlier]!.push(later);
      } else if (i < masters.length && this.#isIgnoredMaster(earlier, later)) {
        this.problems.push({ kind: 'blueprint-master', plugin: name, master: this.plugins[earlier]!.name });
      } else {
        againstTiers.push([earlier, later]);
      }
    }
  }

  #listNamedRules(later: number): Map<number, Link[]> {
    const { masters = NONE, req = NONE, after = NONE } = this.plugins[later]!;
    const links = new Map<number, Link[]>();
    for (const [kind, rules] of [
      ['master', masters],
      ['requirement', req],
      ['load-after', after],
    ] as const) {
      for (const rule of rules) {
        const earlier = this.indexOf(nameIn(rule));
        if (earlier === undefined) continue;
        if (kind === 'master' ? this.#isIgnoredMaster(earlier, later) : this.#isSetAside?.(earlier, later)) continue;
        const pair = this.#pair(earlier, later);
        const origin = typeof rule === 'string' ? {} : rule;
        const link = kind === 'master' ? { kind, ...pair } : metadataLink(kind, pair.earlier, pair.later, origin);
        links.set(earlier, [...(links.get(earlier) ?? []), link]);
      }
    }
    return links;
  }

  #findTierConflicts(againstTiers: [earlier: number, later: number][]): void {
    const conflict = (earlier: number, later: number, rules: readonly Link[]): void => {
      const back = this.#primaries.has(later) ? this.rulesBetween(later, earlier) : [this.tierLink(later, earlier)];
      this.problems.push(cycleProblem('plugins', [rules, back]));
    };
    againstTiers
      .sort(([a], [b]) => a - b)
      .forEach(([earlier, later], i) => {
        const isRepeat = againstTiers[i - 1]?.[0] === earlier && againstTiers[i - 1]?.[1] === later;
        if (!isRepeat) conflict(earlier, later, this.rulesBetween(earlier, later));
      });

    for (const early of this.tiers.includes(MASTER) ? this.#earlyLoaders : []) {
      if (this.tiers[early] !== NON_MASTER) continue;
      const masters = [...this.tiers.keys()].filter((plugin) => this.tiers[plugin] === MASTER);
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
