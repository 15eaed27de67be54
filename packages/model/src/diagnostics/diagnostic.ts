import type { SourceLocation } from './location.js';

export type Severity = 'error' | 'warning' | 'info';

/** A further fact about a diagnostic, with its place if it has one. */
export interface RelatedNote extends Partial<SourceLocation> {
  readonly message: string;
}

/** A problem in a user's input. Exceptions are kept for bugs and failed I/O. */
export interface Diagnostic extends Partial<SourceLocation> {
  readonly severity: Severity;
  /** Stable across releases, unlike the message. */
  readonly code: string;
  readonly message: string;
  readonly related?: readonly RelatedNote[];
  /** A suggested fix. */
  readonly help?: string;
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === 'error');
}
