import { openInputs } from '../inputs/open-inputs.js';
import type { Invocation, Outcome } from '../invocation.js';
import { formatSuccession } from '../output/format-diff.js';
import { changeUserlist } from './userlist-change.js';

export interface MigrateOptions {
  readonly from?: string;
  readonly write?: boolean;
}

export async function migrate(invocation: Invocation, { from, write }: MigrateOptions): Promise<Outcome> {
  const setup = await openInputs(invocation, 'masterlist');
  const plan = invocation.ask(() => setup.edit({ kind: 'migrate' }, { from, dryRun: !write }));
  if (!plan.ok) return {};
  const { successions } = plan;
  const change = changeUserlist(invocation, plan);
  return {
    json: () => ({ successions, ...change.json() }),
    text: change.diff,
    remarks: () => [
      ...successions.map(formatSuccession),
      ...(successions.length === 0 && !invocation.hasErrors
        ? ['The userlist uses no group that the update removed.']
        : []),
      ...(change.isChanged && !write ? ['Nothing was written. Add --write to make this change.'] : change.remarks),
    ],
  };
}
