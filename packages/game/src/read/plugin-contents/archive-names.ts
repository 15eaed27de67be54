import type { AssetVisitor } from '../../formats/archive.js';
import { grown, NameTable } from './name-table.js';

/** The distinct paths in one archive, folded. Its folders and its files are each numbered from 0. */
export interface ArchiveNames {
  readonly folders: Names;
  readonly files: Names;
  /** For each folder its last file, and for each file the one before it in its folder. -1 ends the chain. */
  readonly lastFiles: Int32Array;
  readonly previousFiles: Int32Array;
}

/** Name `i` is in `text` from `starts[i]` to `starts[i + 1]`. */
export type Names = ReturnType<NameTable['list']>;

/** Views the result of an `ArchivePacker`. */
export function unpackArchive(packed: Int32Array): ArchiveNames {
  let at = 2;
  const take = (length: number): Int32Array => {
    at += length;
    return packed.subarray(at - length, at);
  };
  const takeNames = (count: number): Names => {
    const starts = take(count + 1);
    const { buffer, byteOffset, byteLength } = take(Math.ceil((starts[count] as number) / 4));
    return { starts, text: new Uint8Array(buffer, byteOffset, byteLength) };
  };
  const lastFiles = take(packed[0] as number);
  const previousFiles = take(packed[1] as number);
  return { lastFiles, previousFiles, folders: takeNames(lastFiles.length), files: takeNames(previousFiles.length) };
}

/** Packs the names in one archive after another, going by nothing but the archive itself. */
export class ArchivePacker implements AssetVisitor {
  readonly #folders = new NameTable();
  readonly #files = new NameTable();
  #lastFiles: number[] = [];
  #previousFiles = new Int32Array(16);
  #fileCount = 0;

  folder(bytes: Uint8Array, start: number, end: number): number {
    const folder = this.#folders.of(0, bytes, start, end);
    if (folder === this.#lastFiles.length) this.#lastFiles.push(-1);
    return folder;
  }

  file(folder: number, bytes: Uint8Array, start: number, end: number): void {
    const file = this.#files.of(folder, bytes, start, end);
    if (file < this.#fileCount) return;
    if (file === this.#previousFiles.length) this.#previousFiles = grown(this.#previousFiles, 4 * file);
    this.#previousFiles[this.#fileCount++] = this.#lastFiles[folder] as number;
    this.#lastFiles[folder] = file;
  }

  /** Gives what `unpackArchive` reads, and starts again. */
  finish(): Int32Array {
    const parts = [
      Int32Array.of(this.#lastFiles.length, this.#fileCount),
      Int32Array.from(this.#lastFiles),
      this.#previousFiles.subarray(0, this.#fileCount),
      ...[this.#folders.list(), this.#files.list()].flatMap(({ starts, text }) => [starts, text]),
    ];
    const packed = new Int32Array(parts.reduce((sum, { byteLength }) => sum + Math.ceil(byteLength / 4), 0));
    let at = 0;
    for (const part of parts) {
      if (part instanceof Int32Array) packed.set(part, at);
      else new Uint8Array(packed.buffer).set(part, 4 * at);
      at += Math.ceil(part.byteLength / 4);
    }
    this.#folders.clear();
    this.#files.clear();
    this.#lastFiles = [];
    this.#fileCount = 0;
    return packed;
  }
}
