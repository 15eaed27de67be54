export { type IdleReason, type ListedRule, listRules } from './list-rules.js';
export { planRuleEdit, type RuleEditPlan, type RuleMove } from './plan-rule-edit.js';
export { describeRule, type Relation, type Rule } from './rule.js';
export type { RuleEdit } from './rule-edit.js';
