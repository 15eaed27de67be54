import type { Diagnostic } from '@loadstone/model';
import type { GroupEdit } from '../groups/index.js';
import type { RuleEdit } from '../rules/index.js';

/** What an editor has changed, or may change, laid over the files that stay as they are. */
export interface Draft {
  readonly userlist: string;
  /** An edited copy, in place of the masterlist. */
  readonly masterlist?: string;
  /** The order as the user last arranged it. Sorting starts from it, as it will once it is applied. */
  readonly arranged?: readonly string[];
}

export interface MoveEdit {
  readonly kind: 'move';
  readonly plugins: readonly string[];
  /** Without it they go to the end. */
  readonly before?: string;
  /** If that place is forbidden, take the nearest that is not. */
  readonly orNearest?: boolean;
}

export type Edit =
  | GroupEdit
  | MoveEdit
  | { readonly kind: 'rules'; readonly edits: readonly RuleEdit[] }
  /** Keeps the order that the game has now. */
  | { readonly kind: 'keep' };

/** An edit that is offered as a way out. */
export interface Fix {
  readonly label: string;
  /** Why it may be the right one. */
  readonly reason?: string;
  readonly edit: Edit;
}

export type Plan =
  | {
      readonly ok: true;
      readonly file: 'userlist' | 'masterlist';
      /** That file's new text. */
      readonly text: string;
      readonly arranged?: readonly string[];
      /** What was done, as a sentence. */
      readonly summary: string;
      readonly diagnostics: readonly Diagnostic[];
    }
  | { readonly ok: false; readonly diagnostics: readonly Diagnostic[]; readonly fixes?: readonly Fix[] };
