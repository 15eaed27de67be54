import type { GroupPair, RuleEdit } from '@loadstone/core';
import type { Edit, PendingMoves, Plan } from '@loadstone/core/workbench';
import type { Stop } from '../engine/engine.js';
import { withChoices, withText } from '../workspace/workspace.js';
import { engine } from './analysis-runner.js';
import { changeWorkspace } from './changes.js';
import { currentWorkspace, notify, type Selection, type SiteState, useSite, whileWorking } from './store.js';

export type RefusedEdit = Extract<Plan, { ok: false }>;

/** What to say of an edit whose planning was stopped. */
export function unfinished(stop: Stop): RefusedEdit {
  const message = 'the work stopped before the edit was made';
  const help = stop.reason === 'failed' ? stop.message : undefined;
  return { ok: false, diagnostics: [{ severity: 'error', code: 'edit-refused', message, help }] };
}

function selectionAfter(edit: Edit, selection: Selection | undefined): Selection | undefined {
  if (edit.kind === 'add') return { kind: 'group', name: edit.name };
  if (edit.kind === 'move') return { kind: 'plugins', names: edit.plugins };
  return edit.kind === 'rename' ? { kind: 'group', name: edit.to } : selection;
}

function pluginsIn(edit: Edit): readonly string[] | undefined {
  if (edit.kind === 'rules') return [...new Set(edit.edits.map(({ plugin }) => plugin))];
  return 'plugins' in edit ? edit.plugins : undefined;
}

const underWay = new Map<string, Promise<RefusedEdit | undefined>>();

/** Makes the edit, or gives the reasons why not. Asking again before it is made does not make it twice. */
export function tryEdit(edit: Edit, aim: SiteState['aim'] = useSite.getState().aim): Promise<RefusedEdit | undefined> {
  const key = JSON.stringify([edit, aim]);
  const outcome = underWay.get(key) ?? makeEdit(edit, aim).finally(() => underWay.delete(key));
  underWay.set(key, outcome);
  return outcome;
}

async function makeEdit(edit: Edit, aim: SiteState['aim']): Promise<RefusedEdit | undefined> {
  const workspace = currentWorkspace();
  const setup = useSite.getState().session?.setup?.id;
  const asked = engine.ask('plan', workspace, edit, aim === 'masterlist' ? workspace.masterlist?.text : undefined);
  const outcome = await whileWorking(edit.kind === 'keep' ? 'Finding the rules…' : 'Editing…', asked, true);
  if ('stop' in outcome) return unfinished(outcome.stop);
  if (setup !== useSite.getState().session?.setup?.id) return unfinished({ reason: 'cancelled' });
  // A plan made for older text would wipe out what was changed meanwhile.
  if (workspace !== currentWorkspace()) return makeEdit(edit, aim);
  const plan: Plan & { readonly pending?: PendingMoves } = outcome.value;
  if (!plan.ok) return plan;

  const { file, text, arranged, curationText, pending, summary, diagnostics } = plan;
  if (
    text === workspace[file]?.text &&
    JSON.stringify([arranged, pending]) === JSON.stringify([workspace.arranged, workspace.pending])
  ) {
    notify({ tone: 'done', title: edit.kind === 'keep' ? summary : 'Nothing needed changing.', diagnostics });
    return undefined;
  }
  const tells = edit.kind === 'keep' ? 'returns' : 'moves';
  const notice = { tone: 'done', title: summary, diagnostics, undoes: 'edit', tells, about: pluginsIn(edit) } as const;
  const edited = withText(curationText === undefined ? workspace : withChoices(workspace, curationText), file, text);
  changeWorkspace({ ...edited, arranged, pending }, notice);
  useSite.setState(({ selection }) => ({ selection: selectionAfter(edit, selection), shownFile: file }));
  return undefined;
}

/** Makes the edit, or shows why not. Resolves to whether it was made. */
export async function applyEdit(edit: Edit, aim?: SiteState['aim']): Promise<boolean> {
  const refusal = await tryEdit(edit, aim);
  if (refusal) notify({ ...refusal, tone: 'refused', title: 'Nothing was changed.' });
  return !refusal;
}

export function link({ earlier, later }: GroupPair): Promise<boolean> {
  return applyEdit({ kind: 'link', links: [{ earlier, later }] });
}

export function unlink({ earlier, later }: GroupPair): Promise<boolean> {
  return applyEdit({ kind: 'unlink', links: [{ earlier, later }] });
}

export function editRule(edit: RuleEdit, aim?: SiteState['aim']): Promise<boolean> {
  return applyEdit({ kind: 'rules', edits: [edit] }, aim);
}

/** `gap` is the position of the plugin that they are to load just before, as the order stands. */
export function movePlugins(plugins: readonly string[], gap: number): Promise<boolean> {
  return applyEdit({ kind: 'move', plugins, before: useSite.getState().analysis?.rows?.[gap]?.name });
}
