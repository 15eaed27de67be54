import type { Diagnostic, Origin, PluginMetadata, WebLink } from '@loadstone/model';
import type { PluginFacts } from '../check/install-facts.js';
import type { Guess } from '../load/guess.js';

/** Only a plugin can be `inactive`. It is `unknown` if that needs the game's files. */
export type FileState = 'present' | 'inactive' | 'missing' | 'unknown';

/** A file that a plugin's metadata names, and whether it is there. */
export interface CardFile {
  readonly name: string;
  readonly state: FileState;
  /** CommonMark, as is `detail`. */
  readonly display?: string;
  readonly detail?: string;
  readonly condition?: string;
}

/** A message from the metadata, in the reader's language. */
export interface CardMessage {
  readonly type: 'say' | 'warn' | 'error';
  /** CommonMark. */
  readonly text: string;
  readonly condition?: string;
}

/** A `dirty` or `clean` entry that matches the plugin's file. */
export interface CardCleaning {
  readonly crc: number;
  /** CommonMark, as is `detail`. */
  readonly util: string;
  readonly itm: number;
  readonly udr: number;
  readonly nav: number;
  readonly detail?: string;
}

/** A plugin that needs the one on the card. */
export interface Dependant {
  readonly name: string;
  readonly active: boolean;
  /** What the card's plugin is to it. */
  readonly as: 'master' | 'requirement';
}

/** Another plugin that holds some of the same records or assets. */
export interface Overlap {
  readonly name: string;
  readonly active: boolean;
  /** How many the two have in common. */
  readonly records: number;
  readonly assets: number;
  /** Whose version the game takes, of these two: the later one's, or the only active one's. Unset if neither is. */
  readonly winner?: string;
}

/** All that is known of one plugin, as plain data. Metadata is here only if its condition holds. */
export interface PluginCard extends PluginFacts {
  readonly name: string;
  /** From 0. */
  readonly position: number;
  /** The game's, in hexadecimal: `0A`, `FE:01B` if light, `FD:02` if medium. Unset if inactive or unknown. */
  readonly index?: string;
  readonly active: boolean;
  readonly master: boolean;
  readonly light: boolean;
  readonly medium: boolean;
  readonly blueprint: boolean;
  /** Set for a list of names, where the kinds and masters are guesses. */
  readonly guessed: boolean;
  readonly guesses: readonly Guess[];
  /** How many records it overrides, and how many assets it loads. Unset if its contents were not read. */
  readonly overrides?: number;
  readonly assetCount?: number;
  readonly group: string;
  /** Unset if no file assigns it a group. */
  readonly groupOrigin?: Origin;
  readonly masters: readonly CardFile[];
  /** Without the masterlist's rules that are ignored. */
  readonly after: readonly CardFile[];
  readonly requirements: readonly CardFile[];
  readonly incompatibilities: readonly CardFile[];
  readonly messages: readonly CardMessage[];
  /** Those in its description, and those that the metadata suggests adding and removing. */
  readonly tags: Readonly<Record<'current' | 'add' | 'remove', readonly string[]>>;
  readonly links: readonly WebLink[];
  /** Each userlist's own entries for it, combined and unevaluated. Empty if the user has none. */
  readonly userMetadata: readonly { readonly file: string; readonly metadata: PluginMetadata }[];
  /** In load order. */
  readonly neededBy: readonly Dependant[];
  /** What `check` finds in its header and metadata, `messages` included. Dirt is among them only with `cleaning`. */
  readonly diagnostics: readonly Diagnostic[];
  /** The rest are set only when asked for, and known. */
  readonly crc?: number;
  readonly dirty?: readonly CardCleaning[];
  readonly clean?: readonly CardCleaning[];
  /** Largest first. They are not known from names alone, nor for or with the game's unread main master. */
  readonly overlaps?: readonly Overlap[];
}
