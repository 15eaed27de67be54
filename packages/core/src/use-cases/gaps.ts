import type { Diagnostic } from '@loadstone/model';

const REFUSALS = {
  apply: ['the order was not applied, because it might be wrong for the game as you play it', 'apply it'],
  keep: ['the order was not kept, because it might not be that of the game as you play it', 'keep it'],
  move: ['nothing was moved, because this order might not be that of the game as you play it', 'move it'],
} as const;

/** The one policy for gaps: nothing that rests on the order is written while there is one, unless it is forced. */
export function refuseGaps(
  gaps: readonly Diagnostic[] = [],
  action: keyof typeof REFUSALS,
  force = false,
): Diagnostic[] {
  if (gaps.length === 0 || force) return [];
  const [message, deed] = REFUSALS[action];
  return [
    {
      severity: 'error',
      code: 'incomplete-setup',
      message,
      related: gaps.map(({ message, file, line }) => ({ message, file, line })),
      help: `mend that first, or ${deed} anyway`,
      remedies: [{ kind: 'force' }],
    },
  ];
}
