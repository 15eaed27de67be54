import type { DiagnosticCode } from './codes.js';
import type { SourceLocation } from './location.js';
import type { Remedy } from './remedy.js';

/** An error stops what was asked for or must be mended, a warning deserves a look, and info needs no action. */
export type Severity = 'error' | 'warning' | 'info';

/** A further fact about a diagnostic, with its place if it has one. */
export interface RelatedNote extends Partial<SourceLocation> {
  readonly message: string;
}

/** A finding about mods, worded so that all the plugins it affects can share it. The texts are CommonMark. */
export interface Cause {
  /** Findings of one severity with the same text are told as one. */
  readonly text: string;
  /** The words that lead the list of plugins, such as "needed by". Unset if `text` names them. */
  readonly relation?: string;
  /** What is particular to this plugin. */
  readonly detail?: string;
  readonly help?: string;
  /** Set if the plugin lacks something. `label` is its name in `text`, and `files` are those of it that are absent. */
  readonly need?: { readonly label: string; readonly files: readonly string[]; readonly state: 'missing' | 'inactive' };
}

/** A problem in a user's input. Exceptions are kept for bugs and failed I/O. */
export interface Diagnostic extends Partial<SourceLocation> {
  readonly severity: Severity;
  /** Stable across releases, unlike the message. Other programs may add their own. */
  readonly code: DiagnosticCode | (string & {});
  /** Tells this cause from the others that share its `code`. */
  readonly meaning?: DiagnosticCode;
  readonly message: string;
  readonly related?: readonly RelatedNote[];
  /** A suggested fix, in words that name no command and no flag. */
  readonly help?: string;
  /** The same as data. Any one of them will do. */
  readonly remedies?: readonly Remedy[];
  /** The installed plugin that it is about. */
  readonly plugin?: string;
  /** The other file that it concerns, such as a missing master. */
  readonly other?: string;
  /** Set if the user chose to hide it. It then fails nothing, and is shown only on request. */
  readonly hidden?: true;
  readonly cause?: Cause;
  /** For a loop that needs conditions: plugins that set it off. */
  readonly witness?: readonly { readonly name: string; readonly active: boolean }[];
  /** What the witness needs besides, as conditions, since names cannot express it. */
  readonly assumes?: readonly string[];
}

/** Whether any is an error that is not hidden. */
export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity, hidden }) => severity === 'error' && !hidden);
}
