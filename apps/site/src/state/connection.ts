import type { Outcome } from '../engine/engine.js';
import { callServer, sayGoodbye, stay } from '../engine/server.js';
import { useSite } from './store.js';

const SHORTEST_RETRY_MS = 500;
const LONGEST_RETRY_MS = 5000;

let queue: Promise<unknown> = Promise.resolve();

/** Saving, polling and applying take turns, so that none mistakes another's write for an outside change. */
export function inTurn<T>(task: () => Promise<T>): Promise<T> {
  const result = queue.then(task);
  queue = result.catch(() => undefined);
  return result;
}

/** The answer, if there was one. If not, a banner says why. */
export function valueIn<T>(outcome: Outcome<T>): T | undefined {
  if ('stop' in outcome) useSite.setState({ stop: outcome.stop });
  return 'value' in outcome ? outcome.value : undefined;
}

/** Stores a value that lasts through a reload of this tab, if the browser allows, and gives the one before. */
export function exchangeInTab(key: string, value?: string): string | undefined {
  try {
    const before = sessionStorage.getItem(key) ?? undefined;
    if (value !== undefined) sessionStorage.setItem(key, value);
    return before;
  } catch {
    return undefined;
  }
}

/** Repeats a call for as long as the server does not answer, as during the computer's sleep. */
export async function untilAnswered<T>(call: () => Promise<Outcome<T>>): Promise<Outcome<T>> {
  for (let wait = SHORTEST_RETRY_MS; ; wait = Math.min(2 * wait, LONGEST_RETRY_MS)) {
    const outcome = await call();
    if ('value' in outcome || outcome.stop.reason !== 'gone') return outcome;
    useSite.setState({ stop: outcome.stop });
    await new Promise((resolve) => setTimeout(resolve, wait));
  }
}

/** Tells the server of this page until it closes. `onAnswer` is called at first, and after every break. */
export async function stayConnected(onAnswer: () => void): Promise<void> {
  const page = crypto.randomUUID();
  // A tab that was discarded said no goodbye, and comes back as a new page.
  const replaced = exchangeInTab('loadstone-page', page);
  const hello = (): Promise<Outcome<void>> => callServer('hello', page, replaced);
  window.addEventListener('pagehide', () => sayGoodbye(page));
  window.addEventListener('pageshow', ({ persisted }) => persisted && void hello());
  for (;;) {
    const outcome = await untilAnswered(hello);
    // It is answering, and will not have this page.
    if ('stop' in outcome) return useSite.setState({ stop: outcome.stop });
    onAnswer();
    await stay();
    await new Promise((resolve) => setTimeout(resolve, SHORTEST_RETRY_MS));
  }
}
