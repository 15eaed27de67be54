import type { ConditionEnvironment } from '@loadstone/conditions';
import type { Diagnostic, Game, Plugin } from '@loadstone/model';
import type { FileCache } from '../../cache/file-cache.js';
import type { PluginKinds } from '../../formats/plugin-header.js';
import type { DataFolders } from '../../locate/game-folders/data-folders.js';
import type { Layout } from '../../locate/game-folders/layout.js';
import type { PluginFiles } from '../../locate/game-folders/scan-plugins.js';
import type { StoredOrder } from '../stored-order/stored-order.js';

/** What a plugin's header and the load order files say about it. */
export interface InstalledPlugin extends Pick<Plugin, 'name'>, PluginKinds {
  readonly active: boolean;
  readonly masters: readonly string[];
  readonly tags: readonly string[];
  /** Its file, which may end in `.ghost`. */
  readonly path: string;
  /** The one in its description. */
  readonly version: string | undefined;
  /** The number in its header, a 32-bit float. */
  readonly headerVersion?: number | undefined;
  /** Whether its header claims no records. */
  readonly empty: boolean;
  readonly loadsArchive: boolean;
}

/** A game as it was on disk when it was opened. */
export interface Install {
  /** With the changes for its store edition or total conversion applied. */
  readonly game: Game;
  /** For an OpenMW that is known by the user's config alone, that config's folder. */
  readonly gamePath: string;
  readonly localPath: string | undefined;
  readonly myGamesPath: string | undefined;
  readonly mo2Instance: string | undefined;
  readonly mo2Profile: string | undefined;
  /** In current order. */
  readonly plugins: readonly InstalledPlugin[];
  /** The installed ones, in their fixed order. */
  readonly earlyLoaders: readonly string[];
  /** The installed ones that Mod Organizer 2 keeps active and in front, in its order. Some may not be masters. */
  readonly primaryPlugins: readonly string[];
  /** The installed ones that Mod Organizer 2 moves back to a locked position. */
  readonly lockedPlugins: readonly string[];
  /** For OpenMW, the line of each plugin that an earlier config lists, by the plugin's folded name. */
  readonly inheritedFrom?: ReadonlyMap<string, { readonly file: string; readonly line: number }> | undefined;
  /** Those that the list of active plugins turns on, and that are not installed. */
  readonly absentPlugins: readonly string[];
  /** The installed ones that have no stored place yet, as they are in no list. */
  readonly unplacedPlugins?: readonly string[];
  /** Each reason why this may not be all that the game sees. They are among the warnings of `openInstall` too. */
  readonly gaps: readonly Diagnostic[];
  /** Errors in its settings for which the game will not start. `openInstall` gives them as warnings, as it can go on. */
  readonly faults: readonly Diagnostic[];
  readonly environment: ConditionEnvironment;
  /** The load order files that exist and were read. */
  readonly listFiles: readonly string[];
  /**
   * For this package's own functions; it may change in any release.
   * @internal
   */
  readonly internal: {
    readonly layout: Layout;
    readonly data: DataFolders;
    readonly files: PluginFiles;
    readonly cache?: FileCache | undefined;
    readonly stored: StoredOrder;
    /** Set if the install seems to be another game's. */
    readonly suspicion: Diagnostic | undefined;
    /** The bytes of each text file consulted, with nothing for one that was absent. */
    readonly texts: ReadonlyMap<string, Buffer | undefined>;
  };
}
