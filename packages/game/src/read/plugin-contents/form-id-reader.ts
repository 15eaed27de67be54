import { foldName, type Game } from '@loadstone/model';
import { rereadBinary } from '../../disk/binary-file.js';
import { visitFormIds } from '../../formats/form-ids.js';
import type { PluginFile, PluginFiles } from '../../locate/game-folders/scan-plugins.js';
import { FormIdPacker } from './form-id-packer.js';
import { FormIdTally, type Masters, type NewRecords, type Scale } from './form-id-tally.js';
import { Numbering } from './numbering.js';
import type { ReadAhead } from './read-ahead.js';
import { type PackedRecords, type RecordReader, readThroughCache } from './record-reader.js';

/**
 * Lists a plugin's new records only as far as another plugin may override them, which is known once all that name it
 * as a master have been read. So it pays to read plugins before their masters: few new records are ever overridden.
 */
export function createFormIdReader(game: Game, files: PluginFiles, ahead: ReadAhead): RecordReader {
  const owners = new Numbering();
  const tally = new FormIdTally();
  const masterKeys = new Map([...files.valid.values()].map((plugin) => [plugin, plugin.header.masters.map(foldName)]));
  const unreadDependants = new Map<string, number>();
  const countDependant = (key: string, change: number): unknown =>
    unreadDependants.set(key, (unreadDependants.get(key) ?? 0) + change);
  for (const keys of masterKeys.values()) for (const key of keys) countDependant(key, 1);

  const scaleOf = (key: string): Scale => {
    if (!game.numbersMastersByScale) return 'full';
    const kinds = files.valid.get(key)?.kinds;
    if (kinds?.light ?? key.endsWith('.esl')) return 'light';
    return kinds?.medium ? 'medium' : 'full';
  };

  const chooseNewRecords = ({ key, name, fileName }: PluginFile): NewRecords => {
    const unread = unreadDependants.get(key);
    // A ghosted plugin's overlap nothing in LOOT, and the two programs must not undo each other's sort.
    if (unread === undefined || name !== fileName) return 'none';
    return unread > 0 ? 'all' : 'overridden';
  };

  let packer: FormIdPacker | undefined;
  const readFormIds = (plugin: PluginFile): PackedRecords => {
    const visitor = packer ?? new FormIdPacker();
    packer = visitor;
    visitor.start(plugin.header.masters.length);
    const ids = ahead.take(plugin);
    if (ids) {
      visitor.visit(ids, ids.length);
      return { packed: visitor.finish() };
    }
    const read = rereadBinary(plugin, (file) => visitFormIds(file, plugin.header.end, game.recordHeaderSize, visitor));
    return { packed: visitor.finish(), failure: 'error' in read ? read : undefined };
  };

  return (plugin: PluginFile) => {
    const keys = masterKeys.get(plugin) ?? [];
    const masters: Masters = { full: [], medium: [], light: [] };
    for (const key of keys) masters[scaleOf(key)].push(owners.of(key));
    const { packed, failure } = readThroughCache(plugin, readFormIds);
    const { records, overrides, newIndexes } = tally.add(packed, {
      masters,
      owner: owners.of(plugin.key),
      scale: scaleOf(plugin.key),
      wanted: chooseNewRecords(plugin),
    });
    for (const key of keys) countDependant(key, -1);
    return { records, overrides, newIndexes, failure };
  };
}
