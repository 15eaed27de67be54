import { combineLayers, type GroupEdit, type GroupPair, loadLayer, planEdit, surveyGroups } from '@loadstone/core';
import { Failure } from '@loadstone/setup';
import { openUserlist } from '../inputs/load-metadata.js';
import { openInputs } from '../inputs/open-inputs.js';
import type { Invocation, Outcome } from '../invocation.js';
import { changeUserlist } from './userlist-change.js';
import { groupsToJson } from './view-groups.js';

export interface Neighbours {
  readonly after?: readonly string[];
  readonly before?: readonly string[];
}

export function linksOf(name: string, { after = [], before = [] }: Neighbours): GroupPair[] {
  const links = [
    ...after.map((earlier) => ({ earlier, later: name })),
    ...before.map((later) => ({ earlier: name, later })),
  ];
  if (links.length === 0) throw new Failure('usage', 'say which link is meant, with --after GROUP or --before GROUP');
  return links;
}

export async function editGroups(
  invocation: Invocation,
  edit: GroupEdit,
  { dryRun }: { readonly dryRun?: boolean },
): Promise<Outcome> {
  const { file, target } = openUserlist(await openInputs(invocation, 'userlist'));
  const plan = planEdit(target, edit);
  invocation.report(plan.diagnostics);
  if (!plan.ok) return { remarks: () => ['Nothing was changed.'] };

  const change = changeUserlist(invocation, file, plan.text, !dryRun);
  const json = (): object => {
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
