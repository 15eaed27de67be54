export type { FunctionName } from './condition.js';
export { neverHolds } from './witness/never-holds.js';
export { type Verdict, WitnessFinder } from './witness/witness-finder.js';
