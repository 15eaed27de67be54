import { rereadBinary } from '../../disk/binary-file.js';
import { forEachRecordKey } from '../../formats/record-keys.js';
import { findPlugin, type PluginFile, type PluginFiles } from '../../locate/game-folders/scan-plugins.js';
import { NumberList } from './number-list.js';
import { Numbering } from './numbering.js';
import { type PackedRecords, type PluginRecords, type RecordReader, readThroughCache } from './record-reader.js';

/** Packs a plugin's keys as their count, each one's length, and then all their text at a byte a character. */
function packKeys(plugin: PluginFile): PackedRecords {
  const keys: string[] = [];
  const read = rereadBinary(plugin, (file) => forEachRecordKey(file, plugin.header.end, (key) => keys.push(key)));
  const textSize = keys.reduce((sum, { length }) => sum + length, 0);
  const packed = new Int32Array(1 + keys.length + Math.ceil(textSize / 4));
  const bytes = Buffer.from(packed.buffer);
  packed[0] = keys.length;
  let at = 4 * (1 + keys.length);
  keys.forEach((key, i) => {
    packed[1 + i] = key.length;
    at += bytes.write(key, at, 'latin1');
  });
  return { packed, failure: 'error' in read ? read : undefined };
}

function forEachPackedKey(packed: Int32Array, visit: (key: string) => void): void {
  const lengths = packed.subarray(1, 1 + (packed[0] as number));
  const bytes = Buffer.from(packed.buffer, packed.byteOffset, packed.byteLength);
  let at = 4 * (1 + lengths.length);
  for (const length of lengths) {
    visit(bytes.toString('latin1', at, at + length));
    at += length;
  }
}

/** A TES3 record does not say whose it is. It is an override if one of the plugin's masters holds the same key. */
export function createRecordKeyReader(files: PluginFiles, isSkipped: (plugin: PluginFile) => boolean): RecordReader {
  const identities = new Numbering();
  const list = new NumberList();
  const readPlugins = new Map<PluginFile, Omit<PluginRecords, 'overrides'>>();
  const masterSets = new Map<PluginFile, Set<number>>();

  const readKeys = (plugin: PluginFile): Omit<PluginRecords, 'overrides'> => {
    let known = readPlugins.get(plugin);
    if (!known) {
      const { packed, failure } = readThroughCache(plugin, packKeys);
      forEachPackedKey(packed, (key) => list.push(identities.of(key)));
      known = { records: list.take(), failure };
      readPlugins.set(plugin, known);
    }
    return known;
  };
  const recordsOf = (master: PluginFile): Set<number> => {
    const records = masterSets.get(master) ?? new Set(readKeys(master).records);
    masterSets.set(master, records);
    return records;
  };

  return (plugin) => {
    const masters = new Set(plugin.header.masters.flatMap((name) => findPlugin(files, name) ?? []));
    const held = [...masters].filter((master) => !isSkipped(master)).map(recordsOf);
    const own = readKeys(plugin);
    return { ...own, overrides: own.records.filter((record) => held.some((records) => records.has(record))).length };
  };
}
