import fs from 'node:fs';
import type { Failure } from '@loadstone/conditions';
import { notePath, noteUnreadable } from './disk-record.js';
import { describeSystemError, isSystemError } from './system-errors.js';

/** The most that can be asked for at once. */
export const CHUNK_SIZE = 256 * 1024;

/** Unwinds a parser to `readBinary`, which returns it as a value. */
export class MalformedFile extends Error {}

// All reading is synchronous and of one file at a time, so one buffer serves every file.
let shared: { bytes: Buffer; view: DataView } | undefined;

/** Random access to a file of any size through a small window. Reading past the end throws `MalformedFile`. */
export class BinaryFile {
  readonly size: number;
  /** The window, for loops that cannot afford a view of each range. See `load`. */
  readonly buffer: Buffer;
  readonly #descriptor: number;
  readonly #readAhead: number;
  readonly #view: DataView;
  #start = 0;
  #end = 0;

  /** Reads from a descriptor, or from a copy that `copyIfWhole` made. */
  constructor(source: number | Uint8Array, size: number, readAhead: number) {
    this.size = size;
    this.#descriptor = typeof source === 'number' ? source : -1;
    this.#readAhead = readAhead;
    if (!shared) {
      const memory = new ArrayBuffer(CHUNK_SIZE);
      shared = { bytes: Buffer.from(memory), view: new DataView(memory) };
    }
    this.buffer = shared.bytes;
    this.#view = shared.view;
    if (typeof source !== 'number') {
      this.buffer.set(source);
      this.#end = size;
    }
  }

  /** The content, if the window holds all of it. Keeping that saves opening a small file a second time. */
  copyIfWhole(): Uint8Array | undefined {
    if (this.#start > 0 || this.#end < this.size) return undefined;
    return Uint8Array.prototype.slice.call(this.buffer, 0, this.size);
  }

  u8(position: number): number {
    return this.#view.getUint8(this.load(position, 1));
  }

  u16(position: number): number {
    return this.#view.getUint16(this.load(position, 2), true);
  }

  u32(position: number): number {
    return this.#view.getUint32(this.load(position, 4), true);
  }

  f32(position: number): number {
    return this.#view.getFloat32(this.load(position, 4), true);
  }

  /** By default each byte becomes the character of that number. */
  text(position: number, length: number, encoding: 'latin1' | 'utf16le' = 'latin1'): string {
    const at = this.load(position, length);
    return this.buffer.toString(encoding, at, at + length);
  }

  /** Valid only until the next read. */
  bytes(position: number, length: number): Buffer {
    const at = this.load(position, length);
    return this.buffer.subarray(at, at + length);
  }

  /** From `position` to the end of the window, which is at least `length` bytes. Valid only until the next read. */
  window(position: number, length: number): DataView {
    const at = this.load(position, length);
    return new DataView(this.#view.buffer, at, this.#end - position);
  }

  /** Throws unless the file reaches this far. */
  require(end: number): void {
    if (end > this.size) throw new MalformedFile(`it is cut short: it has ${this.size} bytes and needs ${end}`);
  }

  /** Brings a range into `buffer`, and gives where it starts there. Valid only until the next read. */
  load(position: number, length: number): number {
    if (position < this.#start || position + length > this.#end) this.#fill(position, length);
    return position - this.#start;
  }

  #fill(position: number, length: number): void {
    this.require(position + length);
    if (length > CHUNK_SIZE) throw new MalformedFile(`a field of ${length} bytes is too long to be real`);
    const wanted = Math.min(Math.max(length, this.#readAhead), this.size - position);
    let filled = 0;
    while (filled < length) {
      const count = fs.readSync(this.#descriptor, this.buffer, filled, wanted - filled, position + filled);
      if (count === 0) throw new MalformedFile('it shrank while it was being read');
      filled += count;
    }
    this.#start = position;
    this.#end = position + filled;
  }
}

export interface ReadFailure extends Failure {
  /** Set if the system would not give the bytes, so that nothing is known against the file's content. */
  readonly unreadable?: true;
}

type Reading<T> = { readonly value: T } | ReadFailure;

function attempt<T>(read: () => T): Reading<T> {
  try {
    return { value: read() };
  } catch (error) {
    if (error instanceof MalformedFile) return { error: error.message };
    if (isSystemError(error)) return { error: describeSystemError(error, 'read'), unreadable: true };
    throw error;
  }
}

function open(target: string): number {
  notePath(target);
  try {
    // Without O_NONBLOCK, opening a named pipe would wait for ever.
    return fs.openSync(target, fs.constants.O_RDONLY | (fs.constants.O_NONBLOCK ?? 0));
  } catch (error) {
    noteUnreadable(target);
    throw error;
  }
}

function withOpen<T>(target: string, use: (descriptor: number) => T): T {
  const descriptor = open(target);
  try {
    return use(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Runs a parser on a file. A failure's reason names no path, so it can be shown anywhere. */
export function readBinary<T>(
  target: string,
  parse: (file: BinaryFile, stats: fs.Stats) => T,
  readAhead = CHUNK_SIZE,
): Reading<T> {
  return attempt(() =>
    withOpen(target, (descriptor) => {
      const stats = fs.fstatSync(descriptor);
      if (!stats.isFile()) throw new MalformedFile('it is not a regular file');
      return parse(new BinaryFile(descriptor, stats.size, readAhead), stats);
    }),
  );
}

/** Like `readBinary`, for a file that was opened before: its size is known, and it may have left a copy. */
export function rereadBinary<T>(
  { path, size, copy }: { readonly path: string; readonly size: number; readonly copy: Uint8Array | undefined },
  parse: (file: BinaryFile) => T,
): Reading<T> {
  const from = (source: number | Uint8Array): T => parse(new BinaryFile(source, size, CHUNK_SIZE));
  return attempt(() => (copy ? from(copy) : withOpen(path, from)));
}

export function computeCrc(file: BinaryFile): number {
  // Loaded here because most runs need no CRC, and zlib adds to start-up.
  const { crc32 } = process.getBuiltinModule('node:zlib');
  let crc = 0;
  for (let at = 0; at < file.size; at += CHUNK_SIZE)
    crc = crc32(file.bytes(at, Math.min(CHUNK_SIZE, file.size - at)), crc);
  return crc;
}
