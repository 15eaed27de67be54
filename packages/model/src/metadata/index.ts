export { chooseText } from './choose-text.js';
export { combinePluginMetadata } from './combine-plugin-metadata.js';
export { cleaningDataEqual, fileReferencesEqual, messagesEqual, tagsEqual, webLinksEqual } from './equality.js';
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
export { nameAsArgument, namesMeantBy } from './name-argument.js';
