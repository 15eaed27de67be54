import type { CurationEdit, NamedOrder } from '@loadstone/core';
import type { Diagnostic } from '@loadstone/model';
import { callServer, IS_SERVED } from '../engine/server.js';
import { readFile } from '../workspace/read-file.js';
import { withChoices } from '../workspace/workspace.js';
import { engine, worker } from './analysis-runner.js';
import { changeWorkspace } from './changes.js';
import { valueIn } from './connection.js';
import { unfinished } from './edits.js';
import { currentWorkspace, type Notice, notify, openDialog, useSite, whileWorking } from './store.js';

const TELLS: Partial<Record<CurationEdit['kind'], Notice['tells']>> = {
  freeze: 'returns',
  hide: 'nothing',
  unhide: 'nothing',
};

/** Changes `loadstone.yaml` as one more step, or shows why not. */
export async function curate(edit: CurationEdit): Promise<void> {
  const workspace = currentWorkspace();
  const setup = useSite.getState().session?.setup?.id;
  const outcome = await whileWorking('Editing…', engine.ask('curate', workspace, edit), true);
  if (setup !== useSite.getState().session?.setup?.id) return;
  const plan = 'stop' in outcome ? unfinished(outcome.stop) : outcome.value;
  if (!plan.ok) return notify({ ...plan, tone: 'refused', title: 'Nothing was changed.' });
  const { text, arranged, summary: title, diagnostics } = plan;
  // A plan made for older text would wipe out what was changed meanwhile, unless that was this very change.
  if (workspace !== currentWorkspace()) return text === currentWorkspace().choices?.text ? undefined : curate(edit);
  // With no game to apply it to, an order that is frozen becomes the user's own.
  const settled = !IS_SERVED && arranged && { arranged, like: undefined };
  if (text === (workspace.choices?.text ?? '') && !settled) return notify({ tone: 'done', title, diagnostics });
  const tells = TELLS[edit.kind] ?? 'moves';
  changeWorkspace(
    { ...withChoices(workspace, text), ...settled },
    { tone: 'done', title, diagnostics, undoes: 'edit', tells },
  );
  useSite.setState({ shownFile: 'choices' });
}

/** Shows the plugins in another list's order, in place of any moves that are not applied yet. */
export function adopt(like: NamedOrder | 'frozen'): void {
  const { pending, arranged, ...workspace } = currentWorkspace();
  const title = `Adopted ${like === 'frozen' ? 'the order that was frozen' : like.name}${pending || arranged ? ', in place of your moves' : ''}.`;
  changeWorkspace({ ...workspace, like }, { tone: 'done', title, undoes: 'edit' });
  useSite.setState({ view: 'order' });
}

/** Goes back from an adopted order to the sorted one. */
export function discardAdopted(): void {
  const { like, ...workspace } = currentWorkspace();
  if (like) changeWorkspace(workspace, { tone: 'done', title: 'Discarded the adopted order.', undoes: 'edit' });
}

function showComparison(read: { order?: NamedOrder; diagnostics: readonly Diagnostic[] } | undefined): void {
  if (read) openDialog({ kind: 'compare', order: read.order, refusal: read.order ? undefined : read.diagnostics });
}

/** Compares a list, a snapshot or a `loadstone.yaml` with the current order. */
export async function compareFile(picked: File): Promise<void> {
  const file = await readFile(picked);
  if ('refusal' in file)
    return showComparison({ diagnostics: [{ severity: 'error', code: 'wrong-file', message: file.refusal }] });
  const outcome = await worker.readOrder(file, currentWorkspace().codePage);
  showComparison('stop' in outcome ? unfinished(outcome.stop) : outcome.value);
}

/** Compares the order that a backup holds with the current one. */
export async function compareBackup(backup: number, name: string): Promise<void> {
  const setup = useSite.getState().session?.setup?.id ?? '';
  const read = valueIn(await callServer('earlierOrder', setup, backup));
  if (setup === useSite.getState().session?.setup?.id)
    showComparison(read && { ...read, order: read.order && { ...read.order, name } });
}
