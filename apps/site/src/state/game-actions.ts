import type { OrderRow, SetupRequest, Verdict } from '@loadstone/core/workbench';
import type { Outcome } from '../engine/engine.js';
import { callServer, draftOf } from '../engine/server.js';
import type { Workspace } from '../workspace/workspace.js';
import { inTurn, readSession, save } from './server-session.js';
import { type Notice, notify, setFilters, useSite, whileWorking } from './store.js';

type Result = Verdict & { readonly canForce?: boolean };

/** Saves first, and reads the session afterwards, since even a failure may have changed it. */
function act(label: string, call: (setup: string) => Promise<Outcome<Result>>): Promise<Result> {
  const setup = useSite.getState().session?.setup?.id ?? '';
  const task = async (): Promise<Result> => {
    await save();
    const outcome = await call(setup);
    await readSession();
    if ('value' in outcome) return outcome.value;
    const cause = outcome.stop.reason === 'failed' ? outcome.stop.message : 'it is no longer running';
    return { ok: false, summary: `Loadstone could not finish: ${cause}.`, diagnostics: [] };
  };
  return whileWorking(label, inTurn(task));
}

function report({ ok, summary, diagnostics }: Verdict, more?: Pick<Notice, 'undoes' | 'tells'>): void {
  notify({ tone: ok ? 'done' : 'refused', title: summary, diagnostics, ...more });
}

export function chooseSetup(request: SetupRequest): Promise<Verdict> {
  return act('Reading the game…', () => callServer('choose', request));
}

/** `rows` are those that the user saw for `workspace`. A refusal is left for the caller to show. */
export async function applyOrder(workspace: Workspace, rows: readonly OrderRow[], force: boolean): Promise<Result> {
  const newestBackup = (): number | undefined => useSite.getState().session?.setup?.backups[0]?.number;
  const before = newestBackup();
  const order = rows.map(({ name }) => name);
  const result = await act('Applying…', (setup) => callServer('apply', setup, draftOf(workspace), order, force));
  const wrote = newestBackup() !== before;
  // Nothing is left to move, so that filter would empty the list.
  if (result.ok) setFilters({ moved: false });
  if (result.ok || wrote) report(result, { undoes: wrote ? 'apply' : undefined });
  return result;
}

export async function restoreOrder(backup?: number): Promise<void> {
  report(await act('Restoring…', (setup) => callServer('restore', setup, backup)));
}

export async function updateMasterlist(): Promise<void> {
  const result = await act('Downloading the masterlist…', (setup) => callServer('update', setup));
  report(result, { tells: result.ok ? 'moves' : undefined });
}

export async function readGameAgain(): Promise<void> {
  report(await act('Reading the game…', (setup) => callServer('reread', setup)));
}
