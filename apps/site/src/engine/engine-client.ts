import { type Remote, wrap } from 'comlink';
import type { Engine } from './engine.js';

const GIVE_UP_AFTER_MS = 30_000;

export type Stop =
  | { readonly reason: 'cancelled' | 'superseded' | 'too-slow' }
  | { readonly reason: 'failed'; readonly message: string };

export type Outcome<T> = { readonly value: T } | { readonly stop: Stop };

/** Runs the engine in a worker. Stopping ends the thread, which is the only way out of a runaway regex. */
export class EngineClient {
  #running?: { readonly worker: Worker; readonly engine: Remote<Engine> };
  readonly #waiting = new Set<(outcome: { stop: Stop }) => void>();

  run<T>(call: (engine: Remote<Engine>) => T): Promise<Outcome<Awaited<T>>> {
    return new Promise((resolve) => {
      const timer = setTimeout(() => this.stop({ reason: 'too-slow' }), GIVE_UP_AFTER_MS);
      const settle = (outcome: Outcome<Awaited<T>>): void => {
        clearTimeout(timer);
        this.#waiting.delete(settle);
        resolve(outcome);
      };
      this.#waiting.add(settle);
      Promise.resolve(call(this.#start())).then(
        (value) => settle({ value }),
        (error: Error) => settle({ stop: { reason: 'failed', message: error.message } }),
      );
    });
  }

  stop(stop: Stop): void {
    this.#running?.worker.terminate();
    this.#running = undefined;
    for (const settle of this.#waiting) settle({ stop });
  }

  #start(): Remote<Engine> {
    if (!this.#running) {
      const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
      worker.onerror = ({ message }) => this.stop({ reason: 'failed', message: message || 'the worker did not load' });
      this.#running = { worker, engine: wrap<Engine>(worker) };
    }
    return this.#running.engine;
  }
}
