import type { Diagnostic } from '@loadstone/model';
import type { EditTarget } from '../editing/working-copy.js';
import type { GroupEdit } from '../groups/group-edit.js';
import type { KeptOrder } from '../keep/plan-keep.js';
import type { Succession } from '../masterlist-changes/compare-masterlists.js';
import type { RuleEditPlan } from '../rules/plan-rule-edit.js';
import type { RuleEdit } from '../rules/rule-edit.js';
import type { Surroundings } from './situation.js';

/** Puts plugins directly beside another, with the few rules that hold them there. A part of a name will do. */
export interface MoveEdit {
  readonly kind: 'move';
  readonly plugins: readonly string[];
  /** Without this or `after` they go to the end. */
  readonly before?: string;
  readonly after?: string;
  /** If that place is forbidden, take the nearest that is not. */
  readonly orNearest?: boolean;
  /** Go ahead despite gaps. */
  readonly force?: boolean;
}

/** Writes the rules under which a sort leaves the order as it is. */
export interface KeepEdit {
  readonly kind: 'keep';
  /** Go ahead despite gaps. */
  readonly force?: boolean;
}

/** A change to the groups, the rules or the order. */
export type Edit = GroupEdit | MoveEdit | KeepEdit | { readonly kind: 'rules'; readonly edits: readonly RuleEdit[] };

/** An edit, or moving the userlist over to an updated masterlist. */
export type Change = Edit | { readonly kind: 'migrate' };

/** An edit that is offered as a way out. */
export interface Fix {
  readonly label: string;
  /** Why it may be the right one. */
  readonly reason?: string;
  readonly edit: Edit;
}

/** What a change is planned against. */
export interface ChangeContext extends Surroundings {
  readonly userlist: EditTarget;
  /** Its text, if edits are aimed at it. Moves go to the userlist even so, as they suit only one player's plugins. */
  readonly masterlist?: string;
  /** The order that the user is looking at, which moves are made in. The game's own unless given, if it is sorted. */
  readonly shown?: readonly string[];
  /** The order as the user last arranged it, if that is not applied yet. */
  readonly arranged?: readonly string[];
  /** `false` saves the two sorts that it takes to tell what a rule moves. */
  readonly moves?: boolean;
  /** Is told the share of the work that is done, where that takes long. */
  readonly onProgress?: (share: number) => void;
}

/** A change that can be made. */
export interface Planned {
  readonly ok: true;
  readonly file: 'userlist' | 'masterlist';
  /** That file's new text. */
  readonly text: string;
  /** The order that belongs with the text. Rules alone do not decide ties, so the two are written together. */
  readonly arranged?: readonly string[];
  /** The new text of `loadstone.yaml`, if frozen plugins change places. It is written with the other two. */
  readonly curationText?: string;
  /** What was done, as a sentence. */
  readonly summary: string;
  readonly diagnostics: readonly Diagnostic[];
}

/** A change that cannot be made, perhaps with others that can. */
export interface Refused {
  readonly ok: false;
  readonly diagnostics: readonly Diagnostic[];
  readonly fixes?: readonly Fix[];
}

interface Details {
  readonly rules: Pick<Extract<RuleEditPlan, { ok: true }>, 'added' | 'removed' | 'moves' | 'mendsSort'>;
  readonly keep: { readonly kept: KeptOrder };
  readonly move: { readonly kept: KeptOrder; readonly moved: readonly string[] };
  readonly migrate: { readonly successions: readonly Succession[] };
}

/** The plan for one kind of change, with what there is to tell of that kind. */
export type ChangePlan<Kind extends Change['kind'] = Change['kind']> =
  (Planned & (Kind extends keyof Details ? Details[Kind] : unknown)) | Refused;
