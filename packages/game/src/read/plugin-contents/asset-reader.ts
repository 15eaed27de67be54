import type fs from 'node:fs';
import { type BinaryFile, type ReadFailure, readBinary } from '../../disk/binary-file.js';
import { readArchive } from '../../formats/archive.js';
import { createArchiveFinder } from '../../locate/game-folders/archive-finder.js';
import type { PluginFile } from '../../locate/game-folders/scan-plugins.js';
import type { Install } from '../install/install.js';
import { ArchivePacker, unpackArchive } from './archive-names.js';
import { AssetNumbering } from './asset-numbering.js';
import { grown } from './name-table.js';
import { NumberList } from './number-list.js';

const NOTHING = /* @__PURE__ */ new Float64Array(0);
/** An archive's index is a small part of it. */
const READ_AHEAD = 64 * 1024;

/** Unites sets of assets, all of which are below the `end` that it is given. */
function createUniter(): (sets: readonly Float64Array[], end: number) => Float64Array {
  const list = new NumberList();
  /** For each asset, the last union that it was put in. */
  let lastUnions = new Int32Array(0);
  let union = 0;
  return (sets, end) => {
    if (end > lastUnions.length) lastUnions = grown(lastUnions, 4 * end);
    union++;
    for (const set of sets) {
      for (let i = 0; i < set.length; i++) {
        const asset = set[i] as number;
        if (lastUnions[asset] !== union) list.push(asset);
        lastUnions[asset] = union;
      }
    }
    return list.take();
  };
}

/** Gives a function from a plugin to the distinct assets in the archives that it loads. */
export function createAssetReader(
  install: Install,
  onFailure: (file: string, failure: ReadFailure) => void,
): (plugin: PluginFile) => Float64Array {
  const { data, cache } = install.internal;
  const findArchives = createArchiveFinder(data, install.game.archives);
  const packer = new ArchivePacker();
  const numbering = new AssetNumbering();
  const unite = createUniter();
  const readArchives = new Map<string, Float64Array>();

  const readNames = (file: string, archive: BinaryFile, stats: fs.Stats): Int32Array => {
    const known = cache?.look(file, stats);
    if (known?.facts.contents) return known.facts.contents;
    readArchive(archive, packer);
    const contents = packer.finish();
    known?.learn({ contents });
    return contents;
  };
  const assetsIn = (file: string): Float64Array => {
    const known = readArchives.get(file);
    if (known) return known;
    const read = readBinary(file, (archive, stats) => readNames(file, archive, stats), READ_AHEAD);
    if ('error' in read) {
      packer.finish();
      onFailure(file, read);
    }
    const assets = 'error' in read ? NOTHING : numbering.of(unpackArchive(read.value));
    readArchives.set(file, assets);
    return assets;
  };
  return (plugin) => {
    const sets = findArchives(plugin).map(assetsIn);
    return sets.length < 2 ? (sets[0] ?? NOTHING) : unite(sets, numbering.end);
  };
}
