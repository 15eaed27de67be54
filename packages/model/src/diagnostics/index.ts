export { type Diagnostic, hasErrors, type RelatedNote, type Severity } from './diagnostic.js';
export { LIMITS } from './limits.js';
export type { Origin, SourceLocation } from './location.js';
