import type { SourceLocation } from '../diagnostics/location.js';
import type { Group } from './group.js';

/** A text in one language. `chooseText` picks among them. */
export interface LocalisedText {
  /** `ll` or `ll_CC` by convention. */
  readonly lang: string;
  /** CommonMark. */
  readonly text: string;
}

/** A file named in `after`, `req` or `inc`. */
export interface FileReference {
  /** Relative to the data folder; never a regex. */
  readonly name: string;
  readonly display?: string;
  readonly detail: readonly LocalisedText[];
  /** When false, the reference is dropped. */
  readonly condition?: string;
  /** When false, the file counts as absent. */
  readonly constraint?: string;
  readonly location?: SourceLocation;
}

/** A note, warning or error for the player, about one plugin or in general. */
export interface Message {
  readonly type: 'say' | 'warn' | 'error';
  /** With `subs` already applied. */
  readonly content: readonly LocalisedText[];
  readonly condition?: string;
  readonly location?: SourceLocation;
}

/** A suggestion to add or remove a Bash Tag. */
export interface Tag {
  readonly name: string;
  readonly add: boolean;
  readonly condition?: string;
  readonly location?: SourceLocation;
}

/** What is known about one exact version of a plugin. */
export interface CleaningData {
  readonly crc: number;
  readonly util: string;
  /** Identical-to-master records. */
  readonly itm: number;
  /** Deleted references. */
  readonly udr: number;
  /** Deleted navmeshes. */
  readonly nav: number;
  readonly detail: readonly LocalisedText[];
  readonly condition?: string;
  readonly location?: SourceLocation;
}

/** Where a plugin is hosted. */
export interface WebLink {
  readonly link: string;
  readonly name?: string;
  readonly location?: SourceLocation;
}

/** One entry under `plugins`. Fields are named as in the file. */
export interface PluginMetadata {
  /** An exact file name or a regex; see `isNamePattern`. */
  readonly name: string;
  /** Unset sorts as `default`, but unlike an explicit `default` it does not override an earlier layer. */
  readonly group?: string;
  readonly after: readonly FileReference[];
  readonly req: readonly FileReference[];
  readonly inc: readonly FileReference[];
  readonly msg: readonly Message[];
  readonly tag: readonly Tag[];
  readonly dirty: readonly CleaningData[];
  readonly clean: readonly CleaningData[];
  readonly url: readonly WebLink[];
  readonly location?: SourceLocation;
  readonly groupLocation?: SourceLocation;
}

/** A masterlist or a userlist. */
export interface MetadataDocument {
  /** As the file defines them, each name once. `default` is here only if the file mentions it. */
  readonly groups: readonly Group[];
  readonly plugins: readonly PluginMetadata[];
  readonly globals: readonly Message[];
  readonly bashTags: readonly string[];
}

/** Makes an entry whose lists are empty unless given. */
export function createPluginMetadata(fields: Pick<PluginMetadata, 'name'> & Partial<PluginMetadata>): PluginMetadata {
  return { after: [], req: [], inc: [], msg: [], tag: [], dirty: [], clean: [], url: [], ...fields };
}

/** Makes a masterlist or userlist whose sections are empty unless given. */
export function createDocument(fields: Partial<MetadataDocument> = {}): MetadataDocument {
  return { groups: [], plugins: [], globals: [], bashTags: [], ...fields };
}
