export { type EditTarget, targetMasterlist } from '../editing/working-copy.js';
export type { GroupEdit, GroupPair } from './group-edit.js';
export { findGroupProblems, requireGroup } from './group-problems.js';
export { type EditPlan, planEdit } from './plan-edit.js';
export { type GroupDetails, type GroupMember, type GroupSurvey, surveyGroups } from './survey-groups.js';
