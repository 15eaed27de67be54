import path from 'node:path';
import { type Diagnostic, escapeMarkdown, foldName } from '@loadstone/model';
import type { ReadFailure } from '../../disk/binary-file.js';
import { findPlugin, type PluginFile } from '../../locate/game-folders/scan-plugins.js';
import type { Install, InstalledPlugin } from '../install/install.js';
import { createAssetReader } from './asset-reader.js';
import { checkObjectIndexes, findValidKinds, type ValidKinds } from './check-object-indexes.js';
import { createFormIdReader } from './form-id-reader.js';
import { startReadAhead } from './read-ahead.js';
import { createRecordKeyReader } from './record-key-reader.js';

/** The valid kinds are absent for a plugin that was not read. */
export interface LoadedPlugin extends InstalledPlugin, Partial<ValidKinds> {
  readonly records: Float64Array;
  readonly overrides: number;
  readonly assets: Float64Array;
  readonly assetCount: number;
}

/** How much of the plugins to read, and whom to tell of progress. */
export interface ContentOptions {
  /** Also read the game's main master, which is huge and which LOOT leaves out when it sorts. */
  readonly includeMainMaster?: boolean;
  /** Called before each plugin is read. `done` and `total` count plugins. */
  readonly onProgress?: (progress: { readonly name: string; readonly done: number; readonly total: number }) => void;
}

/** The plugins with the records and assets by which overlaps are found. */
export interface PluginContents {
  /** All of the install's plugins, in current order. */
  readonly plugins: LoadedPlugin[];
  /** What could not be read, and so may affect the order. */
  readonly diagnostics: Diagnostic[];
  /** Plugins whose new records do not fit their kind. These do not affect the order. */
  readonly kindDiagnostics: Diagnostic[];
  /** Those of `diagnostics` whose file could not be opened at all. An order sorted without it should not be applied. */
  readonly gaps?: Diagnostic[];
}

const NOTHING = /* @__PURE__ */ new Float64Array(0);
const UNREAD = { records: NOTHING, overrides: 0, assets: NOTHING, assetCount: 0 };
const UNREADABLE = 'unreadable-file';
const UNREADABLE_HELP = 'close the game and any editor or mod manager that has it open, and try again';

function reportPlugin({ name, path: file }: PluginFile, { error, unreadable }: ReadFailure): Diagnostic {
  const about = { severity: 'warning', file, plugin: name } as const;
  if (unreadable) {
    const message = `the records of "${name}" are not known: ${error}`;
    return { ...about, code: UNREADABLE, message, help: UNREADABLE_HELP };
  }
  const message = `"${name}" is damaged, and is sorted by the records that could be read: ${error}`;
  return { ...about, code: 'damaged-plugin', message, help: 'reinstall the mod that it came with' };
}

function reportArchive(file: string, { error, unreadable }: ReadFailure): Diagnostic {
  const message = `the assets in "${path.basename(file)}" are not counted: ${error}`;
  if (unreadable) return { severity: 'warning', code: UNREADABLE, message, file, help: UNREADABLE_HELP };
  return { severity: 'warning', code: 'invalid-archive', message, file };
}

/** Where a plugin's records can only be told apart with the help of its masters, reports one that is absent. */
function reportAbsentMaster({ game, internal }: Install, plugin: PluginFile): Diagnostic | undefined {
  if (!game.numbersMastersByScale && game.signature !== 'TES3') return undefined;
  const absent = plugin.header.masters.find((name) => !findPlugin(internal.files, name));
  if (absent === undefined) return undefined;
  const message = `the overrides of "${plugin.name}" may be miscounted, as its master "${absent}" is not installed`;
  const help = 'until it is installed, the overrides of what needs it may be miscounted';
  const cause = { text: `${escapeMarkdown(absent)} is missing`, relation: 'a master of', help };
  return { severity: 'warning', code: 'uncertain-overrides', message, file: plugin.path, plugin: plugin.name, cause };
}

/** Reads what the sorter needs to find overlaps: each plugin's records, and the assets in the archives it loads. */
export function readPluginContents(
  install: Install,
  { includeMainMaster, onProgress }: ContentOptions = {},
): Required<PluginContents> {
  const { game } = install;
  const { files, cache } = install.internal;
  const diagnostics: Diagnostic[] = [];
  const kindDiagnostics: Diagnostic[] = [];
  const skipped = includeMainMaster ? undefined : foldName(game.mainMaster);
  const isSkipped = ({ key }: PluginFile): boolean => key === skipped;
  const hasFormIds = game.signature !== 'TES3';
  const found = install.plugins.map(({ name }) => findPlugin(files, name));
  const toRead = found
    .filter((file) => file !== undefined)
    .filter((file) => !isSkipped(file) && !file.known.facts.contents);
  const ahead = startReadAhead(hasFormIds ? toRead : [], game.recordHeaderSize);
  const readRecords = hasFormIds ? createFormIdReader(game, files, ahead) : createRecordKeyReader(files, isSkipped);
  const readAssets = createAssetReader(install, (file, failure) => diagnostics.push(reportArchive(file, failure)));

  const load = (plugin: InstalledPlugin, done: number): LoadedPlugin => {
    onProgress?.({ name: plugin.name, done, total: install.plugins.length });
    const file = found[found.length - 1 - done];
    if (!file || isSkipped(file)) return { ...UNREAD, ...plugin };

    const assets = readAssets(file);
    const { records, overrides, newIndexes, failure } = readRecords(file);
    const problem = failure ? reportPlugin(file, failure) : reportAbsentMaster(install, file);
    if (problem) diagnostics.push(problem);
    const misfit = checkObjectIndexes(file, newIndexes, game);
    if (misfit) kindDiagnostics.push(misfit);
    const { validAsLight, validAsMedium, validAsUpdate } = findValidKinds(file, newIndexes, game);
    const assetCount = assets.length;
    return { records, overrides, assets, assetCount, validAsLight, validAsMedium, validAsUpdate, ...plugin };
  };
  try {
    // From the end, so that a master is read after the plugins that may override its records.
    const plugins = install.plugins.toReversed().map(load);
    for (const list of [plugins, diagnostics, kindDiagnostics]) list.reverse();
    cache?.save();
    return { plugins, diagnostics, kindDiagnostics, gaps: diagnostics.filter(({ code }) => code === UNREADABLE) };
  } finally {
    ahead.stop();
  }
}
