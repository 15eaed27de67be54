import { LIMITS } from '@loadstone/model';
import type { Span } from './nodes.js';
import { error, type Problem } from './problem.js';

/** Unwinds out of a file that is past a limit. The entry points turn it into a diagnostic. */
export class LimitExceeded extends Error {
  readonly problem: Problem;

  constructor(at: Span, message: string, help: string) {
    super(message);
    this.problem = error('limit-exceeded', at, message, help);
  }
}

export function tooDeep(offset: number): LimitExceeded {
  const message = `lists and maps are nested more than ${LIMITS.nesting} deep`;
  const help = 'metadata needs fewer than ten levels; look for unclosed brackets or a chain of aliases';
  return new LimitExceeded({ start: offset, end: offset + 1 }, message, help);
}

/** Counts values as if every alias were written out, so that a small file cannot demand unbounded work. */
export class ValueBudget {
  spent = 0;

  spend(values: number, at: Span): void {
    this.spent += values;
    if (this.spent <= LIMITS.expandedValues) return;
    const message = `the file expands to more than ${LIMITS.expandedValues.toLocaleString('en')} values`;
    throw new LimitExceeded(at, message, 'look for aliases, merge keys, "subs" or entries that repeat large values');
  }
}

/** Long text counts as several values, or repeating one huge string would be free. */
export function weightOfText(length: number): number {
  return 1 + Math.floor(length / 16);
}
