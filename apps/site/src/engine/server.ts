import { KEY_HEADER, type PageDraft, type UiCalls } from '@loadstone/core/workbench';
import type { Workspace } from '../workspace/workspace.js';
import type { Bench, Details, Engine, Outcome, Question } from './engine.js';

/** Whether `loadstone ui` serves this page, which it marks. */
export const IS_SERVED = document.documentElement.hasAttribute('data-served');

const key = new URLSearchParams(location.hash.slice(1)).get('key') ?? '';

function post(name: string, args: readonly unknown[], signal?: AbortSignal): Promise<Response> {
  const headers = { [KEY_HEADER]: encodeURIComponent(key), 'content-type': 'application/json' };
  return fetch(`./api/${name}`, {
    method: 'POST',
    headers,
    body: JSON.stringify(args),
    signal,
    keepalive: name === 'goodbye',
  });
}

async function send<T>(name: string, args: readonly unknown[], signal?: AbortSignal): Promise<Outcome<T>> {
  try {
    const { value, error } = await (await post(name, args, signal)).json();
    return error === undefined ? { value } : { stop: { reason: 'failed', message: error } };
  } catch {
    return { stop: { reason: signal?.aborted ? 'cancelled' : 'gone' } };
  }
}

export function callServer<Name extends keyof UiCalls>(
  name: Name,
  ...args: Parameters<UiCalls[Name]>
): Promise<Outcome<Awaited<ReturnType<UiCalls[Name]>>>> {
  return send(name, args);
}

/** The request outlives the page. */
export function sayGoodbye(page: string): void {
  void send('goodbye', [page]);
}

/**
 * Keeps the server running while any tab is open, and resolves once the connection breaks. One tab at a time holds the
 * request, since a browser allows only six to one server.
 */
export function stay(): Promise<unknown> {
  const hold = (): Promise<unknown> =>
    post('stay', [])
      .then((response) => response.text())
      .catch(() => undefined);
  return navigator.locks.request(`stay-${key}`, hold).catch(hold);
}

export function draftOf({ userlist, masterlist, choices, arranged, like, pending }: Workspace): PageDraft {
  const copy = masterlist?.served ? undefined : masterlist?.text;
  return { userlist: userlist.text, masterlist: copy, curation: choices?.text, arranged, like, pending };
}

/** The server sorts, as only it can answer conditions from the disk. */
export class ServerEngine implements Engine {
  readonly #setupId: () => string;
  #open = new AbortController();

  constructor(setupId: () => string) {
    this.#setupId = setupId;
  }

  ask<Q extends Question>(
    question: Q,
    workspace: Workspace,
    ...details: Details<Q>
  ): Promise<Outcome<ReturnType<Bench[Q]>>> {
    const call = question === 'plan' ? 'stage' : question;
    return send(call, [this.#setupId(), draftOf(workspace), ...details], this.#open.signal);
  }

  cancel(): void {
    this.#open.abort();
    this.#open = new AbortController();
  }
}
