/** A file that is there but could not be read as the question needs. */
export interface UnreadableFile {
  readonly error: string;
}

/**
 * A file that could not be read as a condition needs.
 * @deprecated Use `UnreadableFile`.
 */
export type Failure = UnreadableFile;

/** `null` if there is none, as for a missing file; `undefined` if it is unknown. */
export type Fact<T> = T | null | undefined;

/** What is known of a folder's entries. */
export interface FolderListing {
  /** The entries known to be there, with ghosted plugins under their plain names. */
  readonly names: readonly string[];
  /** Set if the listing is partial: it is complete only for names with these lower-case extensions. */
  readonly onlyExtensions?: readonly string[];
}

/**
 * What conditions can ask. Every method may answer `undefined` for "unknown".
 * Paths are relative to the data folder, ignore case, and find a plugin that is ghosted.
 */
export interface ConditionEnvironment {
  /** Whether a file or folder is there. */
  exists(path: string): boolean | undefined;
  isReadable(path: string): boolean | undefined;
  isMaster(path: string): boolean | undefined;
  isExecutable(path: string): boolean | undefined;
  fileSize(path: string): Fact<number>;
  /** The file's CRC-32, unsigned. */
  crc(path: string): Fact<number> | UnreadableFile;
  /** The description in a plugin's header. */
  description(path: string): Fact<string>;
  /** The version in a plugin's description, or an executable's file version. */
  version(path: string): Fact<string> | UnreadableFile;
  productVersion(path: string): Fact<string> | UnreadableFile;
  /** `''` is the data folder itself. A missing folder has no names. */
  listFolder(path: string): FolderListing | undefined;
  isActive(name: string): boolean | undefined;
  activePlugins(): readonly string[] | undefined;
}
