import { applyLoadOrder, type Install, planLoadOrder } from '@loadstone/game';
import type { Invocation } from '../invocation.js';
import { plain } from '../output/text.js';
import { backupsFolder } from '../storage/own-folders.js';

export interface Application {
  readonly json: { readonly applied: boolean; readonly backup?: string };
  readonly remark: string;
}

export function applyOrder(invocation: Invocation, install: Install, order: readonly string[]): Application {
  const planned = planLoadOrder(install, order);
  invocation.report(planned.diagnostics);
  const applied = planned.ok ? applyLoadOrder(planned.plan, backupsFolder(invocation.host)) : undefined;
  if (!applied?.ok) {
    invocation.report(applied?.diagnostics ?? []);
    return { json: { applied: false }, remark: 'The order was not applied, and nothing was written.' };
  }
  const { backup } = applied;
  const isSameOrder = order.every((name, i) => name === install.plugins[i]?.name);
  const done = isSameOrder ? "The game's files did not spell out the order that it loads in, and now do." : 'Applied.';
  return {
    json: { applied: true, backup },
    remark: backup
      ? `${done} To go back, run: loadstone undo (the backup is ${plain(backup)})`
      : 'The game already has this order, so nothing was written.',
  };
}
