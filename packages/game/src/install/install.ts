import type { ConditionEnvironment } from '@loadstone/conditions';
import type { Diagnostic, Game, Plugin } from '@loadstone/model';
import type { PluginKinds } from '../formats/plugin-header.js';
import type { StoredOrder } from '../order/stored-order.js';
import type { DataFolders } from './data-folders.js';
import type { Layout } from './layout.js';
import type { PluginFiles } from './scan-plugins.js';

export interface InstallOptions {
  readonly game: Game;
  /** Needed unless `mo2Profile` leads to it. */
  readonly gamePath?: string | undefined;
  /** The folder of `Plugins.txt`. Needed by the games that keep it there, unless `mo2Profile` is given. */
  readonly localPath?: string | undefined;
  /** The game's folder in `Documents/My Games`. By default it is looked for three levels above `localPath`. */
  readonly myGamesPath?: string | undefined;
  /** A Mod Organizer 2 profile, which then gives the load order and the mods laid over the data folder. */
  readonly mo2Profile?: string | undefined;
}

/** What a plugin's header and the load order files say about it. */
export interface InstalledPlugin extends Pick<Plugin, 'name'>, PluginKinds {
  readonly active: boolean;
  readonly masters: readonly string[];
  readonly tags: readonly string[];
  /** Its file, which may end in `.ghost`. */
  readonly path: string;
  /** The one in its description. */
  readonly version: string | undefined;
  /** Whether its header claims no records. */
  readonly empty: boolean;
  readonly loadsArchive: boolean;
}

/** A game as it was on disk when it was opened. */
export interface Install {
  /** With the changes for its store edition or total conversion applied. */
  readonly game: Game;
  readonly gamePath: string;
  readonly localPath: string | undefined;
  readonly mo2Profile: string | undefined;
  /** In current order. */
  readonly plugins: readonly InstalledPlugin[];
  /** The installed ones, in their fixed order. */
  readonly earlyLoaders: readonly string[];
  readonly environment: ConditionEnvironment;
  /** The load order files that exist and were read. */
  readonly listFiles: readonly string[];
  /** For this package's own functions; it may change in any release. */
  readonly internal: {
    readonly layout: Layout;
    readonly data: DataFolders;
    readonly files: PluginFiles;
    readonly stored: StoredOrder;
    /** Set if the install seems to be another game's. */
    readonly suspicion: Diagnostic | undefined;
    /** The bytes of each text file consulted, with nothing for one that was absent. */
    readonly texts: ReadonlyMap<string, Buffer | undefined>;
  };
}
