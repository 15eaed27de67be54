export { type CheckOptions, check } from './check.js';
export { demoteMasterlistSlips } from './demote-masterlist-slips.js';
export { groupDiagnostics, type Problem, type ProblemDetail } from './group-diagnostics.js';
export type { InstallFacts, PluginFacts } from './install-facts.js';
