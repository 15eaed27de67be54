import type { Game } from '@loadstone/model';
import type { CacheOptions } from '../../cache/file-cache.js';
import type { Machine } from '../machine/machine.js';

/** The game and its folders. What is left out is worked out from the rest. */
export interface InstallOptions {
  readonly game: Game;
  /** Needed unless Mod Organizer 2 leads to it. OpenMW can do without it. */
  readonly gamePath?: string | undefined;
  /** Set if `gamePath` came from a search and not from the user. It is then no substitute for an instance's own game. */
  readonly gamePathIsGuess?: boolean | undefined;
  /**
   * The folder of `Plugins.txt`, or of the user's `openmw.cfg`.
   * Needed by the games that keep their list there, unless Mod Organizer 2 is used.
   */
  readonly localPath?: string | undefined;
  /** The game's folder in `Documents/My Games`. By default it is looked for three levels above `localPath`. */
  readonly myGamesPath?: string | undefined;
  /** A Mod Organizer 2 profile, which then gives the load order and the mods laid over the data folder. */
  readonly mo2Profile?: string | undefined;
  /** The folder of `ModOrganizer.ini`. Its selected profile is used, unless `mo2Profile` gives a folder or a name. */
  readonly mo2Instance?: string | undefined;
  /** The Windows code page of the game's lists, such as 1251. By default it is told from the names on disk. */
  readonly codePage?: number | undefined;
  /** Where global Mod Organizer 2 instances and OpenMW's user folders are looked for. By default, this computer. */
  readonly machine?: Machine | undefined;
  /** Where to keep what is read from plugins and archives, so that only changed files are read again. By default, nowhere. */
  readonly cache?: CacheOptions | undefined;
}
