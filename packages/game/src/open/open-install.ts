import { extractVersion } from '@loadstone/conditions';
import { type Diagnostic, hasErrors, LIMITS } from '@loadstone/model';
import { TextFiles } from '../disk/text-files.js';
import { findBashTags } from '../formats/plugin-header.js';
import { createArchiveFinder } from '../install/archive-finder.js';
import { DataFolders } from '../install/data-folders.js';
import type { InstallOptions } from '../install/install-options.js';
import { findLayout } from '../install/layout.js';
import { findCandidates, type PluginFile, readPluginFiles } from '../install/scan-plugins.js';
import { findActivePlugins, findOrder, readStoredOrder } from '../order/stored-order.js';
import { createDiskEnvironment } from './disk-environment.js';
import type { Install, InstalledPlugin } from './install.js';
import { suspectWrongGame } from './suspect-wrong-game.js';

export type OpenedInstall =
  | { readonly ok: true; readonly install: Install; readonly diagnostics: Diagnostic[] }
  /** `not-found` if a folder is missing, `invalid` if the load order cannot be read. */
  | { readonly ok: false; readonly reason: 'not-found' | 'invalid'; readonly diagnostics: Diagnostic[] };

function describePlugin(file: PluginFile, active: boolean, loadsArchive: boolean): InstalledPlugin {
  const { description = '', masters, recordCount } = file.header;
  const { master, light, medium, update, blueprint } = file.kinds;
  return {
    name: file.name,
    path: file.path,
    active,
    master,
    light,
    medium,
    update,
    blueprint,
    masters,
    tags: findBashTags(description),
    version: extractVersion(description),
    headerVersion: file.header.version,
    empty: recordCount === 0,
    loadsArchive,
  };
}

function reportGhost({ name, path }: PluginFile): Diagnostic {
  const message = `"${name}" is active, but the game cannot load it while it is ghosted`;
  return { severity: 'warning', code: 'ghosted-plugin', message, file: path, help: 'remove ".ghost" from its name' };
}

/** Reads an install's plugin headers and load order. It changes nothing on disk. */
export function openInstall(options: InstallOptions): OpenedInstall {
  const texts = new TextFiles();
  const { diagnostics } = texts;
  const layout = findLayout(options, texts);
  if ('code' in layout) return { ok: false, reason: 'not-found', diagnostics: [...diagnostics, layout] };

  const { game, folders } = layout;
  const data = new DataFolders(layout);
  const candidates = findCandidates(data, game);
  if (candidates.size > LIMITS.plugins) {
    const message = `there are ${candidates.size} plugins, and at most ${LIMITS.plugins} can be sorted`;
    diagnostics.push({ severity: 'error', code: 'limit-exceeded', message, file: folders.data });
    return { ok: false, reason: 'invalid', diagnostics };
  }
  const files = readPluginFiles(candidates, game, diagnostics);
  const stored = readStoredOrder(layout, data, files, texts);
  if (hasErrors(diagnostics)) return { ok: false, reason: 'invalid', diagnostics };

  const suspicion = suspectWrongGame(layout, data, stored);
  if (suspicion) diagnostics.unshift(suspicion);

  const active = findActivePlugins(stored);
  const findArchives = createArchiveFinder(data, game.archives);
  const plugins = new Map<string, InstalledPlugin>();
  for (const file of findOrder(stored)) {
    plugins.set(file.key, describePlugin(file, active.has(file), findArchives(file).length > 0));
    if (active.has(file) && file.name !== file.fileName) diagnostics.push(reportGhost(file));
  }
  const install: Install = {
    game,
    gamePath: folders.game,
    localPath: folders.local,
    myGamesPath: folders.myGames,
    mo2Profile: layout.mo2?.path,
    plugins: [...plugins.values()],
    earlyLoaders: stored.settings.earlyLoaders.map(({ name }) => name),
    primaryPlugins: [],
    lockedPlugins: [],
    gaps: diagnostics.filter(({ code }) => code === 'missing-mod'),
    environment: createDiskEnvironment(game, data, plugins),
    listFiles: [stored.orderList, stored.activeList].flatMap((list) => (list?.source ? [list.path] : [])),
    internal: { layout, data, files, stored, suspicion, texts: texts.contents },
  };
  return { ok: true, install, diagnostics };
}
