import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { causeOf, readContent } from '@loadstone/game/internal';
import { Failure } from '../failure.js';

const CHUNK = 2 ** 21;

export interface InputFile {
  readonly name: string;
  readonly content: Uint8Array;
}

/** Stops just past the limit, which is enough for the reader to refuse the file, whatever its real size. */
function readUpTo(path: string, limit: number): Buffer {
  const descriptor = openSync(path, 'r');
  try {
    const stats = fstatSync(descriptor);
    if (stats.isFile() && stats.size <= limit) return readFileSync(descriptor);
    const buffer = Buffer.allocUnsafe(CHUNK);
    const chunks: Buffer[] = [];
    for (let total = 0, size = -1; size !== 0 && total <= limit; total += size) {
      size = readSync(descriptor, buffer);
      chunks.push(Buffer.from(buffer.subarray(0, size)));
    }
    return Buffer.concat(chunks);
  } finally {
    closeSync(descriptor);
  }
}

export function readInput(role: string, path: string, limit: number): InputFile {
  try {
    return { name: path, content: readContent(path, () => readUpTo(path, limit)) };
  } catch (error) {
    throw new Failure('io', `could not read the ${role} ${path}: ${causeOf(error)}`);
  }
}
