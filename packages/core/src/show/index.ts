export { describeMetadata, type MetadataCard, type MetadataPart } from './describe-metadata.js';
export {
  type CardExtras,
  createPluginDescriber,
  type DescribeOptions,
  type DescribePlugin,
} from './describe-plugin.js';
export { type EvaluatedMetadata, evaluateMetadata } from './evaluate-metadata.js';
export { findGameIndexes } from './game-indexes.js';
export type { CardCleaning, CardFile, CardMessage, Dependant, FileState, Overlap, PluginCard } from './plugin-card.js';
export { type NameResolution, resolvePluginName } from './resolve-plugin-name.js';
