import fs from 'node:fs';
import path from 'node:path';
import { isSystemError } from '../disk/system-errors.js';
import { decodeSegments, encodeSegment, type Row } from './segments.js';

/** Of one install's file. That is room for some five million names in archives. */
export const MOST_FILE_BYTES = 128 * 2 ** 20;
const MOST_FOLDER_BYTES = 2 * MOST_FILE_BYTES;
const MOST_FILES = 16;
const MOST_SEGMENTS = 32;
const SMALL_SIZE = 64 * 1024;

/** A cache that cannot be read or written only costs time. */
function tryOnDisk<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (isSystemError(error)) return undefined;
    throw error;
  }
}

function readWhole(file: string): Buffer | undefined {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  if (!stats?.isFile() || stats.size > MOST_FILE_BYTES) return undefined;
  const bytes = fs.readFileSync(file);
  return bytes.byteOffset % 4 === 0 ? bytes : Buffer.from(new Uint8Array(bytes).buffer);
}

/** Removes the files that were written longest ago. */
function pruneFolder(folder: string): void {
  const files = fs.readdirSync(folder).map((name) => {
    const file = path.join(folder, name);
    return { file, stats: fs.lstatSync(file) };
  });
  let total = 0;
  for (const [i, { file, stats }] of files.sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs).entries()) {
    total += stats.size;
    if (stats.isFile() && (i >= MOST_FILES || total > MOST_FOLDER_BYTES)) fs.unlinkSync(file);
  }
}

/** At least as many bytes as a row takes in a segment. */
function sizeOf({ path: file, facts: { header, contents } }: Row): number {
  const texts = [file, header?.description ?? '', ...(header?.masters ?? [])];
  return texts.reduce((sum, text) => sum + 6 * text.length + 3, 400 + (contents?.byteLength ?? 0));
}

function keepWhatFits(rows: readonly Row[]): Row[] {
  let room = MOST_FILE_BYTES;
  return rows.filter((row) => {
    const size = sizeOf(row);
    if (size >= room) return false;
    room -= size;
    return true;
  });
}

/**
 * The rows of one install on disk. A run appends what it has learnt, so its cost follows what changed. There is no
 * lock: each row says when it holds, and a segment torn by a kill or by a second writer fails its checksum.
 */
export class CacheFile {
  readonly #path: string;
  readonly #label: string;
  #size = 0;
  #isWorthKeeping = false;

  /** Segments that were written under another `label` are not read. */
  constructor(file: string, label: string) {
    this.#path = file;
    this.#label = label;
  }

  /** Visits the rows, oldest first. */
  read(visit: Parameters<typeof decodeSegments>[2]): void {
    const bytes = tryOnDisk(() => readWhole(this.#path));
    if (!bytes) return;
    const sizes = decodeSegments(this.#label, bytes, visit);
    this.#size = sizes.reduce((sum, size) => sum + size, 0);
    const isTidy = sizes.length <= MOST_SEGMENTS && this.#size <= 1.5 * (sizes[0] ?? 0) + SMALL_SIZE;
    this.#isWorthKeeping = isTidy && this.#size === bytes.length;
  }

  /** Appends `added`, or starts anew from `listAll` if the file is damaged, full or in too many pieces. */
  write(added: readonly Row[], listAll: () => readonly Row[]): void {
    if (this.#isWorthKeeping && added.length === 0) return;
    tryOnDisk(() => {
      if (!this.#isWorthKeeping || !this.#append(added)) this.#rewrite(listAll());
    });
  }

  #append(rows: readonly Row[]): boolean {
    const segment = encodeSegment(this.#label, rows);
    if (this.#size + segment.length > MOST_FILE_BYTES) return false;
    fs.appendFileSync(this.#path, segment, { mode: 0o600 });
    this.#size += segment.length;
    return true;
  }

  #rewrite(rows: readonly Row[]): void {
    if (rows.length === 0) return;
    // Even if this fails, as trying again for each new fact would cost more than the cache could save.
    this.#isWorthKeeping = true;
    const whole = encodeSegment(this.#label, rows);
    const segment = whole.length > MOST_FILE_BYTES ? encodeSegment(this.#label, keepWhatFits(rows)) : whole;
    const folder = path.dirname(this.#path);
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(this.#path, segment, { mode: 0o600 });
    this.#size = segment.length;
    pruneFolder(folder);
  }
}
