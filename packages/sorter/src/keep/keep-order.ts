import { foldName } from '@loadstone/model';
import type { ExplainedMove } from '../explain/explainer.js';
import { reverseEdges } from '../graph/digraph.js';
import { nameIn, type PluginRule, type SortInput, type SortPlugin, withoutBefore } from '../input.js';
import { type MetadataLink, metadataLink } from '../link.js';
import { reportProblem } from '../report-problem.js';
import type { Findings, SortFailure } from '../sort-plugins.js';
import { type Rules, readRules } from '../steps/read-rules.js';
import { hardSuccessors, splitIntoTiers, type Tier } from '../steps/split-into-tiers.js';
import { chooseRules } from './choose-rules.js';
import { DemandFinder } from './find-demands.js';
import { nearestOrder } from './nearest-order.js';

/** `plugin` loads after `after`. */
export interface AfterRule {
  readonly plugin: string;
  readonly after: string;
}

/** Which order to keep, and which rules may go for it. */
export interface KeepOptions {
  /**
   * The order to keep, if not the current one. Plugins that it leaves out go last. The rules make the result valid,
   * but do not decide ties, so make the result the current order.
   */
  readonly order?: readonly string[];
  /** A plugin that gives way if its place is forbidden, even where moving another would do. */
  readonly dragged?: string;
  /** `after` rules from this layer on may be removed. It is 1, the first userlist, unless given. */
  readonly editableLayer?: number;
  /** Called now and then with the share of the work that is done, rising to 1. */
  readonly onProgress?: (share: number) => void;
}

/** The changes to the rules under which an order sorts to itself. */
export interface KeepSuccess extends Findings {
  readonly ok: true;
  /** The order that is kept: the wanted one, or the nearest to it that can be. */
  readonly order: readonly string[];
  /** The rules to add, in load order. None could be left out. */
  readonly added: readonly AfterRule[];
  /** The rules to remove, since `order` contradicts them. */
  readonly removed: readonly MetadataLink[];
  /** The plugins that cannot be where they are wanted, each with the rules that forbid it. */
  readonly unkept: readonly ExplainedMove[];
}

/** What `keepOrder` gives. Tell the two apart by `ok`. */
export type KeepResult = KeepSuccess | SortFailure;

const PROGRESS_STEP = 0.01;
/** Roughly how a tier's time is spent: on group offers until the first share, and on overlaps until the second. */
const [GROUPS_DONE, OVERLAPS_DONE] = [0.2, 0.5];

function inOrder(plugins: readonly SortPlugin[], order: readonly string[]): SortPlugin[] {
  const places = new Map(order.map((name, place) => [foldName(name), place]));
  return plugins
    .map((plugin) => ({ plugin, place: places.get(foldName(plugin.name)) ?? order.length }))
    .sort((a, b) => a.place - b.place)
    .map(({ plugin }) => plugin);
}

function withRules(plugins: readonly SortPlugin[], keeps: (rule: PluginRule, at: number) => boolean): SortPlugin[] {
  return plugins.map((plugin, at) =>
    plugin.after?.length ? { ...plugin, after: plugin.after.filter((rule) => keeps(rule, at)) } : plugin,
  );
}

/** `rules` has the plugins in the order to keep. `current` lists their positions in the order that sorts start from. */
function rulesForTier(
  rules: Rules,
  tier: Tier,
  current: readonly number[],
  report: (share: number) => void,
): AfterRule[] {
  const finder = new DemandFinder(rules, tier);
  finder.settleGroupOffers(rules.groups);
  finder.settleOverlapOffers((share) => report(GROUPS_DONE + share * (OVERLAPS_DONE - GROUPS_DONE)));
  finder.settleTies(current.map((position) => tier.nodeAt[position]!).filter((node) => node >= 0));
  const chosen = chooseRules(finder.demands, finder.history, reverseEdges(hardSuccessors(rules, tier)), (share) =>
    report(OVERLAPS_DONE + share * (1 - OVERLAPS_DONE)),
  );
  return chosen.map(([earlier, later]) => ({ plugin: tier.plugins[later]!.name, after: tier.plugins[earlier]!.name }));
}

/** Finds the `after` rules to add and to remove so that an order sorts to itself, with nothing frozen. */
export function keepOrder(given: SortInput, options: KeepOptions = {}): KeepResult {
  const input = { ...given, plugins: withoutBefore(given.plugins), frozen: undefined };
  const { order, dragged, editableLayer = 1, onProgress } = options;
  const isFixed = (rule: PluginRule): boolean => typeof rule === 'string' || (rule.layer ?? 0) < editableLayer;
  const wanted = order ? inOrder(input.plugins, order) : input.plugins;
  const { rules: fixed, problems } = readRules({ ...input, plugins: withRules(wanted, isFixed) });
  const diagnostics = problems.map(reportProblem);
  if (!fixed) return { ok: false, problems, diagnostics };

  const yielding = dragged === undefined ? undefined : fixed.hard.indexOf(dragged);
  const { positions, unkept } = nearestOrder({ ...input, plugins: wanted }, fixed.hard, yielding);
  const keptAt = [...positions.keys()].sort((a, b) => positions[a]! - positions[b]!);

  const removed: MetadataLink[] = [];
  const kept = withRules(
    positions.map((position) => wanted[position]!),
    (rule, at) => {
      const earlier = fixed.hard.indexOf(nameIn(rule));
      if (typeof rule === 'string' || earlier === undefined || keptAt[earlier]! < at) return true;
      removed.push(metadataLink('load-after', wanted[earlier]!.name, wanted[positions[at]!]!.name, rule));
      return false;
    },
  );

  const rules = readRules({ ...input, plugins: kept }).rules!;
  let [pluginsDone, reported] = [0, 0];
  const added = splitIntoTiers(rules).flatMap((tier) => {
    const found = rulesForTier(rules, tier, order ? [] : keptAt, (share) => {
      const done = (pluginsDone + share * tier.plugins.length) / kept.length;
      if (done < reported + PROGRESS_STEP) return;
      reported = done;
      onProgress?.(done);
    });
    pluginsDone += tier.plugins.length;
    return found;
  });
  onProgress?.(1);
  return { ok: true, order: kept.map(({ name }) => name), added, removed, unkept, problems, diagnostics };
}
