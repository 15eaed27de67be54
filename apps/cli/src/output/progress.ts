import type { ContentOptions } from '@loadstone/game';
import type { Host } from '../host.js';
import { plain } from './text.js';

const QUIET_MS = 500;
const INTERVAL_MS = 100;
const ERASE_LINE = '\r\x1b[K';

/** If the work takes long, a terminal gets one line of its progress, erased at the end. */
function withProgressLine<T>({ stderr, env }: Host, work: (show: (line: string) => void) => T): T {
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

export interface Progress extends Pick<ContentOptions, 'onProgress'> {
  readonly onPlanning: (share: number) => void;
}

export function withProgress<T>(host: Host, work: (progress: Progress) => T): T {
  return withProgressLine(host, (show) =>
    work({
      onProgress: ({ name, done, total }) => show(`Reading plugin ${done + 1} of ${total}: ${name}`),
      onPlanning: (share) => show(`Finding the rules: ${Math.floor(share * 100)}%`),
    }),
  );
}
