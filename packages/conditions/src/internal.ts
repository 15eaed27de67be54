export type { FunctionName } from './condition.js';
export { type Verdict, WitnessFinder } from './witness/witness-finder.js';
