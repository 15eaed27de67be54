import type { Curating, Draft, Workbench } from '@loadstone/core/workbench';
import type { Workspace } from '../workspace/workspace.js';

export type Stop = { readonly reason: 'cancelled' | 'gone' } | { readonly reason: 'failed'; readonly message: string };

export type Outcome<T> = { readonly value: T } | { readonly stop: Stop };

/** What a page asks of either engine. */
export type Bench = Workbench & Omit<Curating, 'refreeze'>;
export type Question = keyof Bench;
export type Details<Q extends Question> = Bench[Q] extends (draft: Draft, ...rest: infer Rest) => unknown
  ? Rest
  : never;

/** Where the sorting is done: in a worker for dropped files, or by the server for the player's own game. */
export interface Engine {
  ask<Q extends Question>(
    question: Q,
    workspace: Workspace,
    ...details: Details<Q>
  ): Promise<Outcome<ReturnType<Bench[Q]>>>;
  /** Gives up on every question that is still open. */
  cancel(): void;
}
