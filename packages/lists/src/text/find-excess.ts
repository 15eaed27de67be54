import { type Diagnostic, LIMITS, PLUGIN_EXTENSION } from '@loadstone/model';

/** A post may name a plugin several times, and a table may give each cell a line and each line a blank one. */
const MOST_MENTIONS = 3 * LIMITS.plugins;
const MOST_LINES = 15 * LIMITS.plugins;

function occursMoreThan(most: number, pattern: RegExp, text: string): boolean {
  let count = 0;
  while (count <= most && pattern.test(text)) count++;
  return count > most;
}

/** Refuses a text that is far past the limit on plugins, looking no further into it than it takes to know. */
export function findExcess(text: string, file: string): Diagnostic | undefined {
  const excess = (what: string): Diagnostic => ({
    severity: 'error',
    code: 'limit-exceeded',
    message: `the file ${what}, and the limit is ${LIMITS.plugins} plugins`,
    file,
  });
  // A snapshot names a master again for each dependant, and may give each record a line.
  const hasEntries = /^\s*\{/.test(text) && /"plugins"\s*:\s*\[\s*\{/.test(text);
  const mention = hasEntries ? /"name"\s*:/g : new RegExp(PLUGIN_EXTENSION, 'gi');
  if (occursMoreThan(MOST_MENTIONS, mention, text)) return excess(`holds more than ${MOST_MENTIONS} names`);
  if (hasEntries || !occursMoreThan(MOST_LINES, /\r\n?|\n/g, text)) return undefined;
  return excess(`has more than ${MOST_LINES} lines`);
}
