export { type KeepPlan, type KeptOrder, planKeep } from './plan-keep.js';
