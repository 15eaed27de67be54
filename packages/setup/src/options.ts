import { homedir } from 'node:os';
import type { Machine } from '@loadstone/game';
import type { SourceFile } from '@loadstone/yaml';

/** What picks one install or profile. Whatever is left out is looked for. It is plain data, so it can be stored. */
export interface SetupChoice {
  /** An ID, a full name or a usual short one. */
  readonly game?: string;
  readonly gamePath?: string;
  /** The folder of `Plugins.txt`; for OpenMW, of the user's `openmw.cfg`. */
  readonly localPath?: string;
  readonly myGamesPath?: string;
  /** The folder of `ModOrganizer.ini`. */
  readonly mo2Instance?: string;
  /** A profile's folder, or with `mo2Instance` its name. */
  readonly mo2Profile?: string;
  /** Use Vortex's masterlist and userlist instead of LOOT's. */
  readonly vortex?: boolean;
  /** The Windows code page of the game's lists. */
  readonly codePage?: number;
}

/** The game to open, and the files to use in place of those that would be found. */
export interface SetupOptions extends SetupChoice {
  /** Naming it turns off the search for metadata. */
  readonly masterlist?: string;
  readonly prelude?: string;
  /** Later ones win, and the last is the one edited. */
  readonly userlists?: readonly string[];
  /** Another `loadstone.yaml` than the profile's own, or `false` for none. */
  readonly config?: string | false;
  /** A plugin list or snapshot in place of an install, by its path or already read. */
  readonly plugins?: string | SourceFile;
  /** Whether to take the only game on the machine when nothing names one. True unless `plugins` is given. */
  readonly findGame?: boolean;
  /** Whether parsed metadata, and what was read from plugins and archives, are cached on disk. True unless given. */
  readonly cache?: boolean;
  /** This computer unless given. */
  readonly machine?: Machine;
}

export function thisMachine(): Machine {
  return { env: process.env, home: homedir(), platform: process.platform, workingFolder: process.cwd() };
}
