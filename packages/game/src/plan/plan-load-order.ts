import { type Diagnostic, decodeText, encodeWindows1252 } from '@loadstone/model';
import { SECOND } from '../disk/file-times.js';
import { sameBytes } from '../disk/text-files.js';
import { isBlueprintMaster, type PluginFile } from '../install/scan-plugins.js';
import type { Install } from '../open/install.js';
import { lastMentions, type PluginList, parsePluginList } from '../order/plugin-list.js';
import { findActivePlugins, findImplicitlyActive, findOrder, type StoredOrder } from '../order/stored-order.js';
import { checkOrder, matchNames } from './check-order.js';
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

export type PlannedLoadOrder =
  | { readonly ok: true; readonly plan: LoadOrderPlan; readonly diagnostics: Diagnostic[] }
  | { readonly ok: false; readonly diagnostics: Diagnostic[] };

/** The plugins that a list is to name, in order. */
interface ListTarget {
  readonly list: PluginList;
  readonly wanted: readonly PluginFile[];
}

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

function findActiveListTarget(
  stored: StoredOrder,
  order: readonly PluginFile[],
  active: ReadonlySet<PluginFile>,
): ListTarget {
  const { game, settings, activeList: list } = stored;
  if (list.syntax !== 'starred') return { list, wanted: order.filter((plugin) => active.has(plugin)) };

  const earlyLoaders = new Set(settings.earlyLoaders);
  const mentions = lastMentions(list);
  const implicit = findImplicitlyActive(stored, active);
  const prefix = game.companionPrefix?.toLowerCase();
  const wanted = order.filter((plugin) => {
    const isPlacedByGame = plugin.kinds.blueprint || (prefix !== undefined && plugin.key.startsWith(prefix));
    // Such a plugin has no place in the file, unless its line is all that makes it active.
    return isPlacedByGame ? mentions.get(plugin)?.starred && !implicit.has(plugin) : !earlyLoaders.has(plugin);
  });
  return { list, wanted };
}

/** Drops the plugins whose line would be read as a comment. */
function withoutUnlistable({ list, wanted }: ListTarget, active: ReadonlySet<PluginFile>): ListTarget {
  const mentioned = lastMentions(list);
  const hasStar = (plugin: PluginFile): boolean => list.syntax === 'starred' && active.has(plugin);
  return {
    list,
    wanted: wanted.filter((plugin) => !/^\s*#/.test(plugin.name) || hasStar(plugin) || mentioned.has(plugin)),
  };
}

function isListedInOrder({ list, wanted }: ListTarget): boolean {
  const relevant = new Set(wanted);
  const listed = [...lastMentions(list).keys()].filter((plugin) => relevant.has(plugin));
  return listed.length === wanted.length && listed.every((plugin, index) => plugin === wanted[index]);
}

/** Whether the list must change even though the order stays: it leaves out plugins, or disagrees with the order. */
function isUnsettled(stored: StoredOrder, { list, wanted }: ListTarget): boolean {
  if (list === stored.orderList || list.syntax === 'starred') return !isListedInOrder({ list, wanted });
  const mentioned = lastMentions(list);
  return (
    stored.orderList !== undefined &&
    !isListedInOrder({ list, wanted: wanted.filter((plugin) => mentioned.has(plugin)) })
  );
}

function findUnencodable({ list, wanted }: ListTarget): Diagnostic[] {
  if (list.encoding !== 'windows-1252') return [];
  return wanted
    .filter(({ name }) => !encodeWindows1252(name))
    .map(({ name }) => ({
      severity: 'error',
      code: 'unencodable-name',
      message: `"${name}" cannot be written in Windows-1252, in which the game reads this file`,
      file: list.path,
      help: 'rename the plugin, and any archive named after it, using Western European letters',
    }));
}

/** Reads the plan back, as the game's files cannot hold every valid order. */
function findLostPositions(
  plan: LoadOrderPlan,
  order: readonly PluginFile[],
  times: Map<PluginFile, number>,
): Diagnostic[] {
  const { stored, files } = plan.install.internal;
  const reread = (list: PluginList): PluginList => {
    const planned = plan.files.find(({ path }) => path === list.path);
    return planned ? parsePluginList(list, decodeText(planned.content), files) : list;
  };
  const result = findOrder({
    ...stored,
    activeList: reread(stored.activeList),
    orderList: stored.orderList && reread(stored.orderList),
    timeOf: (plugin) => times.get(plugin) ?? plugin.modified,
  });
  const index = order.findIndex((plugin, position) => result[position] !== plugin);
  if (index < 0) return [];
  const message = `the game's files cannot hold all of this order: "${result[index]?.name}" will load before "${order[index]?.name}"`;
  return [{ severity: 'warning', code: 'order-not-storable', message }];
}

/** Works out the files and times that put an install's plugins in an order. It does not touch the disk. */
export function planLoadOrder(install: Install, names: readonly string[]): PlannedLoadOrder {
  const { stored, files: pluginFiles, texts, suspicion } = install.internal;
  if (suspicion) return { ok: false, diagnostics: [{ ...suspicion, severity: 'error' }] };
  const { order, problems } = matchNames(names, pluginFiles);
  const refusals = problems.length > 0 ? problems : checkOrder(order, stored.settings.earlyLoaders);
  if (refusals.length > 0) return { ok: false, diagnostics: refusals };

  const active = findActivePlugins(stored);
  const targets = [
    ...(stored.orderList ? [{ list: stored.orderList, wanted: order }] : []),
    findActiveListTarget(stored, order, active),
  ].map((target) => withoutUnlistable(target, active));
  const hasMoves = order.some((plugin, index) => plugin.name !== install.plugins[index]?.name);
  const rewritten = hasMoves || targets.some((target) => isUnsettled(stored, target)) ? targets : [];
  const unencodable = rewritten.flatMap(findUnencodable);
  if (unencodable.length > 0) return { ok: false, diagnostics: unencodable };

  const files = rewritten
    .map(({ list, wanted }) => ({ path: list.path, content: rewriteList(list, wanted, active) }))
    .filter(({ path, content }) => !sameBytes(content, texts.get(path) ?? new Uint8Array()));
  const assigned = assignTimes(findDated(stored, order));
  const times = [...assigned]
    .map(([{ path, modified }, after]) => ({ path, before: modified, after }))
    .filter(({ before, after }) => before !== after);
  const plan = { install, files, times };
  return { ok: true, plan, diagnostics: findLostPositions(plan, order, assigned) };
}
