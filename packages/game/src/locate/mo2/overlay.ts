import path from 'node:path';
import { Folder, type Hider } from '../../disk/folder.js';
import type { Mo2Profile } from './profile.js';

/** Root Builder passes over a mod that has one of these in its `Root` folder. */
const NOT_FOR_ROOT = ['data', 'data files', 'saves', 'morrowind.ini'];

/** The game's folders as a program started from Mod Organizer 2 sees them. */
export class Overlay {
  /** The mods over the data folders. */
  readonly data: Folder;
  /** The mods' own folders, as one. */
  readonly mods: Folder;
  readonly #overwriteAndMods: ReadonlySet<string>;
  readonly #gamePath: string;
  readonly #isHidden: Hider;
  #game: Folder | undefined;

  constructor(profile: Mo2Profile, gamePath: string, dataFolders: readonly string[]) {
    const { hiddenSuffixes, hiddenFolders, modDataFolder } = profile;
    const layers = [profile.instance.overwriteFolder, ...profile.mods];
    const isWithin = (folder: string, top: string): boolean => (folder + path.sep).startsWith(top + path.sep);
    this.#isHidden = (key, folder) =>
      (hiddenSuffixes.some((suffix) => key.endsWith(suffix)) || hiddenFolders.includes(key)) &&
      layers.some((layer) => isWithin(folder, layer));
    this.#overwriteAndMods = new Set(layers);
    this.#gamePath = gamePath;
    // Where mods are laid over the data folder whole, one listing serves for both.
    this.mods = new Folder(modDataFolder ? layers : [...layers, ...dataFolders], this.#isHidden);
    this.data = modDataFolder
      ? new Folder([...this.mods.at(modDataFolder).paths, ...dataFolders], this.#isHidden)
      : this.mods;
  }

  /** The game folder, under the mods' `Root` folders. */
  get game(): Folder {
    if (this.#game) return this.#game;
    const roots = this.mods.at('Root').paths.filter((root) => {
      const { entries } = new Folder([root]);
      return this.#overwriteAndMods.has(path.dirname(root)) && !NOT_FOR_ROOT.some((key) => entries.has(key));
    });
    this.#game = new Folder([...roots, this.#gamePath], this.#isHidden);
    return this.#game;
  }
}
