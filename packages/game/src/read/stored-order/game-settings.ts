import { type InstallPath, readListLines } from '@loadstone/model';
import { findInAnyCodePage } from '../../disk/code-pages.js';
import type { TextFiles } from '../../disk/text-files.js';
import type { DataFolders } from '../../locate/game-folders/data-folders.js';
import { type Layout, resolveInstallPath } from '../../locate/game-folders/layout.js';
import { findPlugin, type PluginFile, type PluginFiles } from '../../locate/game-folders/scan-plugins.js';
import { readTestFiles } from './test-files.js';

/** What the game and its mod manager decide about plugins, whatever the lists say. */
export interface GameSettings {
  /** The installed ones, in their fixed order. */
  readonly earlyLoaders: readonly PluginFile[];
  /** Mod Organizer 2 puts these in front of all others, early loaders included. */
  readonly primaryPlugins: readonly PluginFile[];
  /** Those that a starred list leaves out, because the engine loads them without it. */
  readonly unlisted: ReadonlySet<PluginFile>;
  readonly alwaysActive: ReadonlySet<PluginFile>;
  /** Set if test files make the game ignore its list of plugins: what it takes instead. */
  readonly replacementList: readonly PluginFile[] | undefined;
}

function readFirstList(templates: readonly InstallPath[], layout: Layout, texts: TextFiles): string[] {
  for (const template of templates) {
    const file = resolveInstallPath(layout, template);
    const source = file && texts.readSettings(file);
    if (source) return readListLines(source.text).map(({ name }) => name);
  }
  return [];
}

function findActivatedNames(data: DataFolders, extension: string | undefined): string[] {
  if (!extension) return [];
  const stems = [...data.main.entries.keys()]
    .filter((key) => key.endsWith(extension))
    .map((key) => key.slice(0, -extension.length));
  return stems.flatMap((stem) => [`${stem}.esm`, `${stem}.esp`]);
}

export function readGameSettings(
  layout: Layout,
  data: DataFolders,
  files: PluginFiles,
  texts: TextFiles,
): GameSettings {
  const { game, mo2, openMw, codePage } = layout;
  const installed = (names: readonly string[]): PluginFile[] => [
    ...new Set(names.flatMap((name) => findInAnyCodePage(name, codePage, (each) => findPlugin(files, each)) ?? [])),
  ];
  const testFiles = readTestFiles(layout, files, texts);
  const ignoresLists = game.listUnderTestFiles !== undefined && testFiles.length > 0;
  const listedIn = (templates: readonly InstallPath[] = []): string[] =>
    ignoresLists ? [] : readFirstList(templates, layout, texts);
  const inherited = openMw?.content.filter(({ config }) => config !== openMw.user).map(({ meaning }) => meaning) ?? [];
  const earlyLoaders = installed([...game.earlyLoaders, ...listedIn(game.earlyLoaderFiles), ...inherited]);
  const primaryPlugins = mo2 ? installed([...mo2.primaryPlugins, ...listedIn(mo2.primaryPluginFiles)]) : [];
  // A starred list leaves the primary plugins out, or always stars them, so there nothing could say that one is off.
  const forced = mo2?.forcesPrimaryPlugins || game.mechanism === 'asterisk' ? primaryPlugins : [];
  const needLines = installed(mo2?.listedPrimaryPlugins ?? []);
  const others = installed([...(game.alwaysActive ?? []), ...findActivatedNames(data, game.activatingExtension)]);
  const listUnderTestFiles = game.listUnderTestFiles === 'test-files' ? testFiles : [];
  return {
    earlyLoaders,
    primaryPlugins,
    unlisted: new Set([...earlyLoaders, ...primaryPlugins.filter((plugin) => !needLines.includes(plugin))]),
    alwaysActive: new Set([...earlyLoaders, ...forced, ...testFiles, ...others]),
    replacementList: ignoresLists ? listUnderTestFiles : undefined,
  };
}
