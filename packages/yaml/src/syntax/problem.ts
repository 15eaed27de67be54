import type { Remedy, Severity } from '@loadstone/model';
import type { Span } from './nodes.js';

/** A diagnostic whose place is still a span of the parsed text. */
export interface Problem {
  readonly severity: Severity;
  readonly code: string;
  readonly at: Span;
  readonly message: string;
  readonly help?: string;
  readonly remedies?: readonly Remedy[];
  readonly related?: { readonly at: Span; readonly message: string };
}

export function error(code: string, at: Span, message: string, help: string): Problem {
  return { severity: 'error', code, at, message, help };
}

export function warning(code: string, at: Span, message: string, help: string): Problem {
  return { severity: 'warning', code, at, message, help };
}

/** Adds the remedy of writing `text` at the problem's place, if there is one to suggest. */
export function respelt(problem: Problem, text: string | undefined): Problem {
  return text === undefined ? problem : { ...problem, remedies: [{ kind: 'respell', text }] };
}

const LONGEST_QUOTED = 80;

/** Puts a user's text in a message, with control characters escaped. */
export function quoted(text: string): string {
  const shown = text.length > LONGEST_QUOTED ? `${text.slice(0, LONGEST_QUOTED)}…` : text;
  return `"${shown.replace(/\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`)}"`;
}

export function andMore(count: number, noun: string): string {
  return count > 0 ? ` (and ${count} more ${noun}${count > 1 ? 's' : ''})` : '';
}
