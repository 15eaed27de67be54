export type { DiagnosticCode } from './codes.js';
export { type Cause, type Diagnostic, hasErrors, type RelatedNote, type Severity } from './diagnostic.js';
export { escapeMarkdown } from './escape-markdown.js';
export { LIMITS } from './limits.js';
export type { Origin, SourceLocation } from './location.js';
export type { Input, Remedy } from './remedy.js';
