export { mergeGroups } from './merge-groups.js';
export { type MergedMetadata, mergeMetadata, type OrderingRule, type PluginOrdering } from './merge-metadata.js';
export { type ConditionTest, type MetadataSortInput, toSortInput, type UndecidedRule } from './to-sort-input.js';
