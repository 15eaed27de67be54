/** How long the server waits once no request is open. */
export interface Patience {
  /** After every page has said goodbye, for a reload. */
  readonly graceMs: number;
  /** While a page may only be asleep, or discarded by its browser. */
  readonly idleMs: number;
}

/** Follows the pages and their open requests, and calls `onDeserted` once none is likely to return. */
export class Presence {
  readonly #patience: Patience;
  readonly #onDeserted: () => void;
  readonly #pages = new Set<string>();
  #hasHeardGoodbye = false;
  #open = 0;
  #timer: NodeJS.Timeout | undefined;

  constructor(patience: Patience, onDeserted: () => void) {
    this.#patience = patience;
    this.#onDeserted = onDeserted;
  }

  hello(page: string, replaces?: string): void {
    if (replaces !== undefined) this.#pages.delete(replaces);
    this.#pages.add(page);
  }

  goodbye(page: string): void {
    this.#pages.delete(page);
    this.#hasHeardGoodbye = true;
  }

  /** Starts the wait again, for a page that is reloading and has yet to ask for anything. */
  expectReturn(): void {
    if (this.#timer) this.enter()();
  }

  /** Gives the function that marks the request's end. Until the first, it waits without limit. */
  enter(): () => void {
    this.#open++;
    clearTimeout(this.#timer);
    return () => {
      if (--this.#open > 0) return;
      const { graceMs, idleMs } = this.#patience;
      const haveAllLeft = this.#hasHeardGoodbye && this.#pages.size === 0;
      this.#timer = setTimeout(this.#onDeserted, haveAllLeft ? graceMs : idleMs).unref();
    };
  }
}
