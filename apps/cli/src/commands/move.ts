import type { AfterRule } from '@loadstone/sorter';
import { openInputs } from '../inputs/open-inputs.js';
import type { Invocation, Outcome } from '../invocation.js';
import { count, formatList, plain } from '../output/text.js';
import { changeUserlist } from './userlist-change.js';

/** The flags of `move`. */
export interface MoveOptions {
  readonly after?: string;
  readonly before?: string;
  readonly apply?: boolean;
  readonly force?: boolean;
}

/** Shows a move, or with `apply` makes it. */
export async function move(invocation: Invocation, plugin: string, options: MoveOptions): Promise<Outcome> {
  const { after, before, apply, force } = options;
  const setup = await openInputs(invocation, 'plugins');
  const edit = { kind: 'move', plugins: [plugin], after, before, force: force || !apply } as const;
  const plan = invocation.ask((progress) => setup.edit(edit, { ...progress, dryRun: !apply }));
  if (!plan.ok) return { remarks: () => ['Nothing was changed.'] };

  const { added, removed, order } = plan.kept;
  const { ok: applied = false, backup } = plan.committed ?? {};
  const change = changeUserlist(invocation, plan);
  const json = (): object => ({ order, added, removed, applied, ...change.json() });
  if (invocation.hasErrors) return { json, remarks: () => ['The plugin was not moved.'] };
  const [name = plugin] = plan.moved;
  const listRules = (verb: string, rules: readonly AfterRule[]): string[] =>
    formatList(`${verb} ${count(rules.length, 'rule')}:`, rules, Infinity, (rule) => [
      plain(`${rule.plugin} after ${rule.after}`),
    ]);
  const done = backup
    ? plain(`Applied. To go back, run: loadstone undo (the backup is ${backup})`)
    : 'The plugin is there already, so nothing was written.';
  return {
    json,
    text: (style) => [
      ...listRules(apply ? 'Added' : 'Would add', added),
      ...listRules(apply ? 'Removed' : 'Would remove', removed),
      style.wrap(plain(`${name} ${apply ? 'is now' : 'would be'} at position ${order.indexOf(name) + 1}.`)),
    ],
    remarks: () => [apply ? done : 'Nothing was written. Add --apply to write the rules and the order.'],
  };
}
