import { replaceFile } from '@loadstone/game';
import { DiskRecord, tryStat } from '@loadstone/game/internal';
import { Failure } from '../failure.js';

/** A file that a user named for a run's result. It may replace any file but one that the run read. */
export class OutputFile {
  readonly #path: string;
  readonly #record = new DiskRecord();

  constructor(path: string) {
    this.#path = path;
  }

  /** Runs the reading that leads to the result. */
  watch<T>(read: () => T): T {
    return this.#record.during(read);
  }

  /** Throws a `Failure` if it is one of the files that were read, under any name. */
  write(text: string): void {
    const output = tryStat(this.#path);
    const isOutput = (path: string): boolean => {
      const stats = tryStat(path);
      return stats?.ino === output?.ino && stats?.dev === output?.dev && stats?.ctimeMs === output?.ctimeMs;
    };
    if (output?.isFile() && this.#record.paths.some(isOutput))
      throw new Failure(
        'usage',
        `${this.#path} was read to make this result, so it is not replaced`,
        'name another file',
      );
    replaceFile(this.#path, text);
  }
}
