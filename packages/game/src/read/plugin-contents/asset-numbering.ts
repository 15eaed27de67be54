import type { ArchiveNames } from './archive-names.js';
import { NameTable } from './name-table.js';

/** One archive's part of a folder. */
interface Holding {
  readonly names: ArchiveNames;
  readonly folder: number;
  readonly assets: Float64Array;
}

/**
 * Gives assets numbers that are equal when their paths are. Most folders are in one archive alone, so their files
 * cannot be shared: a file's name is looked at only once a second archive has its folder.
 */
export class AssetNumbering {
  readonly #folders = new NameTable();
  readonly #files = new NameTable();
  /** For each folder, its only holder, or else its scope in `#files`. */
  readonly #holders: (Holding | number)[] = [];
  /** For each name in `#files`, its asset. */
  readonly #assets: number[] = [];
  #scopeCount = 0;
  #end = 0;

  /** Above every number given so far. */
  get end(): number {
    return this.#end;
  }

  /** The numbers of an archive's files. */
  of(names: ArchiveNames): Float64Array {
    const assets = new Float64Array(names.previousFiles.length);
    for (let file = 0, first = this.#end; file < assets.length; file++) assets[file] = first + file;
    this.#end += assets.length;
    const { text, starts } = names.folders;
    for (let folder = 0; folder < names.lastFiles.length; folder++) {
      const known = this.#folders.of(0, text, starts[folder] as number, starts[folder + 1] as number);
      const holding = { names, folder, assets };
      if (known === this.#holders.length) this.#holders.push(holding);
      else this.#match(holding, this.#scopeOf(known));
    }
    return assets;
  }

  #scopeOf(folder: number): number {
    const holder = this.#holders[folder] as Holding | number;
    if (typeof holder === 'number') return holder;
    const scope = this.#scopeCount++;
    this.#holders[folder] = scope;
    this.#match(holder, scope);
    return scope;
  }

  /** A file that an earlier archive has takes the number that it got there. */
  #match({ names, folder, assets }: Holding, scope: number): void {
    const { text, starts } = names.files;
    for (let file = names.lastFiles[folder] as number; file >= 0; file = names.previousFiles[file] as number) {
      const name = this.#files.of(scope, text, starts[file] as number, starts[file + 1] as number);
      if (name === this.#assets.length) this.#assets.push(assets[file] as number);
      else assets[file] = this.#assets[name] as number;
    }
  }
}
