import { combineLayers, type GroupEdit, loadLayer, surveyGroups } from '@loadstone/core';
import { openInputs } from '../inputs/open-inputs.js';
import type { Invocation, Outcome } from '../invocation.js';
import { changeUserlist } from './userlist-change.js';
import { groupsToJson } from './view-groups.js';

export async function editGroups(
  invocation: Invocation,
  edit: GroupEdit,
  { dryRun }: { readonly dryRun?: boolean },
): Promise<Outcome> {
  const setup = await openInputs(invocation, 'userlist');
  const plan = invocation.ask(() => setup.edit(edit, { dryRun }));
  if (!plan.ok) return { remarks: () => ['Nothing was changed.'] };

  const change = changeUserlist(invocation, plan);
  const json = (): object => {
    const { file, target } = setup.openUserlist();
    const userlists = [...(target.userlists ?? []), loadLayer({ name: file.path, content: plan.text })];
    return {
      ...groupsToJson(surveyGroups(combineLayers({ masterlist: target.masterlist, userlists }))),
      ...change.json(),
    };
  };
  return {
    json,
    text: dryRun ? change.diff : undefined,
    remarks: () => (change.isChanged ? change.remarks : ['The userlist says that already.']),
  };
}
