export type { Regrouping, Succession } from './compare-masterlists.js';
export { diffMasterlists, type MasterlistDiff } from './diff-masterlists.js';
export type { MetadataChange } from './list-changes.js';
export { findMissingGroups, type GroupOffer, type MissingGroup } from './missing-groups.js';
export { type MigrationPlan, planMigration } from './plan-migration.js';
export { type MasterlistReview, reviewMasterlist } from './review-masterlist.js';
export { type ChangeSummary, summariseChanges } from './summarise-changes.js';
