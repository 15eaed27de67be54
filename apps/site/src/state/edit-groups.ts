import type { GroupEdit, GroupPair } from '@loadstone/core';
import type { Diagnostic } from '@loadstone/model';
import { withText } from '../workspace/workspace.js';
import { client } from './analysis-runner.js';
import { changeWorkspace } from './changes.js';
import { currentWorkspace, notify, type Selection, useSite } from './store.js';

const UNFINISHED: Diagnostic = {
  severity: 'error',
  code: 'edit-refused',
  message: 'the work stopped before the edit was made',
};

function summarise(edit: GroupEdit): string {
  switch (edit.kind) {
    case 'add':
      return `Added "${edit.name}".`;
    case 'remove':
      return `Removed "${edit.name}".`;
    case 'rename':
      return `"${edit.from}" is now "${edit.to}".`;
    case 'describe':
      return `Described "${edit.name}".`;
    case 'assign':
      return `Put ${edit.plugins.length === 1 ? edit.plugins[0] : `${edit.plugins.length} plugins`} in "${edit.group}".`;
    case 'link':
      return edit.links.map(({ earlier, later }) => `"${later}" now loads after "${earlier}".`).join(' ');
    case 'unlink':
      return edit.links.map(({ earlier, later }) => `Unlinked "${later}" after "${earlier}".`).join(' ');
  }
}

function selectionAfter(edit: GroupEdit, selection: Selection | undefined): Selection | undefined {
  if (edit.kind === 'add') return { kind: 'group', name: edit.name };
  return edit.kind === 'rename' ? { kind: 'group', name: edit.to } : selection;
}

/** Makes the edit, or gives the reasons why not. */
export async function tryEdit(edit: GroupEdit): Promise<readonly Diagnostic[] | undefined> {
  const workspace = currentWorkspace();
  const outcome = await client.run((engine) => engine.plan(workspace, edit));
  if ('stop' in outcome) {
    return [outcome.stop.reason === 'failed' ? { ...UNFINISHED, help: outcome.stop.message } : UNFINISHED];
  }
  // A plan made for older text would wipe out what was changed meanwhile.
  if (workspace !== currentWorkspace()) return tryEdit(edit);

  const plan = outcome.value;
  if (!plan.ok) return plan.diagnostics;
  const changed = plan.text !== workspace.userlist.text;
  if (changed) changeWorkspace(withText(workspace, 'userlist', plan.text));
  useSite.setState(({ selection }) => ({ selection: selectionAfter(edit, selection), shownFile: 'userlist' }));
  const title = changed ? summarise(edit) : 'Nothing needed changing.';
  notify({ tone: 'done', title, diagnostics: plan.diagnostics, undoable: changed });
  return undefined;
}

/** Makes the edit, or shows why not. Resolves to whether it was made. */
export async function applyEdit(edit: GroupEdit): Promise<boolean> {
  const diagnostics = await tryEdit(edit);
  if (diagnostics) notify({ tone: 'refused', title: 'That edit was refused.', diagnostics });
  return !diagnostics;
}

export function link({ earlier, later }: GroupPair): Promise<boolean> {
  return applyEdit({ kind: 'link', links: [{ earlier, later }] });
}

export function unlink({ earlier, later }: GroupPair): Promise<boolean> {
  return applyEdit({ kind: 'unlink', links: [{ earlier, later }] });
}
