import { foldName, type Game } from '@loadstone/model';
import { rereadBinary } from '../../disk/binary-file.js';
import { visitFormIds } from '../../formats/form-ids.js';
import type { PluginFile, PluginFiles } from '../../locate/game-folders/scan-plugins.js';
import { FormIdPacker } from './form-id-packer.js';
import { FormIdTally, type Masters, type NewRecords, type Scale } from './form-id-tally.js';
import type { ReadAhead } from './read-ahead.js';
import { type PackedRecords, type RecordReader, readThroughCache } from './record-reader.js';

/** A plugin that records can belong to, whether it is installed or not. */
interface Owner {
  readonly number: number;
  readonly scale: Scale;
  unreadDependants: number;
}

/**
 * Lists a plugin's new records only as far as another plugin may override them, which is known once all that name it
 * as a master have been read. So it pays to read plugins before their masters: few new records are ever overridden.
 */
export function createFormIdReader(game: Game, files: PluginFiles, ahead: ReadAhead): RecordReader {
  const tally = new FormIdTally();
  const scaleOf = (key: string): Scale => {
    if (!game.numbersMastersByScale) return 'full';
    const kinds = files.valid.get(key)?.kinds;
    if (kinds?.light ?? key.endsWith('.esl')) return 'light';
    return kinds?.medium ? 'medium' : 'full';
  };

  /** By folded name, and also by each spelling met, as folding is slow and the same few masters recur. */
  const owners = new Map<string, Owner>();
  const ownerOf = (name: string): Owner => {
    const known = owners.get(name);
    if (known) return known;
    const key = foldName(name);
    const owner = owners.get(key) ?? { number: owners.size, scale: scaleOf(key), unreadDependants: 0 };
    owners.set(key, owner).set(name, owner);
    return owner;
  };
  const mastersOf = new Map<PluginFile, Owner[]>();
  for (const plugin of files.valid.values()) {
    const masters = plugin.header.masters.map(ownerOf);
    mastersOf.set(plugin, masters);
    for (const master of masters) master.unreadDependants++;
  }
  const firstNonMaster = owners.size;

  const chooseNewRecords = ({ name, fileName }: PluginFile, { number, unreadDependants }: Owner): NewRecords => {
    const isMaster = number < firstNonMaster;
    // A ghosted plugin's overlap nothing in LOOT, and the two programs must not undo each other's sort.
    if (!isMaster || name !== fileName) return 'none';
    return unreadDependants > 0 ? 'all' : 'overridden';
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
    const named = mastersOf.get(plugin) ?? [];
    const own = ownerOf(plugin.key);
    const masters: Masters = { full: [], medium: [], light: [] };
    for (const { scale, number } of named) masters[scale].push(number);
    const { packed, failure } = readThroughCache(plugin, readFormIds);
    const { records, overrides, newIndexes } = tally.add(packed, {
      masters,
      owner: own.number,
      scale: own.scale,
      wanted: chooseNewRecords(plugin, own),
    });
    for (const master of named) master.unreadDependants--;
    return { records, overrides, newIndexes, failure };
  };
}
