import { readListLines } from '@loadstone/model';
import type { TextFiles } from '../disk/text-files.js';
import { findIniValue, readIniSection } from '../formats/ini.js';
import type { DataFolders } from '../install/data-folders.js';
import { type Layout, resolveInstallPath } from '../install/layout.js';
import { findPlugin, type PluginFile, type PluginFiles } from '../install/scan-plugins.js';

/** What the game decides about plugins, whatever its lists say. */
export interface GameSettings {
  /** The installed ones, in their fixed order. */
  readonly earlyLoaders: readonly PluginFile[];
  readonly alwaysActive: ReadonlySet<PluginFile>;
  /** Set if test files make the game ignore its list of plugins: what it takes instead. */
  readonly replacementList: readonly PluginFile[] | undefined;
}

const TEST_FILE_COUNT = 10;

function readTestFiles(layout: Layout, texts: TextFiles): string[] {
  const sections = layout.game.iniFiles
    .flatMap((file) => resolveInstallPath(layout, file) ?? [])
    .map((file) => readIniSection(texts.readSettings(file)?.text ?? '', 'General'));
  const laterFirst = sections.reverse().flat();
  return Array.from({ length: TEST_FILE_COUNT }, (_, i) => findIniValue(laterFirst, `sTestFile${i + 1}`) ?? '');
}

function readListedEarlyLoaders(layout: Layout, texts: TextFiles): string[] {
  for (const template of layout.game.earlyLoaderFiles ?? []) {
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
  const { game } = layout;
  const installed = (names: readonly string[]): PluginFile[] => [
    ...new Set(names.flatMap((name) => findPlugin(files, name) ?? [])),
  ];
  const testFiles = installed(readTestFiles(layout, texts));
  const ignoresLists = game.listUnderTestFiles !== undefined && testFiles.length > 0;
  const earlyLoaders = installed([
    ...game.earlyLoaders,
    ...(ignoresLists ? [] : readListedEarlyLoaders(layout, texts)),
  ]);
  const others = installed([...(game.alwaysActive ?? []), ...findActivatedNames(data, game.activatingExtension)]);
  const listUnderTestFiles = game.listUnderTestFiles === 'test-files' ? testFiles : [];
  return {
    earlyLoaders,
    alwaysActive: new Set([...earlyLoaders, ...testFiles, ...others]),
    replacementList: ignoresLists ? listUnderTestFiles : undefined,
  };
}
