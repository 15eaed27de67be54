import type { CurationEdit } from '@loadstone/core';
import { openInputs } from '../inputs/open-inputs.js';
import type { Invocation, Outcome } from '../invocation.js';
import { plain } from '../output/text.js';
import { changeUserlist } from './userlist-change.js';

/** Freezes, thaws, ignores or hides, all of which edit `loadstone.yaml`. */
export async function curate(
  invocation: Invocation,
  edit: CurationEdit,
  { dryRun }: { readonly dryRun?: boolean },
): Promise<Outcome> {
  const needsNoGame = edit.kind !== 'freeze' && invocation.options.config !== undefined;
  const setup = await openInputs(invocation, edit.kind === 'freeze' ? 'plugins' : needsNoGame ? 'nothing' : 'anything');
  const plan = invocation.ask((progress) => setup.edit(edit, { ...progress, dryRun }));
  if (!plan.ok) return { remarks: () => ['Nothing was changed.'] };
  const change = changeUserlist(invocation, plan);
  const { frozen, ignore, hide } = plan.curation;
  const json = (): object => ({ frozen, ignore, hide, ...change.json() });
  if (invocation.hasErrors) return { json, remarks: () => ['Nothing was changed.'] };
  if (dryRun) return { json, text: change.diff, remarks: () => ['Nothing was written.'] };
  invocation.files.config = plan.userlist.path;
  return { json, text: (style) => [style.wrap(plain(plan.summary))], remarks: () => change.remarks };
}
