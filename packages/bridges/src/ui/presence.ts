/** Counts the requests that are open, and calls `onDeserted` once there has been none for a while. */
export class Presence {
  readonly #graceMs: number;
  readonly #onDeserted: () => void;
  #open = 0;
  #timer: NodeJS.Timeout | undefined;

  constructor(graceMs: number, onDeserted: () => void) {
    this.#graceMs = graceMs;
    this.#onDeserted = onDeserted;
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
      if (--this.#open === 0) this.#timer = setTimeout(this.#onDeserted, this.#graceMs).unref();
    };
  }
}
