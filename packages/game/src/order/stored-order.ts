import path from 'node:path';
import type { Diagnostic, Game } from '@loadstone/model';
import { locatePath } from '../disk/locate-path.js';
import type { TextFiles } from '../disk/text-files.js';
import type { DataFolders } from '../install/data-folders.js';
import { type Layout, resolveInstallPath } from '../install/layout.js';
import type { PluginFile, PluginFiles } from '../install/scan-plugins.js';
import { hoistMasters, inDateOrder, placeInTurn } from './arrange.js';
import { type GameSettings, readGameSettings } from './game-settings.js';
import { type ListSpec, lastMentions, type PluginList, parsePluginList } from './plugin-list.js';

/** Everything on disk that decides the load order. */
export interface StoredOrder {
  readonly game: Game;
  readonly plugins: readonly PluginFile[];
  readonly settings: GameSettings;
  /** `Plugins.txt`, or the ini file that stands for it. */
  readonly activeList: PluginList;
  /** `loadorder.txt`, where one is used. */
  readonly orderList: PluginList | undefined;
  readonly timeOf: (plugin: PluginFile) => number;
}

function findListSpecs(layout: Layout): { active: ListSpec; order: ListSpec | undefined } {
  const { game, mo2 } = layout;
  const file = mo2 ? locatePath(mo2.path, 'plugins.txt') : resolveInstallPath(layout, game.activePluginsFile);
  if (!file) throw new Error(`The layout lacks the folder of ${game.activePluginsFile}`);
  const lineSyntax = game.mechanism === 'asterisk' ? 'starred' : 'names';
  const hasOrderList = mo2 !== undefined || game.mechanism === 'two-files';
  return {
    active: { path: file, syntax: /\.ini$/i.test(file) ? 'ini' : lineSyntax, encoding: 'windows-1252' },
    order: hasOrderList
      ? { path: locatePath(path.dirname(file), 'loadorder.txt'), syntax: 'names', encoding: 'utf-8' }
      : undefined,
  };
}

function reportRepeats(list: PluginList, diagnostics: Diagnostic[]): void {
  const mentions = lastMentions(list);
  for (const entry of list.entries) {
    const last = mentions.get(entry.plugin);
    if (!last || last === entry) continue;
    mentions.delete(entry.plugin);
    diagnostics.push({
      severity: 'warning',
      code: 'duplicate-plugin',
      message: `"${entry.plugin.name}" is listed more than once, and its last line counts`,
      file: list.path,
      line: last.line,
      related: [{ message: 'first listed here', file: list.path, line: entry.line }],
      help: 'delete the lines that you do not want',
    });
  }
}

export function readStoredOrder(layout: Layout, data: DataFolders, files: PluginFiles, texts: TextFiles): StoredOrder {
  const read = (spec: ListSpec): PluginList => {
    const list = parsePluginList(spec, texts.readList(spec.path), files);
    reportRepeats(list, texts.diagnostics);
    return list;
  };
  const { active, order } = findListSpecs(layout);
  const settings = readGameSettings(layout, data, files, texts);
  if (settings.replacementList) {
    const message = `an sTestFile setting names an installed plugin, so ${layout.game.name} ignores this file`;
    const help = "remove the sTestFile lines from the game's ini files";
    texts.diagnostics.push({ severity: 'warning', code: 'list-ignored', message, file: active.path, help });
  }
  return {
    game: layout.game,
    plugins: [...files.valid.values()],
    settings,
    activeList: read(active),
    orderList: order && read(order),
    timeOf: ({ modified }) => modified,
  };
}

export function findOrder({ game, plugins, settings, activeList, orderList, timeOf }: StoredOrder): PluginFile[] {
  if (game.mechanism === 'timestamps' && !orderList?.source) {
    const dated = inDateOrder(plugins, timeOf);
    return hoistMasters([...dated.filter(({ kinds }) => kinds.master), ...dated.filter(({ kinds }) => !kinds.master)]);
  }
  const listed = new Set(
    orderList?.source ? lastMentions(orderList).keys() : (settings.replacementList ?? lastMentions(activeList).keys()),
  );
  const unlisted = plugins.filter((plugin) => !listed.has(plugin));
  return hoistMasters(placeInTurn([...listed, ...inDateOrder(unlisted, timeOf)], settings.earlyLoaders));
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
