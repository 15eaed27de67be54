import type { Curation, Diagnostic, HiddenFinding, IgnoredRule } from '@loadstone/model';
import type { Refused } from './change.js';

/** Freezes or thaws the plugins named, or else all. A part of a name will do. */
export interface FreezeEdit {
  readonly kind: 'freeze' | 'thaw';
  readonly plugins?: readonly string[];
}

/** Passes over the masterlist's rule that `plugin` loads after `after`, or stops doing so. */
export interface IgnoreEdit extends IgnoredRule {
  readonly kind: 'ignore' | 'unignore';
}

/** Hides findings, or brings them back. */
export type HideEdit = { readonly kind: 'hide' | 'unhide' } & (
  | {
      /** A part of one finding's text, or its code. */
      readonly text: string;
      readonly plugin?: string;
    }
  /** As `hiddenFindingOf` gives them. */
  | { readonly findings: readonly HiddenFinding[] }
);

/** A change to `loadstone.yaml`. */
export type CurationEdit = FreezeEdit | IgnoreEdit | HideEdit;

/** A change to `loadstone.yaml` that can be made. */
export interface PlannedCuration {
  readonly ok: true;
  readonly file: 'curation';
  /** The file's new text. */
  readonly text: string;
  /** What it then says. */
  readonly curation: Curation;
  /** What was done, as a sentence. */
  readonly summary: string;
  readonly diagnostics: readonly Diagnostic[];
}

/** The plan for a change to `loadstone.yaml`. */
export type CurationPlan = PlannedCuration | Refused;

/** What one kind of edit comes to, before it is put into the text. */
export type Revision =
  | {
      readonly ok: true;
      readonly changes: Partial<Curation>;
      readonly summary: string;
      readonly diagnostics?: readonly Diagnostic[];
    }
  | Refused;

const KINDS: readonly string[] = [
  'freeze',
  'thaw',
  'ignore',
  'unignore',
  'hide',
  'unhide',
] satisfies CurationEdit['kind'][];

/** Tells the changes to `loadstone.yaml` from those to the userlist. */
export function isCurationEdit(change: { readonly kind: string }): change is CurationEdit {
  return KINDS.includes(change.kind);
}
