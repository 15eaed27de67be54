export { chooseText } from './choose-text.js';
export { combinePluginMetadata } from './combine-plugin-metadata.js';
export { type Diagnostic, hasErrors, type RelatedNote, type Severity } from './diagnostic.js';
export { cleaningDataEqual, fileReferencesEqual, messagesEqual, tagsEqual, webLinksEqual } from './equality.js';
export { findForeignContent } from './foreign-content.js';
export type { ArchiveRule, Game, GameId, GameVariant, InstallPath } from './game.js';
export { findGame, GAMES } from './games.js';
export {
  createGroup,
  DEFAULT_GROUP,
  DEFAULT_GROUP_NAME,
  extendGroup,
  type Group,
  type GroupLink,
  groupsEqual,
  type MergedGroup,
} from './group.js';
export { LIMITS } from './limits.js';
export { type ListLine, readListLines, splitLines } from './list-lines.js';
export type { Origin, SourceLocation } from './location.js';
export {
  type CleaningData,
  createDocument,
  createPluginMetadata,
  type FileReference,
  type LocalisedText,
  type Message,
  type MetadataDocument,
  type PluginMetadata,
  type Tag,
  type WebLink,
} from './metadata.js';
export { type CompiledNamePattern, compileNamePattern, isNamePattern } from './name-pattern.js';
export { compareNames, foldName, unghost } from './names.js';
export type { Plugin } from './plugin.js';
export { suggestName } from './suggest-name.js';
export { type DecodedText, decodeText, encodeText, type TextFormat } from './text-encoding.js';
export { decodeWindows1252, encodeWindows1252 } from './windows-1252.js';
