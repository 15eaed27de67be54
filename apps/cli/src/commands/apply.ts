import type { AppliedOrder, Setup } from '@loadstone/setup';
import type { Invocation } from '../invocation.js';
import { plain } from '../output/text.js';

export interface Application {
  readonly json: { readonly applied: boolean; readonly inForce: AppliedOrder['inForce']; readonly backup?: string };
  readonly remark: string;
}

function describeFailure({ inForce, backup }: AppliedOrder): string {
  if (inForce !== 'old')
    return `The old order is no longer in force. To go back, run: loadstone undo (the backup is ${backup})`;
  if (backup) return `The old order is still in force. Its backup is ${backup}`;
  return 'The order was not applied. The old one is still in force, so no backup was needed.';
}

function describeSuccess({ backup }: AppliedOrder, hasMoves: boolean): string {
  if (!backup) return 'The game already has this order, so nothing was written.';
  const done = hasMoves ? 'Applied.' : "The game's files did not spell out the order that it loads in, and now do.";
  return `${done} To go back, run: loadstone undo (the backup is ${backup})`;
}

export function applyOrder(
  invocation: Invocation,
  setup: Setup,
  order: readonly string[],
  { force, hasMoves }: { readonly force?: boolean; readonly hasMoves: boolean },
): Application {
  const applied = setup.apply(order, { force });
  invocation.report(applied.diagnostics);
  return {
    json: { applied: applied.ok, inForce: applied.inForce, backup: applied.backup },
    remark: plain(applied.ok ? describeSuccess(applied, hasMoves) : describeFailure(applied)),
  };
}
