import {
  type BackupFilter,
  type BackupList,
  type BackupOrder,
  listBackups,
  type Machine,
  type PrunedBackups,
  type PruneOptions,
  pruneBackups,
  type RestoredBackup,
  readBackupOrder,
  restoreBackup,
  type UndoneLoadOrder,
  undoLoadOrder,
  type WriteOptions,
} from '@loadstone/game';

type BackupOptions = WriteOptions & { readonly machine?: Machine };

/** The load order backups of one install, or of all. A failed write throws, and `diagnoseError` says how things stand. */
export class Backups {
  readonly #folder: string;
  readonly #filter: BackupFilter;
  readonly #onWrite: () => void;
  readonly #options: BackupOptions;

  constructor(folder: string, filter: BackupFilter, onWrite: () => void = () => {}, options: BackupOptions = {}) {
    this.#options = options;
    this.#folder = folder;
    this.#filter = filter;
    this.#onWrite = onWrite;
  }

  list(): BackupList {
    return listBackups(this.#folder, this.#filter);
  }

  /** The names and active states from before the write that made a backup. */
  order(number: number): BackupOrder {
    return readBackupOrder(this.#folder, number, this.#filter, this.#options);
  }

  /** Steps back over the last order applied. Given its backup's number, it does so only once, and over no other. */
  undo(number?: number): UndoneLoadOrder {
    this.#onWrite();
    return undoLoadOrder(this.#folder, this.#filter, { ...this.#options, number });
  }

  /** Goes back to the order that a backup replaced. `undo` takes that back too. */
  restore(number: number): RestoredBackup {
    this.#onWrite();
    return restoreBackup(this.#folder, number, this.#filter, this.#options);
  }

  prune(options: PruneOptions): PrunedBackups {
    return pruneBackups(this.#folder, options, this.#filter);
  }
}
