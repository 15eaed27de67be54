import { rereadBinary } from '../../disk/binary-file.js';
import { forEachRecordKey } from '../../formats/record-keys.js';
import { findPlugin, type PluginFile, type PluginFiles } from '../../locate/game-folders/scan-plugins.js';
import { NumberList } from './number-list.js';
import { Numbering } from './numbering.js';
import type { PluginRecords, RecordReader } from './record-reader.js';

/** A TES3 record does not say whose it is. It is an override if one of the plugin's masters holds the same key. */
export function createRecordKeyReader(files: PluginFiles, isSkipped: (plugin: PluginFile) => boolean): RecordReader {
  const identities = new Numbering();
  const list = new NumberList();
  const readPlugins = new Map<PluginFile, Omit<PluginRecords, 'overrides'>>();
  const masterSets = new Map<PluginFile, Set<number>>();

  const readKeys = (plugin: PluginFile): Omit<PluginRecords, 'overrides'> => {
    let known = readPlugins.get(plugin);
    if (!known) {
      const read = rereadBinary(plugin, (file) =>
        forEachRecordKey(file, plugin.header.end, (key) => list.push(identities.of(key))),
      );
      known = { records: list.take(), failure: 'error' in read ? read : undefined };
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
