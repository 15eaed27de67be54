import { rmSync } from 'node:fs';
import type { PendingMoves } from '@loadstone/core/workbench';
import { pendingMoves } from './call-shapes.js';
import { ifPossible, readOwnJson, writeOwnFile } from './own-files.js';

/** A set-up's pending moves, which outlast the page and the server in a file of Loadstone's own. */
export class HeldMoves {
  readonly #path: string;
  #moves: PendingMoves | undefined;

  constructor(path: string) {
    this.#path = path;
    this.#moves = readOwnJson(path, pendingMoves);
  }

  get(): PendingMoves | undefined {
    return this.#moves;
  }

  set(moves: PendingMoves | undefined): void {
    this.#moves = moves;
    ifPossible(() => (moves ? writeOwnFile(this.#path, JSON.stringify(moves)) : rmSync(this.#path, { force: true })));
  }
}
