export type { Regrouping, Succession } from './compare-masterlists.js';
export { diffMasterlists, type MasterlistDiff } from './diff-masterlists.js';
export { findMissingGroups, type GroupOffer, type MissingGroup } from './missing-groups.js';
export { type MigrationPlan, planMigration } from './plan-migration.js';
