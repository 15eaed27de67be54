import type { Diagnostic } from '@loadstone/model';
import type { Draft } from './edit.js';
import type { Workbench } from './workbench.js';

/** The header that carries the key, which the address holds as `#key=…`. */
export const KEY_HEADER = 'x-loadstone-key';

export interface ServedFile {
  /** Absent for a userlist that has nowhere to be saved. */
  readonly path?: string;
  readonly text: string;
}

/** The set-up that the server has open, as it is on disk. */
export interface ServedSetup {
  /** Requests name it, so that a page never writes to a set-up that another page chose meanwhile. */
  readonly id: string;
  readonly label: string;
  readonly folder?: string;
  readonly userlist: ServedFile;
  readonly masterlist?: ServedFile & { readonly modified: string };
  readonly prelude?: ServedFile;
  /** Changes whenever the game's order does, which makes an arrangement obsolete. */
  readonly orderStamp: string;
  readonly arranged?: readonly string[];
  readonly canApply: boolean;
  readonly canUpdate: boolean;
  /** Of the load order, newest first. */
  readonly backups: readonly { readonly number: number; readonly created: string }[];
}

export interface Session {
  /** Goes up with every change to `setup`. */
  readonly revision: number;
  readonly setup?: ServedSetup;
  /** Why there is no set-up, if one was tried. */
  readonly diagnostics: readonly Diagnostic[];
}

export interface SetupOffer {
  readonly id: string;
  readonly label: string;
  readonly folder?: string;
}

export type SetupRequest =
  | { readonly id: string }
  /** A game's folder, or a Mod Organizer 2 instance's or profile's. */
  | { readonly folder: string; readonly game?: string; readonly localPath?: string; readonly vortex?: boolean };

export interface Verdict {
  readonly ok: boolean;
  /** What happened, in a sentence or two. */
  readonly summary: string;
  readonly diagnostics: readonly Diagnostic[];
}

type OnSetup<Calls> = {
  [Name in keyof Calls]: Calls[Name] extends (...args: infer Args) => infer Result
    ? (setup: string, ...args: Args) => Result
    : never;
};

interface Writes {
  /** `base` is the text that the draft was made from. If the file holds another, nothing is written. */
  save(base: string, draft: Draft): Verdict & { readonly revision: number; readonly isConflict?: boolean };
  /** Writes nothing unless the files on disk, read afresh, sort to `order`. */
  apply(draft: Draft, order: readonly string[], force?: boolean): Verdict & { readonly canForce?: boolean };
  /** Puts back the order from before a backup's apply, or from before the last. */
  restore(backup?: number): Verdict;
  update(): Promise<Verdict>;
  reread(): Promise<Verdict>;
}

/**
 * What a page can ask of `loadstone ui`. A call is `POST /api/NAME` with its arguments as a JSON array, in which null
 * stands for one left out, and is answered with `{ value }` or `{ error }`. A page also holds `POST /api/stay` open.
 */
export interface UiCalls extends OnSetup<Workbench & Writes> {
  session(): Session;
  /** Notices what other programs changed, and gives the revision. If `thorough`, it looks at every plugin's file. */
  poll(thorough: boolean): number;
  offers(): Promise<SetupOffer[]>;
  choose(request: SetupRequest): Promise<Verdict>;
}
