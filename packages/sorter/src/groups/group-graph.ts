import { compareNames, DEFAULT_GROUP_NAME, type Origin, suggestName } from '@loadstone/model';
import { type Successors, topologicalOrder } from '../graph/digraph.js';
import { findCycles, RuleGraph } from '../graph/rule-graph.js';
import type { SortGroup } from '../input.js';
import { type MetadataLink, metadataLink } from '../link.js';
import type { SortProblem, UndefinedGroupProblem } from '../problem.js';

/** Each suggestion scans every group, so a file with thousands of undefined names gets only the first few. */
const MOST_SUGGESTIONS = 100;

function firstLayer(group: SortGroup): number {
  return group.name === DEFAULT_GROUP_NAME ? 0 : (group.definitions?.[0]?.layer ?? 0);
}

/** The origin of a link that has none of its own. */
function originOf(group: SortGroup): Partial<Origin> {
  return group.definitions ? { layer: firstLayer(group) } : {};
}

function linksOf(group: SortGroup): MetadataLink[] {
  const names = new Set(group.after);
  const stated = group.links?.filter(({ name }) => names.has(name)) ?? [];
  for (const { name } of stated) names.delete(name);
  return [
    ...stated.map((link) => metadataLink('group-after', link.name, group.name, link)),
    ...Array.from(names, (name) => metadataLink('group-after', name, group.name, originOf(group))),
    ...Array.from(new Set(group.before), (name) => metadataLink('group-after', group.name, name, originOf(group))),
  ];
}

/** Groups as numbered nodes, in the order that decides which group rules are offered first. */
export class GroupGraph {
  /** Layer by layer, and by name within a layer. */
  readonly names: readonly string[];
  readonly defaultGroup: number;
  /** By the first layer that gives the link, and then by name. */
  readonly successors: Successors;
  /** Every group after those it loads after. Groups on or behind a cycle come last. */
  readonly loadOrder: readonly number[];
  /** Each group's index in `loadOrder`. */
  readonly rank: Int32Array;
  readonly hasCycle: boolean;
  readonly problems: SortProblem[] = [];
  readonly #indexes: ReadonlyMap<string, number>;
  readonly #rules: RuleGraph<MetadataLink>;
  readonly #suggestions = new Map<string, string | undefined>();

  constructor(groups: readonly SortGroup[]) {
    const listed = [{ name: DEFAULT_GROUP_NAME }, ...groups].sort(
      (a, b) => firstLayer(a) - firstLayer(b) || compareNames(a.name, b.name),
    );
    this.names = [...new Set(listed.map(({ name }) => name))];
    this.#indexes = new Map(this.names.map((name, i) => [name, i]));
    this.defaultGroup = this.#indexes.get(DEFAULT_GROUP_NAME)!;

    this.#rules = new RuleGraph(this.names.length);
    for (const link of groups.flatMap(linksOf).sort((a, b) => a.layer - b.layer || compareNames(a.later, b.later))) {
      const [earlier, later] = [this.indexOf(link.earlier), this.indexOf(link.later)];
      const origin = { layer: link.layer, ...(link.location && { location: link.location }) };
      if (earlier === undefined) {
        this.problems.push(this.undefinedGroup(link.earlier, { kind: 'group', name: link.later }, origin));
      } else if (later === undefined) {
        this.problems.push(
          this.undefinedGroup(link.later, { kind: 'group', name: link.earlier, before: true }, origin),
        );
      } else {
        this.#rules.add(earlier, later, link);
      }
    }
    this.successors = this.#rules.successors;
    this.problems.push(...findCycles('groups', this.successors, (a, b) => this.rulesBetween(a, b)));
    this.hasCycle = this.problems.some(({ kind }) => kind === 'cycle');

    this.loadOrder = [...new Set([...topologicalOrder(this.successors), ...this.names.keys()])];
    this.rank = new Int32Array(this.names.length);
    this.loadOrder.forEach((group, rank) => {
      this.rank[group] = rank;
    });
  }

  indexOf(name: string): number | undefined {
    return this.#indexes.get(name);
  }

  /** Earliest layer first. */
  rulesBetween(earlier: number, later: number): readonly MetadataLink[] {
    return this.#rules.rulesBetween(earlier, later);
  }

  undefinedGroup(group: string, usedBy: UndefinedGroupProblem['usedBy'], origin?: Origin): UndefinedGroupProblem {
    if (!this.#suggestions.has(group) && this.#suggestions.size < MOST_SUGGESTIONS) {
      const others = this.names.filter((name) => usedBy.kind === 'plugin' || name !== usedBy.name);
      this.#suggestions.set(group, suggestName(group, others));
    }
    const suggestion = this.#suggestions.get(group);
    return {
      kind: 'undefined-group',
      group,
      usedBy,
      ...(origin && { origin }),
      ...(suggestion !== undefined && { suggestion }),
    };
  }
}
