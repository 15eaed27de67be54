import type { OrderRow, SetupRequest, Verdict, Written } from '@loadstone/core/workbench';
import type { Outcome, Stop } from '../engine/engine.js';
import { callServer, draftOf } from '../engine/server.js';
import { mapHistory } from '../workspace/history.js';
import { type Workspace, withText } from '../workspace/workspace.js';
import { changeWorkspace } from './changes.js';
import { inTurn, valueIn } from './connection.js';
import { poll, readSession, save } from './server-session.js';
import { currentWorkspace, type Notice, notify, setFilters, useSite, whileWorking } from './store.js';

const READING = 'Reading the game…';

/** The set-up on show, which an action takes when it is asked for and not when its turn comes. */
const shownSetup = (): string => useSite.getState().session?.setup?.id ?? '';

function unfinished(stop: Stop): Verdict {
  const summary =
    stop.reason === 'failed'
      ? `Loadstone could not finish: ${stop.message}.`
      : 'Loadstone did not answer, so it is not known whether that was done.';
  return { ok: false, summary, diagnostics: [] };
}

/** Saves first, and reads the session afterwards, since even a failure may have changed it. */
function act(
  label: string,
  call: (setup: string) => Promise<Outcome<Written & { setup?: string }>>,
  writes = true,
): Promise<Written> {
  const setup = shownSetup();
  const task = async (): Promise<Written> => {
    await save();
    const outcome = await call(setup);
    const value = 'value' in outcome ? outcome.value : undefined;
    await readSession({ isOwnWrite: writes && value?.ok, chosen: value?.setup });
    return 'value' in outcome ? outcome.value : unfinished(outcome.stop);
  };
  return whileWorking(label, inTurn(task));
}

function report({ ok, summary, diagnostics, backup }: Written, tells?: Notice['tells']): void {
  const undoes = backup === undefined ? undefined : { backup };
  notify({ tone: ok ? 'done' : 'refused', title: summary, diagnostics, undoes, tells });
}

export function chooseSetup(request: SetupRequest): Promise<Verdict> {
  return act(READING, () => callServer('choose', request), false);
}

/** `rows` are those that the user saw for `workspace`. A refusal is left for the caller to show. */
export async function applyOrder(workspace: Workspace, rows: readonly OrderRow[], force: boolean): Promise<Written> {
  const order = rows.map(({ name }) => name);
  const result = await act('Applying…', (setup) => callServer('apply', setup, draftOf(workspace), order, force));
  // Nothing is left to move, so that filter would empty the list.
  if (result.ok) setFilters({ moved: false, decisive: false });
  // The adopted order is the game's own now.
  if (result.ok && workspace.like)
    useSite.setState(({ history }) => ({ history: mapHistory(history, ({ like, ...step }) => step) }));
  if (result.ok || result.backup !== undefined) report(result);
  return result;
}

/** Takes back the write that made a backup: the newest that the page knows of, unless one is named. */
export async function undoWrite(backup = useSite.getState().session?.setup?.backups[0]?.number): Promise<void> {
  if (backup !== undefined) report(await act('Undoing…', (setup) => callServer('undo', setup, backup)));
}

export async function restoreOrder(backup: number): Promise<void> {
  report(await act('Restoring…', (setup) => callServer('restore', setup, backup)));
}

/** Makes an earlier text of the userlist the next step. */
export async function restoreUserlist(id: string): Promise<void> {
  const setup = shownSetup();
  const text = valueIn(await callServer('earlierUserlist', setup, id));
  if (setup !== shownSetup() || text === currentWorkspace().userlist.text) return;
  if (text === undefined) return notify({ tone: 'refused', title: 'That version is no longer kept.' });
  const notice = { tone: 'done', title: 'Brought back the earlier userlist.', undoes: 'edit' } as const;
  changeWorkspace(withText(currentWorkspace(), 'userlist', text), notice);
}

const downloading = new Set<string>();

/** It takes no turn, so that a download which hangs holds nothing up. A banner shows it, and its failure. */
export async function updateMasterlist(): Promise<void> {
  const setup = shownSetup();
  if (downloading.has(setup)) return;
  downloading.add(setup);
  const asked = callServer('update', setup);
  void poll(false);
  const verdict = valueIn(await asked);
  downloading.delete(setup);
  await inTurn(readSession);
  if (verdict?.ok && setup === shownSetup()) report(verdict, 'moves');
}

/** Ends the download, or dismisses its failure. */
export async function cancelUpdate(): Promise<void> {
  valueIn(await callServer('cancelUpdate', shownSetup()));
  await inTurn(readSession);
}

export async function readGameAgain(): Promise<void> {
  report(await act(READING, (setup) => callServer('reread', setup), false));
}
