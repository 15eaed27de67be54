export type { Condition } from './condition.js';
export { createConditionTest } from './create-condition-test.js';
export type { ConditionEnvironment, Fact, Failure, FolderListing, UnreadableFile } from './environment.js';
export { type ConditionResult, evaluateCondition } from './evaluate-condition.js';
export { extractVersion } from './extract-version.js';
export { type ParsedCondition, parseCondition } from './parse-condition.js';
export { createPluginListEnvironment, type PluginListOptions } from './plugin-list-environment.js';
export type { ConditionProblem } from './scanner.js';
