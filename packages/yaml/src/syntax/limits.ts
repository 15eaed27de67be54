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

const MOST_MEMBERS = 2_000_000;

/** Refuses a file that would not fit in memory, before any is spent on it. Each of these marks can start a value. */
export function checkMemberCount(text: string): void {
  if (text.length <= MOST_MEMBERS) return;
  const mark = /[,[{]|[-:?]\s/g;
  for (let count = 0; mark.test(text); count++) {
    if (count < MOST_MEMBERS) continue;
    const message = `the file holds more than ${MOST_MEMBERS.toLocaleString('en')} keys and list items`;
    throw new LimitExceeded({ start: mark.lastIndex - 1, end: mark.lastIndex }, message, 'split it into several files');
  }
}

/** Counts values as if every alias were written out, so that a small file cannot demand unbounded work. */
export class ValueBudget {
  spent = 0;
  readonly #limit: number;

  /** A large file may expand to a value for each character. A masterlist with its prelude needs half of that. */
  constructor(textLength: number) {
    this.#limit = Math.max(LIMITS.expandedValues, textLength);
  }

  spend(values: number, at: Span): void {
    this.spent += values;
    if (this.spent <= this.#limit) return;
    const message = `the file expands to more than ${this.#limit.toLocaleString('en')} values`;
    throw new LimitExceeded(at, message, 'look for aliases, merge keys, "subs" or entries that repeat large values');
  }
}

/** Long text counts as several values, or repeating one huge string would be free. */
export function weightOfText(length: number): number {
  return 1 + Math.floor(length / 16);
}
