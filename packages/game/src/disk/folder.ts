import path from 'node:path';
import { foldName } from '@loadstone/model';
import { listNames } from './locate-path.js';

export interface FolderEntry {
  readonly name: string;
  /** Everything on disk that goes by this name, the winner first. */
  readonly paths: [string, ...string[]];
}

/** A folder as a game on Windows sees it: names ignore case, and several real folders may be laid over each other. */
export class Folder {
  /** Highest priority first; none if nothing is there. */
  readonly paths: readonly string[];
  #entries: Map<string, FolderEntry> | undefined;
  readonly #neighbours = new Map<string, Folder>();

  constructor(paths: readonly string[]) {
    this.paths = paths;
  }

  /** By folded name. The disk is listed only once. */
  get entries(): ReadonlyMap<string, FolderEntry> {
    if (this.#entries) return this.#entries;
    const entries = new Map<string, FolderEntry>();
    for (const folder of this.paths) {
      const prefix = path.join(folder, path.sep);
      for (const name of listNames(folder)) {
        const key = foldName(name);
        const held = entries.get(key);
        if (held) held.paths.push(prefix + name);
        else entries.set(key, { name, paths: [prefix + name] });
      }
    }
    this.#entries = entries;
    return entries;
  }

  /** Follows a path, with either separator. What it leads to may also be a file. */
  at(relative: string): Folder {
    const normal = path.posix.normalize(relative.replaceAll('\\', '/'));
    let folder = normal.startsWith('/') ? this.#step('/') : this;
    for (const name of normal.split('/')) {
      if (name !== '' && name !== '.' && folder.paths.length > 0) folder = folder.#step(foldName(name));
    }
    return folder;
  }

  #step(key: string): Folder {
    let neighbour = this.#neighbours.get(key);
    if (!neighbour) {
      // Overlays exist only inside the folder, so leaving it starts from the real one at the bottom.
      const leaves = key === '..' || key === '/';
      const paths = leaves ? this.paths.slice(-1).map((base) => path.resolve(base, key)) : this.entries.get(key)?.paths;
      neighbour = new Folder(paths ?? []);
      this.#neighbours.set(key, neighbour);
    }
    return neighbour;
  }
}
