import { type Remote, wrap } from 'comlink';
import type { Role, TextFile, Workspace } from '../workspace/workspace.js';
import type { Bench, Details, Engine, Outcome, Question, Stop } from './engine.js';
import type { Recognition } from './recognise-file.js';
import type { WorkerCalls } from './worker.js';

/** Sorts dropped files in a worker. Cancelling ends the thread, and the next question starts another. */
export class WorkerEngine implements Engine {
  #running?: { readonly worker: Worker; readonly calls: Remote<WorkerCalls> };
  readonly #waiting = new Set<(outcome: { stop: Stop }) => void>();

  ask<Q extends Question>(
    question: Q,
    workspace: Workspace,
    ...details: Details<Q>
  ): Promise<Outcome<ReturnType<Bench[Q]>>> {
    return this.#run((calls) => calls.ask(question, workspace, details) as Promise<ReturnType<Bench[Q]>>);
  }

  recognise(file: TextFile, chosen?: Role): Promise<Outcome<Recognition>> {
    return this.#run((calls) => calls.recogniseFile(file, chosen));
  }

  readOrder(file: TextFile, codePage?: number): Promise<Outcome<ReturnType<WorkerCalls['readOrder']>>> {
    return this.#run((calls) => calls.readOrder(file, codePage));
  }

  cancel(): void {
    this.#stop({ reason: 'cancelled' });
  }

  #run<T>(call: (calls: Remote<WorkerCalls>) => Promise<T>): Promise<Outcome<T>> {
    return new Promise((resolve) => {
      const settle = (outcome: Outcome<T>): void => {
        this.#waiting.delete(settle);
        resolve(outcome);
      };
      this.#waiting.add(settle);
      call(this.#start()).then(
        (value) => settle({ value }),
        (error: Error) => settle({ stop: { reason: 'failed', message: error.message } }),
      );
    });
  }

  #stop(stop: Stop): void {
    this.#running?.worker.terminate();
    this.#running = undefined;
    for (const settle of this.#waiting) settle({ stop });
  }

  #start(): Remote<WorkerCalls> {
    if (!this.#running) {
      const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
      worker.onerror = ({ message }) => this.#stop({ reason: 'failed', message: message || 'the worker did not load' });
      this.#running = { worker, calls: wrap<WorkerCalls>(worker) };
    }
    return this.#running.calls;
  }
}
