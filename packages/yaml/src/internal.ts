export { KEYS, MERGE_KEY, type Structure } from './keys.js';
export { guessStructure } from './read/guess-structure.js';
export type { Mapping, Node, Pair, Scalar, Span } from './syntax/nodes.js';
export { parseLeniently } from './syntax/parse-leniently.js';
export { formatScalar } from './write/format-scalar.js';
