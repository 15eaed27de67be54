import { type BackupFilter, type UndoneLoadOrder, undoLoadOrder } from '@loadstone/game';

/** The load order backups of one install, or of all. */
export class Backups {
  readonly #folder: string;
  readonly #filter: BackupFilter;
  readonly #onWrite: () => void;

  constructor(folder: string, filter: BackupFilter, onWrite: () => void = () => {}) {
    this.#folder = folder;
    this.#filter = filter;
    this.#onWrite = onWrite;
  }

  /** Steps back over the last order applied. */
  undo(): UndoneLoadOrder {
    this.#onWrite();
    return undoLoadOrder(this.#folder, this.#filter);
  }
}
