import {
  type BackupFilter,
  type BackupList,
  listBackups,
  type PrunedBackups,
  type PruneOptions,
  pruneBackups,
  type RestoredBackup,
  restoreBackup,
  type UndoneLoadOrder,
  undoLoadOrder,
} from '@loadstone/game';

/** The load order backups of one install, or of all. A failed write throws, and `diagnoseError` says how things stand. */
export class Backups {
  readonly #folder: string;
  readonly #filter: BackupFilter;
  readonly #onWrite: () => void;

  constructor(folder: string, filter: BackupFilter, onWrite: () => void = () => {}) {
    this.#folder = folder;
    this.#filter = filter;
    this.#onWrite = onWrite;
  }

  list(): BackupList {
    return listBackups(this.#folder, this.#filter);
  }

  /** Steps back over the last order applied. */
  undo(): UndoneLoadOrder {
    this.#onWrite();
    return undoLoadOrder(this.#folder, this.#filter);
  }

  /** Goes back to the order that a backup replaced. `undo` takes that back too. */
  restore(number: number): RestoredBackup {
    this.#onWrite();
    return restoreBackup(this.#folder, number, this.#filter);
  }

  prune(options: PruneOptions): PrunedBackups {
    return pruneBackups(this.#folder, options, this.#filter);
  }
}
