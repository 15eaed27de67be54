import { type ReadFailure, readBinary } from '../disk/binary-file.js';
import { readArchive } from '../formats/archive.js';
import { createArchiveFinder } from '../install/archive-finder.js';
import type { PluginFile } from '../install/scan-plugins.js';
import type { Install } from '../open/install.js';
import { Numbering } from './numbering.js';

const NOTHING = /* @__PURE__ */ new Float64Array(0);

export function createAssetReader(
  install: Install,
  onFailure: (file: string, failure: ReadFailure) => void,
): (plugin: PluginFile) => Float64Array {
  const findArchives = createArchiveFinder(install.internal.data, install.game.archives);
  const numbering = new Numbering();
  const readArchives = new Map<string, Float64Array>();
  const assetsIn = (file: string): Float64Array => {
    const known = readArchives.get(file);
    if (known) return known;
    const read = readBinary(file, readArchive, 64 * 1024);
    if ('error' in read) onFailure(file, read);
    const assets = 'value' in read ? Float64Array.from(read.value, (asset) => numbering.of(asset)) : NOTHING;
    readArchives.set(file, assets);
    return assets;
  };
  return (plugin) => {
    const lists = findArchives(plugin).map(assetsIn);
    return lists.length > 1 ? Float64Array.from(new Set(lists.flatMap((list) => [...list]))) : (lists[0] ?? NOTHING);
  };
}
