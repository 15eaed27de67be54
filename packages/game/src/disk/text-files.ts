import fs from 'node:fs';
import { type DecodedText, type Diagnostic, decodeText, findForeignContent } from '@loadstone/model';
import { readNoting } from './disk-record.js';
import { tryStat } from './locate-path.js';
import { describeSystemError, isSystemError, retryWhileHeld } from './system-errors.js';

/** Room for the most plugins allowed, each with the longest name Windows allows. */
const MOST_BYTES = 8 * 2 ** 20;

/** Reads a text file by `read`, in such a way that a `DiskRecord` notices any change to its bytes. */
export function readContent(file: string, read: () => Buffer): Buffer {
  return readNoting<Buffer>(file, { kind: 'content', isUrgent: true, read, isSame: sameBytes });
}

/** A file's content, or nothing if it does not exist. Other failures throw. */
export function readIfPresent(file: string): Buffer | undefined {
  try {
    return retryWhileHeld(() => readContent(file, () => fs.readFileSync(file)));
  } catch (error) {
    if (['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '')) return undefined;
    throw error;
  }
}

export function sameBytes(a: Uint8Array | undefined, b: Uint8Array | undefined): boolean {
  return a && b ? Buffer.compare(a, b) === 0 : a === b;
}

/** Reads lists and settings, and remembers their bytes so that a later change can be noticed. */
export class TextFiles {
  /** Every path asked for, with nothing for a file that was absent. */
  readonly contents = new Map<string, Buffer | undefined>();
  readonly diagnostics: Diagnostic[] = [];
  /** Those of the diagnostics that mean that something which bears on the load order was not seen. */
  readonly gaps: Diagnostic[] = [];

  reportGap(gap: Diagnostic): void {
    this.diagnostics.push(gap);
    this.gaps.push(gap);
  }

  /** For a file without which the load order is unknown: damage is an error. */
  readList(file: string): DecodedText | undefined {
    return this.#read(file, 'error');
  }

  /** For a file that can be done without: damage is a warning, and the file counts as absent. */
  readSettings(file: string): DecodedText | undefined {
    return this.#read(file, 'warning');
  }

  #read(file: string, severity: 'error' | 'warning'): DecodedText | undefined {
    const stats = tryStat(file);
    if (stats && !stats.isFile()) {
      this.diagnostics.push({ severity, code: 'wrong-file', message: 'this is not a regular file', file });
      return undefined;
    }
    if (stats && stats.size > MOST_BYTES) {
      const message = `the file is larger than ${MOST_BYTES / 2 ** 20} MB`;
      this.diagnostics.push({ severity, code: 'limit-exceeded', message, file });
      return undefined;
    }
    const isRepeat = this.contents.has(file);
    try {
      if (!isRepeat) this.contents.set(file, readIfPresent(file));
    } catch (error) {
      // Without a list there is no order to report on, so that failure is thrown.
      if (severity === 'error' || !isSystemError(error)) throw error;
      const message = `this file is not used: ${describeSystemError(error, 'read')}`;
      if (!this.gaps.some((gap) => gap.file === file))
        this.reportGap({ severity, code: 'unreadable-file', message, file });
      return undefined;
    }
    const bytes = this.contents.get(file);
    const decoded = bytes && decodeText(bytes);
    const damage = decoded && findForeignContent(decoded.text, file);
    if (damage && !isRepeat) this.diagnostics.push({ ...damage, severity });
    return damage ? undefined : decoded;
  }
}
