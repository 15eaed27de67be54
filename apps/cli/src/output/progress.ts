import type { ContentOptions } from '@loadstone/game';
import type { Invocation } from '../invocation.js';
import { plain } from './text.js';

const QUIET_MS = 500;
const INTERVAL_MS = 100;
const ERASE_LINE = '\r\x1b[K';

/** Runs work that reads plugins. If it takes long, a terminal gets one line of progress, erased at the end. */
export function withProgress<T>({ host }: Invocation, work: (onProgress: ContentOptions['onProgress']) => T): T {
  const { stderr, env } = host;
  if (!stderr.isTTY || env.TERM === 'dumb') return work(undefined);
  let nextAt = performance.now() + QUIET_MS;
  let isShown = false;
  try {
    return work(({ name, done, total }) => {
      if (performance.now() < nextAt) return;
      nextAt = performance.now() + INTERVAL_MS;
      isShown = true;
      // A line that wrapped could not be erased.
      const line = `Reading plugin ${done + 1} of ${total}: ${plain(name)}`.slice(0, (stderr.columns || 80) - 1);
      stderr.write(ERASE_LINE + line);
    });
  } finally {
    if (isShown) stderr.write(ERASE_LINE);
  }
}
