/** The stable name of a supported game. */
export type GameId =
  | 'morrowind'
  | 'oblivion'
  | 'oblivionremastered'
  | 'skyrim'
  | 'skyrimse'
  | 'skyrimvr'
  | 'fallout3'
  | 'falloutnv'
  | 'fallout4'
  | 'fallout4vr'
  | 'starfield'
  | 'openmw'
  | 'nehrim'
  | 'enderal'
  | 'enderalse';

/** A path that starts at one of an install's folders. `{language}` in it stands for the game's language code. */
export type InstallPath = `{${'game' | 'data' | 'local' | 'myGames'}}/${string}`;

/** Which archives a plugin loads, going by its name without the extension. */
export interface ArchiveRule {
  readonly extension: '.bsa' | '.ba2';
  /** What may follow the plugin's name. With `any`, every data folder is searched, not only the plugin's. */
  readonly suffixes: readonly string[] | 'any';
  /** Set if plugins with other extensions load none. */
  readonly onlyFor?: string;
}

/** How a game's plugin files are built, and what they mean. */
export interface PluginFormat {
  /** Lower case, with the dot. */
  readonly pluginExtensions: readonly string[];
  /** What makes a plugin load among the masters. */
  readonly masterRule: 'flag' | 'flag-or-extension' | 'never';
  /** The type of a plugin's first record. */
  readonly signature: 'TES3' | 'TES4';
  readonly recordHeaderSize: number;
  /** Header bits; 0 where the game lacks the kind. */
  readonly flags: Readonly<Record<'light' | 'medium' | 'update' | 'blueprint', number>>;
  /** Whether FormIDs number full, medium and light masters separately. */
  readonly numbersMastersByScale?: boolean;
  /** From this header version on, a light plugin's new records may start at `lowest` instead of 0x800. */
  readonly extendedLightRange?: { readonly headerVersion: number; readonly lowest: number };
  readonly archives?: ArchiveRule;
  /** A plugin whose header version is lower was made for an older game. Compare them as 32-bit floats. */
  readonly lowestHeaderVersion?: number;
  /** Set if the engine cannot load light plugins: never, or only with one of these files in the data folder. */
  readonly lightPluginSupport?: 'none' | { readonly withFile: string; readonly orFiles?: readonly string[] };
  /** Files with this extension are text, and take part in the load order as plugins with nothing in them. */
  readonly scriptListExtension?: string;
  /** Set if `.ghost` after a plugin's name means nothing. */
  readonly ignoresGhosts?: boolean;
}

/** Where a game keeps its load order, and what else decides it. */
export interface LoadOrderRules {
  /** The hard-coded ones, in order. An install may add more. */
  readonly earlyLoaders: readonly string[];
  /** The first of these files that exists lists further early loaders. */
  readonly earlyLoaderFiles?: readonly InstallPath[];
  /** How many plugins of each scale can be active; 0 where the game lacks the scale. */
  readonly activeLimits: { readonly full: number; readonly light: number; readonly medium: number };
  /** With this file in the data folder, or above it, a script extender raises the limit on full plugins. */
  readonly raisedLimit?: { readonly withFile: string; readonly full: number };
  /** What gives the order: plugins' times, a `loadorder.txt`, a list with `*` on active plugins, or `openmw.cfg`. */
  readonly mechanism: 'timestamps' | 'two-files' | 'asterisk' | 'openmw';
  /** Names the active plugins: one a line, in an ini file under `[Game Files]`, or as `content` in a config. */
  readonly activePluginsFile: InstallPath;
  /** Active whenever installed, but with no fixed position. */
  readonly alwaysActive?: readonly string[];
  /** A file `X` with this extension in the data folder activates `X.esm` and `X.esp`. */
  readonly activatingExtension?: string;
  /** An active plugin `X` activates the `.esm` named with this prefix and `X`. */
  readonly companionPrefix?: string;
  /** Their `sTestFile` keys activate plugins. Later files override earlier ones. */
  readonly iniFiles: readonly InstallPath[];
  /** Set if test files make the game ignore its lists: what it then takes for the list of plugins. */
  readonly listUnderTestFiles?: 'empty' | 'test-files';
}

/** Where an install and the files about it are. */
export interface GameFolders {
  /** Relative to the game folder. */
  readonly dataFolder: string;
  /** These win over the data folder, earlier before later. */
  readonly extraDataFolders?: readonly InstallPath[];
  /** Whether a plugin in an extra data folder counts only if the main one has a plugin of that name. */
  readonly extraPluginsOnlyReplace?: boolean;
  /** Its folder in `%LOCALAPPDATA%`, if it has one. */
  readonly localFolder?: string;
  /** Its folder in `My Games`, if that is not named like the local one. */
  readonly myGamesFolder?: string;
  /** `bUseMyGamesDirectory=0` in this file makes the game folder stand for the local and My Games folders. */
  readonly portableIni?: InstallPath;
  readonly steamIds: readonly number[];
  /** LOOT's ID for the game, and the default name of its folder in LOOT's data. */
  readonly lootFolder: string;
}

/** A store's edition or a total conversion. */
export interface GameVariant {
  /** Files under the game folder, all of which exist in such an install. */
  readonly markers: readonly string[];
  readonly changes: Partial<Omit<Game, 'id' | 'variants'>>;
}

/** Everything that differs between games. */
export interface Game extends PluginFormat, LoadOrderRules, GameFolders {
  readonly id: GameId;
  readonly name: string;
  /** What else players call it. */
  readonly aliases?: readonly string[];
  /** For a total conversion: the game whose engine it runs on, and the file that marks its game folder. */
  readonly conversion?: { readonly of: GameId; readonly launcher: string };
  /** In the game folder. */
  readonly executable: string;
  readonly mainMaster: string;
  /** The name of its masterlist's repository under github.com/loot. */
  readonly masterlistRepository: string;
  /** The first that matches an install applies. */
  readonly variants: readonly GameVariant[];
}
