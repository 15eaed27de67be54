import { createExplainer, type ExplainedMove } from '../explain/explainer.js';
import type { BitSet } from '../graph/bit-set.js';
import { nameIn, type PluginRule, type SortInput, type SortPlugin } from '../input.js';
import { placeAround, pluginsThatCanStay } from '../steps/fewest-moves.js';
import type { HardRules } from '../steps/hard-rules.js';
import { type Rules, readRules } from '../steps/read-rules.js';
import { forcedOrder, type SolvedTier } from '../steps/solution.js';
import { solveTier } from '../steps/solve-tier.js';
import { splitIntoTiers } from '../steps/split-into-tiers.js';

export interface NearestOrder {
  /** The plugins' wanted positions, in the order that can be kept. */
  readonly positions: readonly number[];
  readonly unkept: readonly ExplainedMove[];
}

function isInOrder({ tiers, successors }: HardRules): boolean {
  return successors.every(
    (laters, plugin) =>
      (plugin === 0 || tiers[plugin - 1]! <= tiers[plugin]!) && laters.every((later) => later > plugin),
  );
}

/** Groups and overlaps are left out, since a rule can overrule them. */
function solveHardRules(input: SortInput, plugins: readonly SortPlugin[]): { rules: Rules; solved: SolvedTier[] } {
  const bare = plugins.map(({ name, master, blueprint, masters, req, after }) => ({
    name,
    master,
    blueprint,
    masters,
    req,
    after,
  }));
  const rules = readRules({ ...input, groups: [], plugins: bare }).rules!;
  return { rules, solved: splitIntoTiers(rules).map((tier) => solveTier(rules, tier)) };
}

/** A removable rule that the wanted order obeys is spared, unless the fixed rules leave no way to obey it. */
function withObeyedRules(input: SortInput, fixed: HardRules): readonly SortPlugin[] {
  if (input.plugins.every(({ after }, at) => after?.length === fixed.plugins[at]!.after?.length)) return fixed.plugins;
  const { solved } = solveHardRules(input, fixed.plugins);
  const forces = forcedOrder(solved, fixed.tiers);
  return fixed.plugins.map((plugin, later) => {
    const { tier, order } = solved[fixed.tiers[later]!]!;
    const only = (position: number): BitSet => order.createSet().add(tier.nodeAt[position]!);
    const isSpared = (rule: PluginRule): boolean => {
      const earlier = fixed.indexOf(nameIn(rule));
      if (earlier === undefined || earlier >= later || forces(later, earlier)) return false;
      if (!forces(earlier, later)) order.connect(only(earlier), only(later));
      return true;
    };
    const after = input.plugins[later]!.after?.filter((rule) => plugin.after?.includes(rule) || isSpared(rule));
    return { ...plugin, after };
  });
}

/**
 * The order, fewest moves away from `input`'s, that breaks none of the rules that cannot be removed. Those are
 * `fixed`, and number the plugins as `input` does.
 */
export function nearestOrder(input: SortInput, fixed: HardRules, yielding: number | undefined): NearestOrder {
  if (isInOrder(fixed)) return { positions: [...input.plugins.keys()], unkept: [] };
  const { rules, solved } = solveHardRules(input, withObeyedRules(input, fixed));
  const staying = pluginsThatCanStay(solved, fixed.tiers, yielding);
  const positions = solved.flatMap((tier) => placeAround(tier, fixed.tiers, staying, true));
  // Either of two swapped neighbours may be said to move. Unless one yields, name those that a sort will name.
  const moved = yielding === undefined ? undefined : [...positions.keys()].filter((to) => !staying.has(positions[to]!));
  return { positions, unkept: createExplainer(rules, solved, positions, moved).moves() };
}
