import path from 'node:path';
import type { Game } from '@loadstone/model';
import { locatePath } from '../../disk/locate-path.js';
import type { TextFiles } from '../../disk/text-files.js';
import type { DataFolders } from '../../locate/game-folders/data-folders.js';
import { type Layout, resolveIniPath, resolveInstallPath } from '../../locate/game-folders/layout.js';
import type { PluginFile, PluginFiles } from '../../locate/game-folders/scan-plugins.js';
import { hoistMasters, inDateOrder, placeInTurn } from './arrange.js';
import { type GameSettings, readGameSettings } from './game-settings.js';
import { arrangeAsLauncher, inFolderOrder } from './openmw-order.js';
import { type ListSpec, lastMentions, parsePluginList } from './plugin-list.js';
import { readList, type StoredList } from './read-list.js';

/** Everything on disk that decides the load order. */
export interface StoredOrder {
  readonly game: Game;
  readonly plugins: readonly PluginFile[];
  readonly settings: GameSettings;
  /** `Plugins.txt`, or the ini file or config that stands for it. */
  readonly activeList: StoredList;
  /** `loadorder.txt`, where one is used. */
  readonly orderList: StoredList | undefined;
  /** A `loadorder.txt` that the game ignores, but from which Vortex would set the plugins' times again. */
  readonly managersList: StoredList | undefined;
  readonly timeOf: (plugin: PluginFile) => number;
}

function findActiveListSpec(layout: Layout): ListSpec {
  const { game, mo2, openMw, codePage } = layout;
  if (openMw) return { path: openMw.user.path, syntax: 'openmw', encoding: 'utf-8', codePage };
  const template = game.activePluginsFile;
  const isIni = /\.ini$/i.test(template);
  const lineFile = (): string | undefined =>
    mo2 ? locatePath(mo2.path, 'plugins.txt') : resolveInstallPath(layout, template);
  const file = isIni ? resolveIniPath(layout, template) : lineFile();
  if (!file) throw new Error(`The layout lacks the folder of ${template}`);
  const lineSyntax = game.mechanism === 'asterisk' ? 'starred' : 'names';
  return { path: file, syntax: isIni ? 'ini' : lineSyntax, encoding: 'code-page', codePage };
}

function readManagersList(spec: ListSpec, files: PluginFiles, texts: TextFiles): StoredList | undefined {
  const source = texts.readSettings(spec.path);
  return source && { ...parsePluginList(spec, source, files), twins: [] };
}

export function readStoredOrder(layout: Layout, data: DataFolders, files: PluginFiles, texts: TextFiles): StoredOrder {
  const { game, mo2, codePage } = layout;
  const active = findActiveListSpec(layout);
  const orderFile = (): string => locatePath(mo2?.path ?? path.dirname(active.path), 'loadorder.txt');
  const order = (): ListSpec => ({ path: orderFile(), syntax: 'names', encoding: 'utf-8', codePage });
  const settings = readGameSettings(layout, data, files, texts);
  if (settings.replacementList) {
    const message = `an sTestFile setting names an installed plugin, so ${game.name} ignores this file`;
    const help = "remove the sTestFile lines from the game's ini files";
    texts.diagnostics.push({ severity: 'warning', code: 'list-ignored', message, file: active.path, help });
  }
  const mayHaveManagersList = !mo2 && game.mechanism === 'timestamps' && active.syntax === 'names';
  return {
    game,
    plugins: layout.openMw ? inFolderOrder(data, files) : [...files.valid.values()],
    settings,
    activeList: readList(active, files, texts),
    orderList: mo2 || game.mechanism === 'two-files' ? readList(order(), files, texts) : undefined,
    managersList: mayHaveManagersList ? readManagersList(order(), files, texts) : undefined,
    timeOf: ({ modified }) => modified,
  };
}

function inListOrder({ settings, activeList, orderList }: StoredOrder): Iterable<PluginFile> {
  return orderList?.source
    ? lastMentions(orderList).keys()
    : (settings.replacementList ?? lastMentions(activeList).keys());
}

export function findOrder(stored: StoredOrder): PluginFile[] {
  const { game, plugins, settings, activeList, orderList, timeOf } = stored;
  const { earlyLoaders, primaryPlugins } = settings;
  if (game.mechanism === 'openmw') return arrangeAsLauncher(plugins, earlyLoaders, lastMentions(activeList).keys());
  const primary = new Set(primaryPlugins);
  const others = plugins.filter((plugin) => !primary.has(plugin));
  if (game.mechanism === 'timestamps' && !orderList?.source) {
    const dated = inDateOrder(others, timeOf);
    const tiered = [...dated.filter(({ kinds }) => kinds.master), ...dated.filter(({ kinds }) => !kinds.master)];
    return [...primary, ...hoistMasters(tiered)];
  }
  const listed = new Set(inListOrder(stored));
  for (const plugin of primary) listed.delete(plugin);
  const unlisted = others.filter((plugin) => !listed.has(plugin));
  return [...primary, ...hoistMasters(placeInTurn([...listed, ...inDateOrder(unlisted, timeOf)], earlyLoaders))];
}

/** The plugins that `findOrder` has to find a place for, since nothing on disk gives them one. */
export function findUnplaced(stored: StoredOrder): PluginFile[] {
  const { game, plugins, settings, orderList } = stored;
  if (game.mechanism === 'timestamps' && !orderList?.source) return [];
  const placed = new Set([...inListOrder(stored), ...settings.earlyLoaders, ...settings.primaryPlugins]);
  return plugins.filter((plugin) => !placed.has(plugin));
}

/** The plugins that are active without being listed so: by the game's settings, or as another's companion. */
export function findImplicitlyActive(
  { game, plugins, settings }: StoredOrder,
  listed: Iterable<PluginFile>,
): Set<PluginFile> {
  const implicit = new Set(settings.alwaysActive);
  const prefix = game.companionPrefix?.toLowerCase();
  if (!prefix) return implicit;
  const companions = new Set(
    [...listed, ...implicit].map(({ key }) => `${prefix}${key.slice(0, key.lastIndexOf('.'))}.esm`),
  );
  for (const plugin of plugins) if (companions.has(plugin.key)) implicit.add(plugin);
  return implicit;
}

export function findActivePlugins(stored: StoredOrder): Set<PluginFile> {
  const { activeList, settings } = stored;
  const mentions = settings.replacementList ? [] : [...lastMentions(activeList).values()];
  const listed = mentions
    .filter(({ starred }) => starred || activeList.syntax !== 'starred')
    .map(({ plugin }) => plugin);
  return new Set([...listed, ...findImplicitlyActive(stored, listed)]);
}
