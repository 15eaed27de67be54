import type { ContentOptions } from '@loadstone/game';
import type { Invocation } from '../invocation.js';
import { plain } from './text.js';

const QUIET_MS = 500;
const INTERVAL_MS = 100;
const ERASE_LINE = '\r\x1b[K';

/** If the work takes long, a terminal gets one line of its progress, erased at the end. */
export function withProgressLine<T>({ host }: Invocation, work: (show: (line: string) => void) => T): T {
  const { stderr, env } = host;
  if (!stderr.isTTY || env.TERM === 'dumb') return work(() => {});
  let nextAt = performance.now() + QUIET_MS;
  let isShown = false;
  try {
    return work((line) => {
      if (performance.now() < nextAt) return;
      nextAt = performance.now() + INTERVAL_MS;
      isShown = true;
      // A line that wrapped could not be erased.
      stderr.write(ERASE_LINE + plain(line).slice(0, (stderr.columns || 80) - 1));
    });
  } finally {
    if (isShown) stderr.write(ERASE_LINE);
  }
}

/** For work that reads plugins. */
export function withProgress<T>(invocation: Invocation, work: (onProgress: ContentOptions['onProgress']) => T): T {
  return withProgressLine(invocation, (show) =>
    work(({ name, done, total }) => show(`Reading plugin ${done + 1} of ${total}: ${name}`)),
  );
}
