import type { PluginHeader } from '../formats/plugin-header.js';
import { CHECKSUM_SIZE, checksum } from './checksum.js';
import type { FileStamp } from './file-stamp.js';

/** What reading has found in a file. None of it depends on any other file. */
export interface FileFacts {
  /** With its masters' names as Windows-1252 reads them. */
  readonly header?: PluginHeader | undefined;
  readonly crc?: number | undefined;
  /** A plugin's records or an archive's names, packed by the code that reads them. */
  readonly contents?: Int32Array | undefined;
}

/** Facts that hold for as long as the file at `path` has this stamp. */
export interface Row {
  readonly path: string;
  readonly stamp: FileStamp;
  readonly facts: FileFacts;
}

type IndexRow = [path: string, stamp: FileStamp, header: PluginHeader | null, crc: number | null, words: number | null];

const HEAD_SIZE = CHECKSUM_SIZE + 8;

/**
 * A segment is a checksum of the label and of all that follows, its own size, its index's size, the index as JSON, and
 * each row's contents in turn. Its parts start at multiples of four bytes, so that contents are used where they lie.
 */
export function encodeSegment(label: string, rows: readonly Row[]): Buffer {
  const index = JSON.stringify(
    rows.map(
      ({ path, stamp, facts }): IndexRow => [
        path,
        stamp,
        facts.header ?? null,
        facts.crc ?? null,
        facts.contents?.length ?? null,
      ],
    ),
  );
  const indexSize = Buffer.byteLength(index);
  let at = Math.ceil((HEAD_SIZE + indexSize) / 4);
  const words = new Int32Array(rows.reduce((sum, { facts }) => sum + (facts.contents?.length ?? 0), at));
  for (const { facts } of rows) {
    if (!facts.contents) continue;
    words.set(facts.contents, at);
    at += facts.contents.length;
  }
  const bytes = Buffer.from(words.buffer);
  bytes.writeUInt32LE(bytes.length, CHECKSUM_SIZE);
  bytes.writeUInt32LE(indexSize, CHECKSUM_SIZE + 4);
  bytes.write(index, HEAD_SIZE);
  bytes.set(checksum(label, bytes.subarray(CHECKSUM_SIZE)));
  return bytes;
}

/**
 * Visits the rows of one segment after another, up to the first that is torn, altered or of another label, and gives
 * the sizes of those that were sound. `bytes` must start at a multiple of four.
 */
export function decodeSegments(
  label: string,
  bytes: Buffer,
  visit: (path: string, stamp: FileStamp, facts: FileFacts) => void,
): number[] {
  const sizes: number[] = [];
  for (let rest = bytes; rest.length >= HEAD_SIZE; ) {
    const size = rest.readUInt32LE(CHECKSUM_SIZE);
    if (
      size < HEAD_SIZE ||
      !checksum(label, rest.subarray(CHECKSUM_SIZE, size)).equals(rest.subarray(0, CHECKSUM_SIZE))
    )
      break;
    const indexEnd = HEAD_SIZE + rest.readUInt32LE(CHECKSUM_SIZE + 4);
    const { buffer } = rest;
    let at = rest.byteOffset + 4 * Math.ceil(indexEnd / 4);
    // Rows are indexed, not destructured, as that is slow until V8 has optimised the loop.
    for (const row of JSON.parse(rest.toString('utf8', HEAD_SIZE, indexEnd)) as IndexRow[]) {
      const contents = row[4] === null ? undefined : new Int32Array(buffer, at, row[4]);
      at += 4 * (row[4] ?? 0);
      visit(row[0], row[1], { header: row[2] ?? undefined, crc: row[3] ?? undefined, contents });
    }
    sizes.push(size);
    rest = rest.subarray(size);
  }
  return sizes;
}
