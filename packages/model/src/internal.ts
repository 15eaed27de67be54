export { counted } from './diagnostics/counted.js';
export { type ByField, type ByKey, type KeyOf, type NoneOf, type Structure, withoutUnset } from './metadata/keys.js';
export { saysAnything } from './metadata/says-anything.js';
export { indexesOutOfSequence } from './plugins/out-of-sequence.js';
export { Automaton, codesOf, type Dialect } from './regex/automaton.js';
export type { RegexNode, Step, Steps } from './regex/steps.js';
