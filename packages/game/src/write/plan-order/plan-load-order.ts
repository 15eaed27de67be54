import { type Diagnostic, decodeText, foldName } from '@loadstone/model';
import { SECOND } from '../../disk/file-times.js';
import { sameBytes } from '../../disk/text-files.js';
import { isBlueprintMaster, type PluginFile } from '../../locate/game-folders/scan-plugins.js';
import type { Install } from '../../read/install/install.js';
import { parsePluginList } from '../../read/stored-order/plugin-list.js';
import type { StoredList } from '../../read/stored-order/read-list.js';
import { findActivePlugins, findOrder, type StoredOrder } from '../../read/stored-order/stored-order.js';
import { checkOrder, matchNames } from './check-order.js';
import { findListTargets, isUnsettled, type ListTarget } from './list-targets.js';
import { noteLauncher } from './note-launcher.js';
import { rewriteList } from './rewrite-list.js';

/** A change to a file's modification time, in microseconds since 1970. */
export interface TimeChange {
  readonly path: string;
  readonly before: number;
  readonly after: number;
}

/** What must be written for an order to hold. Both lists are empty if it already does. */
export interface LoadOrderPlan {
  readonly install: Install;
  readonly files: readonly { readonly path: string; readonly content: Uint8Array }[];
  readonly times: readonly TimeChange[];
}

/** The changes that would give an order, or why the game cannot hold it. */
export type PlannedLoadOrder =
  | { readonly ok: true; readonly plan: LoadOrderPlan; readonly diagnostics: Diagnostic[] }
  | { readonly ok: false; readonly diagnostics: Diagnostic[] };

/** Hands the plugins' own times out again in order, adding more a minute apart if some were equal. */
function assignTimes(plugins: readonly PluginFile[]): Map<PluginFile, number> {
  const times = [...new Set(plugins.map(({ modified }) => modified))].sort((a, b) => a - b);
  const latest = times.at(-1) ?? 0;
  return new Map(plugins.map((plugin, i) => [plugin, times[i] ?? latest + (i + 1 - times.length) * 60 * SECOND]));
}

/** The plugins whose times give their order. */
function findDated({ game, settings, orderList }: StoredOrder, order: readonly PluginFile[]): readonly PluginFile[] {
  if (orderList) return [];
  return game.mechanism === 'timestamps' || settings.replacementList ? order : order.filter(isBlueprintMaster);
}

/** Reads the plan back, as the game's files cannot hold every valid order. */
function findLostPositions(
  plan: LoadOrderPlan,
  order: readonly PluginFile[],
  times: ReadonlyMap<PluginFile, number>,
): Diagnostic[] {
  if (plan.files.length === 0 && plan.times.length === 0 && !hasMoves(plan.install, order)) return [];
  const { stored, files } = plan.install.internal;
  const reread = (list: StoredList): StoredList => {
    const planned = plan.files.find(({ path }) => path === list.path);
    return planned ? { ...list, ...parsePluginList(list, decodeText(planned.content), files) } : list;
  };
  const placed = new Set(order);
  const result = findOrder({
    ...stored,
    // Beside a list that gives the order, the other has no say in it.
    activeList: stored.orderList ? stored.activeList : reread(stored.activeList),
    orderList: stored.orderList && reread(stored.orderList),
    timeOf: (plugin) => times.get(plugin) ?? plugin.modified,
  }).filter((plugin) => placed.has(plugin));
  const index = order.findIndex((plugin, position) => result[position] !== plugin);
  if (index < 0) return [];
  const message = `the game's files cannot hold all of this order: "${result[index]?.name}" will load before "${order[index]?.name}"`;
  return [{ severity: 'warning', code: 'order-not-storable', message }];
}

function hasMoves({ game, plugins }: Install, order: readonly PluginFile[]): boolean {
  const current = game.mechanism === 'openmw' ? plugins.filter(({ active }) => active) : plugins;
  return order.some((plugin, index) => plugin.name !== current[index]?.name);
}

function planWrites(
  install: Install,
  order: readonly PluginFile[],
  targets: readonly ListTarget[],
  moved: ReadonlySet<string>,
): PlannedLoadOrder {
  const { stored, texts } = install.internal;
  const isDue = hasMoves(install, order) || targets.some((target) => isUnsettled(stored, target));
  const files: { path: string; content: Uint8Array }[] = [];
  for (const target of isDue ? targets : []) {
    const content = rewriteList(target, moved);
    if (Array.isArray(content)) return { ok: false, diagnostics: content };
    const { path, twins } = target.list;
    if (sameBytes(content, texts.get(path) ?? new Uint8Array())) continue;
    files.push(...[path, ...twins].map((each) => ({ path: each, content })));
  }
  const assigned = assignTimes(findDated(stored, order));
  const times = [...assigned]
    .map(([{ path, modified }, after]) => ({ path, before: modified, after }))
    .filter(({ before, after }) => before !== after);
  const plan = { install, files, times };
  return { ok: true, plan, diagnostics: findLostPositions(plan, order, assigned) };
}

/**
 * Works out the files and times that put an install's plugins in an order. It does not touch the disk.
 * OpenMW stores no place for an inactive plugin, so there those may be left out, and count for nothing.
 * Where two plugins swap, either could be the one whose line leaves its heading: `moved` names those that are meant.
 */
export function planLoadOrder(
  install: Install,
  names: readonly string[],
  { moved = [] }: { readonly moved?: readonly string[] | undefined } = {},
): PlannedLoadOrder {
  const { stored, files, suspicion, layout } = install.internal;
  if (suspicion) return { ok: false, diagnostics: [{ ...suspicion, severity: 'error' }] };
  const active = findActivePlugins(stored);
  const hasPlace = (plugin: PluginFile): boolean => install.game.mechanism !== 'openmw' || active.has(plugin);
  const { order, problems } = matchNames(names, files, hasPlace);
  const refusals = problems.length > 0 ? problems : checkOrder(order, stored.settings);
  if (refusals.length > 0) return { ok: false, diagnostics: refusals };

  const movedKeys = new Set(moved.map(foldName));
  const usual = planWrites(install, order, findListTargets(stored, order, active, 'usual'), movedKeys);
  if (usual.ok && layout.openMw) {
    const notes = usual.plan.files.length > 0 ? [noteLauncher(layout.openMw.user)] : [];
    return { ...usual, diagnostics: [...usual.diagnostics, ...notes] };
  }
  if (!usual.ok || usual.diagnostics.length === 0) return usual;
  // A plugin with a line loads before one without, so some orders need lines that the game does without.
  const full = planWrites(install, order, findListTargets(stored, order, active, 'full'), movedKeys);
  return full.ok && full.diagnostics.length === 0 ? full : usual;
}
