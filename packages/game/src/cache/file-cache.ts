import type fs from 'node:fs';
import path from 'node:path';
import { CacheFile } from './cache-file.js';
import { checksum } from './checksum.js';
import {
  type FileStamp,
  isOnlyRetimed,
  isOnTrustedFileSystem,
  isSameStamp,
  readStamp,
  stampOf,
  timeToSettle,
} from './file-stamp.js';
import type { FileFacts, Row } from './segments.js';

/** Where what was read from plugins and archives is kept between runs. */
export interface CacheOptions {
  /** A folder for this cache alone, as its oldest files are deleted. */
  readonly folder: string;
  /** Names the version of the code that reads. What another version stored is not used. */
  readonly build: string;
}

/** An install, whose profiles share one file of the cache. */
export interface CacheOwner {
  /** The game's ID. */
  readonly game: string;
  readonly gamePath: string;
}

/** A file as it was when it was looked at. */
export interface KnownFile {
  readonly facts: FileFacts;
  /** Adds facts that were read from the descriptor that was looked at. */
  learn(facts: FileFacts): void;
  /** Adds facts that were read by opening the path again, unless that may have given another file. */
  learnIfUnchanged(facts: FileFacts): void;
}

/** Stands for a file of which nothing is known or kept. */
export const UNCACHED: KnownFile = { facts: {}, learn: () => {}, learnIfUnchanged: () => {} };

/** Raise it when a fact's meaning or packing changes. */
const FORMAT = 1;

class Entry implements KnownFile, Row {
  readonly path: string;
  readonly stamp: FileStamp;
  facts: FileFacts;
  isInUse = false;
  readonly #unsaved: Set<Entry>;

  constructor(file: string, stamp: FileStamp, facts: FileFacts, unsaved: Set<Entry>) {
    this.path = file;
    this.stamp = stamp;
    this.facts = facts;
    this.#unsaved = unsaved;
  }

  learn(facts: FileFacts): void {
    this.facts = mergeFacts(this.facts, facts);
    this.#unsaved.add(this);
  }

  learnIfUnchanged(facts: FileFacts): void {
    if (isSameStamp(this.stamp, readStamp(this.path))) this.learn(facts);
  }
}

function mergeFacts(a: FileFacts, b: FileFacts): FileFacts {
  return { header: b.header ?? a.header, crc: b.crc ?? a.crc, contents: b.contents ?? a.contents };
}

/**
 * Facts about one install's files, trusted as git trusts its index: only while a file's size, both times and identity
 * are unchanged, and never if the file was read so soon after a change that the next could go unnoticed.
 */
export class FileCache {
  readonly options: CacheOptions;
  readonly #file: CacheFile;
  readonly #entries = new Map<string, Entry>();
  readonly #unsaved = new Set<Entry>();
  readonly #trustedDevices = new Map<number, boolean>();

  constructor(options: CacheOptions, { game, gamePath }: CacheOwner) {
    this.options = options;
    const name = `${game}-${checksum(path.resolve(gamePath)).toString('hex')}`;
    const label = [FORMAT, options.build, process.arch, game].join(' ');
    this.#file = new CacheFile(path.join(options.folder, name), label);
    this.#file.read((file, stamp, facts) => {
      const earlier = this.#entries.get(file);
      if (earlier && isSameStamp(stamp, earlier.stamp)) earlier.facts = mergeFacts(earlier.facts, facts);
      else this.#put(file, stamp, facts);
    });
  }

  /**
   * What is known of a file. Call it with the stats of an open descriptor, before reading from that: a file that
   * cannot be opened is then reported just as it is without a cache.
   */
  look(file: string, stats: fs.Stats): KnownFile {
    const stamp = stampOf(file, stats);
    if (!stamp) return UNCACHED;
    let entry = this.#entries.get(file);
    if (!entry || !isSameStamp(stamp, entry.stamp)) {
      if (timeToSettle(stamp) > 0 || !this.#trusts(stats.dev, file)) return UNCACHED;
      entry = this.#put(file, stamp, UNCACHED.facts);
    }
    entry.isInUse = true;
    return entry;
  }

  /** Calls `setTime`, and keeps what is known of the file if nothing else changed it. Gives its new stamp if so. */
  keepAcross(file: string, setTime: () => void): FileStamp | undefined {
    const entry = this.#entries.get(file);
    const isCurrent = entry && isSameStamp(entry.stamp, readStamp(file));
    setTime();
    const stamp = isCurrent ? readStamp(file) : undefined;
    if (!entry || !stamp || !isOnlyRetimed(entry.stamp, stamp)) return undefined;
    this.#put(file, stamp, UNCACHED.facts).learn(entry.facts);
    return stamp;
  }

  /** Stores what was learnt since the last call. It never fails. */
  save(): void {
    const added = [...this.#unsaved];
    this.#unsaved.clear();
    this.#file.write(added, () => {
      const entries = [...this.#entries.values()].filter(({ facts }) => facts !== UNCACHED.facts);
      // Those that this run has not looked at may be another profile's.
      const others = entries.filter((entry) => !entry.isInUse && isSameStamp(entry.stamp, readStamp(entry.path)));
      return [...entries.filter(({ isInUse }) => isInUse), ...others];
    });
  }

  #put(file: string, stamp: FileStamp, facts: FileFacts): Entry {
    const entry = new Entry(file, stamp, facts, this.#unsaved);
    this.#entries.set(file, entry);
    return entry;
  }

  #trusts(device: number, file: string): boolean {
    if (!this.#trustedDevices.has(device)) this.#trustedDevices.set(device, isOnTrustedFileSystem(file));
    return this.#trustedDevices.get(device) === true;
  }
}
