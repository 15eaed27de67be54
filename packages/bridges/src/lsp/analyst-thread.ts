import { parentPort, type Worker, workerData } from 'node:worker_threads';
import type { SetupOptions } from '@loadstone/setup';
import { Analyst } from './analyst.js';

/** Puts a question to the analyst, wherever it runs. */
export type Ask = <Name extends keyof Analyst>(
  name: Name,
  ...args: Parameters<Analyst[Name]>
) => Promise<Awaited<ReturnType<Analyst[Name]>>>;

/** Starts a thread that calls `runAnalyst`, with this as its `workerData`. Only a bundled program knows how. */
export type StartThread = (workerData: unknown) => Worker;

interface Answer {
  readonly id: number;
  readonly value?: unknown;
  readonly error?: unknown;
}

async function put(analyst: Analyst, name: keyof Analyst, args: unknown[]): Promise<unknown> {
  return Reflect.apply(analyst[name], analyst, args);
}

/** The body of the language server's second thread. */
export function runAnalyst(): void {
  const analyst = new Analyst(workerData);
  parentPort?.on('message', ({ id, name, args }) =>
    put(analyst, name, args).then(
      (value) => parentPort?.postMessage({ id, value }),
      (error) => parentPort?.postMessage({ id, error }),
    ),
  );
}

/** With no way to start a thread, the analyst runs in this one. A thread that dies is started anew by the next question. */
export function connectAnalyst(options: SetupOptions, startThread?: StartThread): Ask {
  if (!startThread) {
    const analyst = new Analyst(options);
    return ((name, ...args) => put(analyst, name, args)) as Ask;
  }
  const waiting = new Map<number, (answer: Omit<Answer, 'id'>) => void>();
  let thread: Worker | undefined;
  let lastId = 0;
  const start = (): Worker =>
    startThread(options)
      .on('message', (answer: Answer) => waiting.get(answer.id)?.(answer))
      .on('error', (error) => {
        thread = undefined;
        for (const settle of waiting.values()) settle({ error });
      });
  return ((name, ...args) =>
    new Promise<unknown>((resolve, reject) => {
      const id = ++lastId;
      waiting.set(id, ({ value, error }) => {
        waiting.delete(id);
        if (error === undefined) resolve(value);
        else reject(error);
      });
      thread ??= start();
      thread.postMessage({ id, name, args });
    })) as Ask;
}
