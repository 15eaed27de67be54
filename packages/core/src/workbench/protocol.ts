import type { Diagnostic } from '@loadstone/model';
import type { NamedOrder } from '../curating/index.js';
import type { Rule } from '../rules/index.js';
import type { Curating } from './curating.js';
import type { Draft, Edit, Plan } from './edit.js';
import type { Workbench } from './workbench.js';

/** The header that carries the key, which the address holds as `#key=…`. */
export const KEY_HEADER = 'x-loadstone-key';

/** A file's text as the server has read it. */
export interface ServedFile {
  /** Absent for a userlist that has nowhere to be saved. */
  readonly path?: string;
  readonly text: string;
}

/** Moves that are not applied yet, with the rules that hold them. They are laid over whatever is on disk by then. */
export interface PendingMoves {
  readonly plugins: readonly string[];
  /** The order with them made, over the game's order of this stamp. */
  readonly order: readonly string[];
  readonly orderStamp: string;
  /** The userlist without their rules, and with them. */
  readonly base: string;
  readonly text: string;
}

/** A draft whose userlist is what belongs on disk now. */
export interface PageDraft extends Draft {
  readonly pending?: PendingMoves;
}

/** A set-up that the server has open, as it is on disk. */
export interface ServedSetup {
  /** Requests name it, so that a page acts only on the set-up that it shows. */
  readonly id: string;
  readonly label: string;
  readonly folder?: string;
  /** In Mod Organizer 2. `selected` is the profile that it uses now, if that is another. */
  readonly profile?: { readonly name: string; readonly selected?: { readonly id: string; readonly name: string } };
  /** The game's name alone. */
  readonly game?: string;
  readonly userlist: ServedFile;
  readonly masterlist?: ServedFile & { readonly modified: string };
  readonly prelude?: ServedFile;
  /** Its `loadstone.yaml`, which is empty if it does not exist yet. Absent if there is nowhere to keep one. */
  readonly choices?: ServedFile;
  /** Changes whenever the game's order does. */
  readonly orderStamp: string;
  /** @deprecated It is never set. Moves are kept in `pending`. */
  readonly arranged?: readonly string[];
  readonly pending?: PendingMoves;
  /** The masterlist's download, while it runs or since it failed. */
  readonly download?: 'running' | Verdict;
  readonly canApply: boolean;
  readonly canUpdate: boolean;
  /** Of the load order, newest first. */
  readonly backups: readonly { readonly number: number; readonly created: string }[];
}

/** What the server has open. */
export interface Session {
  /** Goes up with every change to `setup`. */
  readonly revision: number;
  readonly setup?: ServedSetup;
  /** The ID of the set-up that is meant, even while it cannot be read. */
  readonly id?: string;
  /** Why there is no set-up, if one was tried. */
  readonly diagnostics: readonly Diagnostic[];
}

/** A game or a profile that the page may choose. */
export interface SetupOffer {
  readonly id: string;
  readonly label: string;
  readonly folder?: string;
}

/** The set-up that a page asks for: one that was offered, or a folder. */
export type SetupRequest =
  | { readonly id: string }
  /** A game's folder, or a Mod Organizer 2 instance's or profile's. */
  | { readonly folder: string; readonly game?: string; readonly localPath?: string; readonly vortex?: boolean };

/** The outcome of an action, worded for the page. */
export interface Verdict {
  readonly ok: boolean;
  /** What happened, in a sentence or two. */
  readonly summary: string;
  readonly diagnostics: readonly Diagnostic[];
}

/** An order that the game had before it was applied over or restored over. */
export interface EarlierOrder {
  readonly number: number;
  /** When it was replaced. */
  readonly created: string;
  readonly replacedBy: 'apply' | 'restore';
  /** What the apply was, in a few words. */
  readonly label?: string;
  /** What restoring it would do to the present order. Absent if that cannot be told. */
  readonly differences?: {
    readonly moved: readonly string[];
    readonly activated: readonly string[];
    readonly deactivated: readonly string[];
  };
}

/** A text that the userlist once had, with how many lines it has and lacks beside the present one. */
export interface EarlierUserlist {
  readonly id: string;
  readonly created: string;
  readonly savedBy: 'page' | 'other';
  readonly added: number;
  readonly removed: number;
}

/** How a text of the page's stands to the userlist on disk, which something else has written since. */
export interface Comparison {
  /** Whether the file lacks changes that the page made. */
  readonly dropsMine: boolean;
  /** With the changes of both. Absent if they collide. */
  readonly merged?: string;
}

/** `backup` is set if the order was written, and is what `undo` takes. */
export type Written = Verdict & { readonly backup?: number; readonly canForce?: boolean };

type OnSetup<Calls> = {
  [Name in keyof Calls]: Calls[Name] extends (...args: infer Args) => infer Result
    ? (setup: string, ...args: Args) => Result
    : never;
};

type WithPending<Calls> = {
  [Name in keyof Calls]: Calls[Name] extends (draft: Draft, ...args: infer Args) => infer Result
    ? (draft: PageDraft, ...args: Args) => Result
    : Calls[Name];
};

interface Questions {
  /** Like `plan`, but a move and its rules go to `pending`, so that `text` holds only what is saved at once. */
  stage(draft: PageDraft, edit: Edit, masterlist?: string): Plan & { readonly pending?: PendingMoves };
  /** What Apply would do to the userlist. */
  pendingRules(draft: PageDraft): { readonly added: readonly Rule[]; readonly removed: readonly Rule[] };
  compareUserlist(mine: string): Comparison;
  /** Newest first, as are the userlists. */
  earlierOrders(): EarlierOrder[];
  /** `order` is absent if the backup cannot be read. */
  earlierOrder(backup: number): { readonly order?: NamedOrder; readonly diagnostics: readonly Diagnostic[] };
  earlierUserlists(): EarlierUserlist[];
  earlierUserlist(id: string): string | undefined;
}

/** Each names what it acts on, and does nothing more when it is repeated. */
interface Writes {
  /** `base` is the text that the draft was made from. If the file holds another, nothing is written. */
  save(base: string, draft: Draft): Verdict & { readonly revision: number; readonly isConflict?: boolean };
  /** The same for `loadstone.yaml`. */
  saveChoices(base: string, text: string): ReturnType<Writes['save']>;
  /** Keeps moves that are not applied yet for the next page that opens the set-up, and gives the revision. */
  hold(pending?: PendingMoves): number;
  /** Writes the order and the pending rules as one change, unless the files, read afresh, no longer sort to `order`. */
  apply(draft: PageDraft, order: readonly string[], force?: boolean): Written;
  /** Takes back the apply or the restore that made a backup, if nothing was applied since. */
  undo(backup: number): Verdict;
  /** Puts back the order that a backup holds. Leaving `backup` out is deprecated, and undoes the last apply. */
  restore(backup?: number): Written;
  update(): Promise<Verdict>;
  cancelUpdate(): void;
  reread(): Promise<Verdict>;
}

/**
 * What a page can ask of `loadstone ui`. A call is `POST /api/NAME` with its arguments as a JSON array, in which null
 * stands for one left out, and is answered with `{ value }` or `{ error }`. A page also holds `POST /api/stay` open.
 */
export interface UiCalls extends OnSetup<WithPending<Workbench & Omit<Curating, 'refreeze'>> & Questions & Writes> {
  /** The set-up of that ID, or else the one that was chosen last. */
  session(setup?: string): Session;
  /** Notices what other programs changed, and gives the revision. Unless `thorough`, it goes on where it left off. */
  poll(thorough: boolean, setup?: string): number;
  offers(): Promise<SetupOffer[]>;
  /** Gives the set-up's ID too. Other pages keep theirs. */
  choose(request: SetupRequest): Promise<Verdict & { readonly setup?: string }>;
  /** A page gives itself a random name. It `replaces` the one that its tab held before. */
  hello(page: string, replaces?: string): void;
  /** The server stops soon after every page that said hello has said goodbye. */
  goodbye(page: string): void;
}
