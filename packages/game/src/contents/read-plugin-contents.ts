import path from 'node:path';
import { type Diagnostic, foldName } from '@loadstone/model';
import { readBinary } from '../disk/binary-file.js';
import { readArchive } from '../formats/archive.js';
import { createArchiveFinder } from '../install/archive-finder.js';
import { findPlugin, type PluginFile } from '../install/scan-plugins.js';
import type { Install, InstalledPlugin } from '../open/install.js';
import { checkObjectIndexes } from './check-object-indexes.js';
import { createFormIdReader } from './form-id-reader.js';
import { Numbering } from './numbering.js';
import { createRecordKeyReader } from './record-key-reader.js';

export interface LoadedPlugin extends InstalledPlugin {
  readonly records: Float64Array;
  readonly overrides: number;
  readonly assets: Float64Array;
  readonly assetCount: number;
}

export interface ContentOptions {
  /** Also read the game's main master, which is huge and which LOOT leaves out when it sorts. */
  readonly includeMainMaster?: boolean;
  /** Called before each plugin is read. `done` and `total` count plugins. */
  readonly onProgress?: (progress: { readonly name: string; readonly done: number; readonly total: number }) => void;
}

export interface PluginContents {
  /** All of the install's plugins, in current order. */
  readonly plugins: LoadedPlugin[];
  /** What could not be read, and so may affect the order. */
  readonly diagnostics: Diagnostic[];
  /** Plugins whose new records do not fit their kind. These do not affect the order. */
  readonly kindDiagnostics: Diagnostic[];
}

const NOTHING = /* @__PURE__ */ new Float64Array(0);

function createAssetReader(install: Install, diagnostics: Diagnostic[]): (plugin: PluginFile) => Float64Array {
  const findArchives = createArchiveFinder(install.internal.data, install.game.archives);
  const numbering = new Numbering();
  const readArchives = new Map<string, Float64Array>();
  const assetsIn = (file: string): Float64Array => {
    const known = readArchives.get(file);
    if (known) return known;
    const read = readBinary(file, readArchive, 64 * 1024);
    if ('error' in read) {
      const message = `the assets in "${path.basename(file)}" are not counted: ${read.error}`;
      diagnostics.push({ severity: 'warning', code: 'invalid-archive', message, file });
    }
    const assets = 'value' in read ? Float64Array.from(read.value, (asset) => numbering.of(asset)) : NOTHING;
    readArchives.set(file, assets);
    return assets;
  };
  return (plugin) => {
    const lists = findArchives(plugin).map(assetsIn);
    return lists.length > 1 ? Float64Array.from(new Set(lists.flatMap((list) => [...list]))) : (lists[0] ?? NOTHING);
  };
}

function reportDamage({ name, path: file }: PluginFile, reason: string): Diagnostic {
  const message = `"${name}" is damaged, and is sorted by the records that could be read: ${reason}`;
  return { severity: 'warning', code: 'damaged-plugin', message, file, help: 'reinstall the mod that it came with' };
}

/** Where a plugin's records can only be told apart with the help of its masters, reports one that is absent. */
function reportAbsentMaster({ game, internal }: Install, plugin: PluginFile): Diagnostic | undefined {
  if (!game.numbersMastersByScale && game.signature !== 'TES3') return undefined;
  const absent = plugin.header.masters.find((name) => !findPlugin(internal.files, name));
  if (absent === undefined) return undefined;
  const message = `the overrides of "${plugin.name}" may be miscounted, as its master "${absent}" is not installed`;
  return { severity: 'warning', code: 'uncertain-overrides', message, file: plugin.path };
}

/** Reads what the sorter needs to find overlaps: each plugin's records, and the assets in the archives it loads. */
export function readPluginContents(
  install: Install,
  { includeMainMaster, onProgress }: ContentOptions = {},
): PluginContents {
  const { game } = install;
  const { files } = install.internal;
  const diagnostics: Diagnostic[] = [];
  const kindDiagnostics: Diagnostic[] = [];
  const skipped = includeMainMaster ? undefined : foldName(game.mainMaster);
  const isSkipped = ({ key }: PluginFile): boolean => key === skipped;
  const readRecords =
    game.signature === 'TES3' ? createRecordKeyReader(files, isSkipped) : createFormIdReader(game, files);
  const readAssets = createAssetReader(install, diagnostics);

  const plugins = install.plugins.map((plugin, done): LoadedPlugin => {
    onProgress?.({ name: plugin.name, done, total: install.plugins.length });
    const file = findPlugin(files, plugin.name);
    if (!file || isSkipped(file)) return { records: NOTHING, overrides: 0, assets: NOTHING, assetCount: 0, ...plugin };

    const read = readRecords(file);
    const problem = read.error === undefined ? reportAbsentMaster(install, file) : reportDamage(file, read.error);
    if (problem) diagnostics.push(problem);
    const misfit = checkObjectIndexes(file, read, game);
    if (misfit) kindDiagnostics.push(misfit);
    const assets = readAssets(file);
    return { records: read.records, overrides: read.overrides, assets, assetCount: assets.length, ...plugin };
  });
  return { plugins, diagnostics, kindDiagnostics };
}
