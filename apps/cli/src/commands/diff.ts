import { randomUUID } from 'node:crypto';
import { openInputs } from '../inputs/open-inputs.js';
import type { Invocation, Outcome } from '../invocation.js';
import { formatAnnotation } from '../output/format-diagnostics.js';
import { formatDiff, formatDiffAsMarkdown } from '../output/format-diff.js';
import { moveToJson } from '../output/format-moves.js';
import { PLAIN_STYLE } from '../output/style.js';

export interface DiffOptions {
  readonly strict?: boolean;
  readonly format: 'text' | 'github' | 'markdown';
}

/** Keeps GitHub from taking a masterlist's text for a workflow command. */
function withoutCommands(lines: readonly string[]): string[] {
  const token = randomUUID();
  return [`::stop-commands::${token}`, ...lines, `::${token}::`];
}

export async function diff(
  invocation: Invocation,
  oldPath: string,
  newPath: string,
  { strict, format }: DiffOptions,
): Promise<Outcome> {
  const setup = await openInputs(invocation, 'nothing', { masterlist: newPath });
  const answer = invocation.ask((progress) => setup.diff(oldPath, { ...progress, strict }));
  const review = answer.ok ? answer : undefined;
  const forms: Record<DiffOptions['format'], Outcome['text']> = {
    text: review && ((style) => formatDiff(review, style)),
    markdown: () => formatDiffAsMarkdown(review, invocation.diagnostics, PLAIN_STYLE),
    github: () => [
      ...invocation.diagnostics.map(formatAnnotation),
      ...(review ? withoutCommands(formatDiff(review, PLAIN_STYLE)) : []),
    ],
  };
  const outcome = { text: forms[format], showsDiagnostics: format !== 'text' };
  if (!review) return outcome;
  const { ok, passes, diagnostics, moves, ...changes } = review;
  return { ...outcome, fails: !passes, json: () => ({ ...changes, moves: moves?.map(moveToJson) }) };
}
