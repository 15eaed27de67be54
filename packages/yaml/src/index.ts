export { editCuration } from './curation/edit-curation.js';
export { type CurationReading, readCuration } from './curation/read-curation.js';
export { type EditResult, editMetadata } from './edit/edit-metadata.js';
export type { MetadataEdit, RuleItemEdit } from './edit/metadata-edit.js';
export type { SourceFile } from './read/open-file.js';
export type { LocatedCondition } from './read/read-file.js';
export { type GroupReading, type MetadataReading, readGroup, readMetadata, readPrelude } from './read/read-metadata.js';
export { writeGroup, writeMetadata } from './write/write-metadata.js';
