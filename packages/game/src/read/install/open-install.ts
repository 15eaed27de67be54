import { extractVersion } from '@loadstone/conditions';
import { CODE_PAGES, type Diagnostic, foldName, hasErrors, LIMITS } from '@loadstone/model';
import { FileCache } from '../../cache/file-cache.js';
import { TextFiles } from '../../disk/text-files.js';
import { findBashTags } from '../../formats/plugin-header.js';
import { createArchiveFinder } from '../../locate/game-folders/archive-finder.js';
import { DataFolders } from '../../locate/game-folders/data-folders.js';
import { findLayout } from '../../locate/game-folders/find-layout.js';
import type { InstallOptions } from '../../locate/game-folders/install-options.js';
import {
  findCandidates,
  findPlugin,
  type PluginFile,
  readPluginFiles,
} from '../../locate/game-folders/scan-plugins.js';
import type { OpenMwSettings } from '../../locate/openmw/settings.js';
import { findActivePlugins, findOrder, findUnplaced, readStoredOrder } from '../stored-order/stored-order.js';
import { checkOpenMw } from './check-openmw.js';
import { compareLists } from './compare-lists.js';
import { createDiskEnvironment } from './disk-environment.js';
import type { Install, InstalledPlugin } from './install.js';
import { suspectWrongGame } from './suspect-wrong-game.js';

/** An install as it was read, or why it could not be. */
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
    version: description ? extractVersion(description) : undefined,
    headerVersion: file.header.version,
    empty: recordCount === 0,
    loadsArchive,
  };
}

function reportGhost({ name, path }: PluginFile): Diagnostic {
  const message = `"${name}" is active, but the game cannot load it while it is ghosted`;
  const help = 'remove ".ghost" from its name';
  return { severity: 'warning', code: 'ghosted-plugin', message, file: path, plugin: name, help };
}

function reportMissingList(file: string): Diagnostic {
  const message = `${file} does not exist, so no plugin counts as listed`;
  const help = 'activate your plugins in the launcher or a mod manager; if you have, check the folders';
  return { severity: 'warning', code: 'missing-list', message, help };
}

function findInherited(openMw: OpenMwSettings | undefined): Install['inheritedFrom'] {
  const inherited = openMw?.content.filter(({ config }) => config !== openMw.user);
  return (
    inherited && new Map(inherited.map(({ meaning, config, line }) => [foldName(meaning), { file: config.path, line }]))
  );
}

/** Reads an install's plugin headers and load order. It changes nothing on disk. */
export function openInstall(options: InstallOptions): OpenedInstall {
  const texts = new TextFiles();
  const { diagnostics } = texts;
  if (options.codePage !== undefined && !CODE_PAGES.includes(options.codePage)) {
    const message = `${options.codePage} is not a code page that Windows can be set to`;
    const help = `give one of ${CODE_PAGES.join(', ')}`;
    return {
      ok: false,
      reason: 'invalid',
      diagnostics: [{ severity: 'error', code: 'code-page', meaning: 'unknown-code-page', message, help }],
    };
  }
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
  for (const gap of data.reportUnlisted()) texts.reportGap(gap);
  const cache = options.cache && new FileCache(options.cache, { game: game.id, gamePath: folders.game });
  const files = readPluginFiles(candidates, layout, texts, cache);
  const stored = readStoredOrder(layout, data, files, texts);
  if (hasErrors(diagnostics)) return { ok: false, reason: 'invalid', diagnostics };

  const faults = layout.openMw ? checkOpenMw(layout.openMw, { game, data, files }, texts) : [];
  for (const fault of faults) diagnostics.push({ ...fault, severity: 'warning' });
  const suspicion = suspectWrongGame(layout, data, stored);
  if (suspicion) diagnostics.unshift(suspicion);

  if (!stored.activeList.source && !layout.mo2 && !diagnostics.some(({ code }) => code === 'missing-list'))
    diagnostics.push(reportMissingList(stored.activeList.path));

  const active = findActivePlugins(stored);
  const findArchives = createArchiveFinder(data, game.archives);
  const plugins = new Map<string, InstalledPlugin>();
  const order = findOrder(stored);
  diagnostics.push(...compareLists(stored, order));
  for (const file of order) {
    plugins.set(file.key, describePlugin(file, active.has(file), findArchives(file).length > 0));
    if (active.has(file) && file.name !== file.fileName) diagnostics.push(reportGhost(file));
  }
  const lists = [stored.orderList, stored.activeList, stored.managersList];
  const install: Install = {
    game,
    gamePath: folders.game,
    localPath: folders.local,
    myGamesPath: folders.myGames,
    mo2Instance: layout.mo2?.isInstanceFound ? layout.mo2.instance.folder : undefined,
    mo2Profile: layout.mo2?.path,
    plugins: [...plugins.values()],
    earlyLoaders: stored.settings.earlyLoaders.map(({ name }) => name),
    primaryPlugins: stored.settings.primaryPlugins.map(({ name }) => name),
    lockedPlugins: [...new Set(layout.mo2?.lockedPlugins.flatMap((name) => findPlugin(files, name)?.name ?? []))],
    inheritedFrom: findInherited(layout.openMw),
    absentPlugins: stored.activeList.absent.filter((name) => !candidates.has(foldName(name))),
    unplacedPlugins: findUnplaced(stored).map(({ name }) => name),
    gaps: texts.gaps,
    faults,
    environment: createDiskEnvironment(game, data, plugins, cache),
    listFiles: lists.flatMap((list) => (list?.source ? [list.path, ...list.twins] : [])),
    internal: { layout, data, files, cache, stored, suspicion, texts: texts.contents },
  };
  return { ok: true, install, diagnostics };
}
