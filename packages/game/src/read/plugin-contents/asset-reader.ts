import { type ReadFailure, readBinary } from '../../disk/binary-file.js';
import { type AssetVisitor, readArchive } from '../../formats/archive.js';
import { createArchiveFinder } from '../../locate/game-folders/archive-finder.js';
import type { PluginFile } from '../../locate/game-folders/scan-plugins.js';
import type { Install } from '../install/install.js';
import { grown, NameTable } from './name-table.js';
import { NumberList } from './number-list.js';

const NOTHING = /* @__PURE__ */ new Float64Array(0);
/** An archive's index is a small part of it. */
const READ_AHEAD = 64 * 1024;

/** Gathers sets of assets, one at a time, as numbers that are equal when the paths are. */
class AssetSets implements AssetVisitor {
  readonly #folders = new NameTable();
  readonly #files = new NameTable();
  readonly #list = new NumberList();
  /** For each asset, the last set that it was put in. */
  #lastSets = new Int32Array(16);
  #set = 1;

  folder(bytes: Uint8Array, start: number, end: number): number {
    return this.#folders.of(0, bytes, start, end);
  }

  file(folder: number, bytes: Uint8Array, start: number, end: number): void {
    this.add(this.#files.of(folder, bytes, start, end));
  }

  add(asset: number): void {
    if (asset === this.#lastSets.length) this.#lastSets = grown(this.#lastSets, 4 * asset);
    if (this.#lastSets[asset] === this.#set) return;
    this.#lastSets[asset] = this.#set;
    this.#list.push(asset);
  }

  /** Gives the set, and starts the next. */
  take(): Float64Array {
    this.#set++;
    return this.#list.take();
  }
}

/** Gives a function from a plugin to the distinct assets in the archives that it loads. */
export function createAssetReader(
  install: Install,
  onFailure: (file: string, failure: ReadFailure) => void,
): (plugin: PluginFile) => Float64Array {
  const findArchives = createArchiveFinder(install.internal.data, install.game.archives);
  const sets = new AssetSets();
  const readArchives = new Map<string, Float64Array>();
  const assetsIn = (file: string): Float64Array => {
    const known = readArchives.get(file);
    if (known) return known;
    const read = readBinary(file, (archive) => readArchive(archive, sets), READ_AHEAD);
    const found = sets.take();
    if ('error' in read) onFailure(file, read);
    const assets = 'error' in read ? NOTHING : found;
    readArchives.set(file, assets);
    return assets;
  };
  return (plugin) => {
    const lists = findArchives(plugin).map(assetsIn);
    if (lists.length < 2) return lists[0] ?? NOTHING;
    for (const list of lists) for (let i = 0; i < list.length; i++) sets.add(list[i] as number);
    return sets.take();
  };
}
