import { foldName, type Game } from '@loadstone/model';
import { rereadBinary } from '../disk/binary-file.js';
import { visitFormIds } from '../formats/form-ids.js';
import type { PluginFile, PluginFiles } from '../install/scan-plugins.js';
import { NumberList } from './number-list.js';
import { Numbering } from './numbering.js';
import type { RecordReader } from './record-reader.js';

type Scale = 'full' | 'medium' | 'light';

/** For each scale, the first identity of each of a plugin's masters. */
type Bases = Readonly<Record<Scale, readonly number[]>>;

const INDEX_MASKS: Readonly<Record<Scale, number>> = { full: 0xffffff, medium: 0xffff, light: 0xfff };
const MEDIUM_PREFIX = 0xfd;
const LIGHT_PREFIX = 0xfe;

/** The identity of an override, or -1 for a new record. */
function findOverridden(id: number, bases: Bases): number {
  const prefix = id >>> 24;
  if (prefix < bases.full.length) return (bases.full[prefix] ?? 0) + (id & INDEX_MASKS.full);
  const medium = prefix === MEDIUM_PREFIX ? bases.medium[(id >>> 16) & 0xff] : undefined;
  if (medium !== undefined) return medium + (id & INDEX_MASKS.medium);
  const light = prefix === LIGHT_PREFIX ? bases.light[(id >>> 12) & 0xfff] : undefined;
  return light === undefined ? -1 : light + (id & INDEX_MASKS.light);
}

/** Sorts one plugin's FormIDs into overrides and new records, and lists their identities. */
class Tally {
  overrides = 0;
  lowest = INDEX_MASKS.full;
  highest = -1;
  readonly #bases: Bases;
  readonly #ownBase: number;
  readonly #ownMask: number;

  /** With an `ownBase` of -1 the new records are not listed. */
  constructor(bases: Bases, ownBase: number, ownMask: number) {
    this.#bases = bases;
    this.#ownBase = ownBase;
    this.#ownMask = ownMask;
  }

  /** Writes the identities from `end` on, and gives their new end. */
  add(ids: Int32Array, count: number, identities: Float64Array, end: number): number {
    const bases = this.#bases;
    const ownBase = this.#ownBase;
    const ownMask = this.#ownMask;
    const fullCount = bases.full.length;
    let { overrides, lowest, highest } = this;
    let next = end;
    for (let i = 0; i < count; i++) {
      const id = ids[i] as number;
      const prefix = id >>> 24;
      const overridden = prefix >= fullCount && prefix < MEDIUM_PREFIX ? -1 : findOverridden(id, bases);
      if (overridden >= 0) {
        overrides++;
        identities[next++] = overridden;
        continue;
      }
      const index = id & ownMask;
      if (index < lowest) lowest = index;
      if (index > highest) highest = index;
      if (ownBase >= 0) identities[next++] = ownBase + index;
    }
    this.overrides = overrides;
    this.lowest = lowest;
    this.highest = highest;
    return next;
  }
}

/** A record's identity is its owner's number times 2^24, plus its object index. */
export function createFormIdReader(game: Game, files: PluginFiles): RecordReader {
  const owners = new Numbering();
  const list = new NumberList();
  const masterKeys = new Map([...files.valid.values()].map((plugin) => [plugin, plugin.header.masters.map(foldName)]));
  const namedAsMaster = new Set([...masterKeys.values()].flat());

  const scaleOf = (key: string): Scale => {
    if (!game.numbersMastersByScale) return 'full';
    const kinds = files.valid.get(key)?.kinds;
    if (kinds?.light ?? key.endsWith('.esl')) return 'light';
    return kinds?.medium ? 'medium' : 'full';
  };

  return (plugin: PluginFile) => {
    const bases: Record<Scale, number[]> = { full: [], medium: [], light: [] };
    for (const key of masterKeys.get(plugin) ?? []) bases[scaleOf(key)].push(owners.of(key) * 2 ** 24);
    // No other plugin can hold the new records of one that is nobody's master, so they are left out.
    // So are a ghosted plugin's, as in LOOT, or the two programs would undo each other's sort.
    const ownBase =
      namedAsMaster.has(plugin.key) && plugin.name === plugin.fileName ? owners.of(plugin.key) * 2 ** 24 : -1;
    const tally = new Tally(bases, ownBase, INDEX_MASKS[scaleOf(plugin.key)]);
    const read = rereadBinary(plugin, (file) =>
      visitFormIds(file, plugin.header.end, game.recordHeaderSize, (ids, count) => {
        list.end = tally.add(ids, count, list.reserve(count), list.end);
      }),
    );
    const { overrides, lowest, highest } = tally;
    const newIndexes = highest < 0 ? undefined : { lowest, highest };
    return { records: list.take(), overrides, newIndexes, failure: 'error' in read ? read : undefined };
  };
}
