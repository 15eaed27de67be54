import type { ServedFile, ServedSetup, Session } from '@loadstone/core/workbench';
import type { Outcome } from '../engine/engine.js';
import { callServer, draftOf, stay } from '../engine/server.js';
import { mapHistory, startHistory } from '../workspace/history.js';
import { createFile, type TextFile, type Workspace } from '../workspace/workspace.js';
import { TYPING_PAUSE_MS, wasTyped } from './changes.js';
import { currentWorkspace, FRESH_START, notify, useSite } from './store.js';

const POLL_MS = 2000;
const CHANGED_OUTSIDE = 'was changed outside this page, and has been read again.';

/** The userlist and the arrangement that the server is known to hold, which the page's own were made from. */
let base: { readonly text: string; readonly arranged?: readonly string[] } = { text: '' };
let revision = -1;
let queue: Promise<unknown> = Promise.resolve();
let saveTimer: ReturnType<typeof setTimeout> | undefined;

/** Saving, polling and applying take turns, so that none mistakes another's write for an outside change. */
export function inTurn<T>(task: () => Promise<T>): Promise<T> {
  const result = queue.then(task);
  queue = result.catch(() => undefined);
  return result;
}

function valueIn<T>(outcome: Outcome<T>): T | undefined {
  if ('stop' in outcome) useSite.setState({ stop: outcome.stop });
  return 'value' in outcome ? outcome.value : undefined;
}

function workspaceOf({ userlist, masterlist, prelude, arranged }: ServedSetup): Workspace {
  const served = (name: string, { text }: ServedFile): TextFile => ({ ...createFile(name, text), served: true });
  return {
    userlist: served('userlist.yaml', userlist),
    masterlist: masterlist && served('masterlist.yaml', masterlist),
    prelude: prelude && served('prelude.yaml', prelude),
    arranged,
  };
}

/** The history starts anew, since stepping back would overwrite what another program wrote. */
export function takeServedUserlist(): void {
  const setup = useSite.getState().session?.setup;
  if (!setup) return;
  base = { text: setup.userlist.text, arranged: setup.arranged };
  const history = startHistory({ ...workspaceOf(setup), masterlist: currentWorkspace().masterlist });
  useSite.setState({ history, saving: { state: 'saved' } });
  notify({ tone: 'done', title: `The userlist ${CHANGED_OUTSIDE}`, tells: 'moves' });
}

function adopt(session: Session): void {
  const { history, saving, session: old } = useSite.getState();
  const { setup } = session;
  revision = session.revision;
  if (!setup) {
    useSite.setState({ session });
    return;
  }
  const fresh = workspaceOf(setup);
  if (old?.setup?.id !== setup.id) {
    base = { text: setup.userlist.text, arranged: setup.arranged };
    useSite.setState({ ...FRESH_START, session, history: startHistory(fresh), saving: { state: 'saved' } });
    return;
  }

  const isSameOrder = old.setup.orderStamp === setup.orderStamp;
  const rebased = mapHistory(history, (step) => ({
    ...step,
    masterlist: step.masterlist?.served === false ? step.masterlist : fresh.masterlist,
    prelude: fresh.prelude,
    arranged: isSameOrder ? step.arranged : undefined,
  }));
  const present = saving.state === 'saved' ? { ...rebased.present, arranged: setup.arranged } : rebased.present;
  const [mine, theirs, was] = [present.userlist.text, setup.userlist.text, base.text];
  const isConflict = theirs !== was && mine !== was && mine !== theirs;
  base = { text: mine === theirs ? theirs : was, arranged: setup.arranged };
  useSite.setState({ session, history: { ...rebased, present }, ...(isConflict && { saving: { state: 'conflict' } }) });
  if (mine === was && theirs !== mine) takeServedUserlist();
}

/** Call it in turn. */
export async function readSession(): Promise<void> {
  const session = valueIn(await callServer('session'));
  if (session) adopt(session);
}

const isSaved = ({ userlist, arranged }: Workspace): boolean =>
  userlist.text === base.text && arranged === base.arranged;

/** Call it in turn. */
export async function save(): Promise<void> {
  const { session, history, saving } = useSite.getState();
  const workspace = history.present;
  if (!session?.setup || saving.state === 'conflict') return;
  if (isSaved(workspace)) return useSite.setState({ saving: { state: 'saved' } });
  const saved = valueIn(
    await callServer('save', session.setup.id, base.text, { ...draftOf(workspace), masterlist: undefined }),
  );
  if (saved?.isConflict) return readSession();
  if (!saved?.ok) {
    const reason = saved?.diagnostics[0]?.message ?? 'Loadstone did not answer';
    return useSite.setState({ saving: { state: 'failed', reason } });
  }
  base = { text: workspace.userlist.text, arranged: workspace.arranged };
  // Any further step was another's doing, which the next poll fetches.
  if (saved.revision === revision + 1) revision++;
  if (isSaved(currentWorkspace())) useSite.setState({ saving: { state: 'saved' } });
}

function saveSoon(workspace: Workspace): void {
  const { state } = useSite.getState().saving;
  if (state === 'conflict' || (state === 'saved' && isSaved(workspace))) return;
  useSite.setState({ saving: { state: 'saving' } });
  clearTimeout(saveTimer);
  saveTimer = setTimeout(() => inTurn(save), wasTyped(workspace) ? TYPING_PAUSE_MS : 0);
}

let isPolling = false;

async function poll(thorough: boolean): Promise<void> {
  if (isPolling || document.hidden) return;
  isPolling = true;
  await inTurn(async () => {
    const latest = valueIn(await callServer('poll', thorough));
    if (latest === undefined || latest === revision) return;
    const old = useSite.getState().session?.setup;
    await readSession();
    const setup = useSite.getState().session?.setup;
    // This also takes away the last Apply's notice, which no longer holds.
    if (old?.id === setup?.id && old?.orderStamp !== setup?.orderStamp)
      notify({ tone: 'done', title: `The load order ${CHANGED_OUTSIDE}` });
  });
  isPolling = false;
}

async function keepWatch(): Promise<void> {
  const timer = setInterval(() => poll(false), POLL_MS);
  const listening = new AbortController();
  window.addEventListener('focus', () => poll(true), listening);
  // A held request may also be cut by the computer's sleep.
  do await stay();
  while ('value' in (await callServer('poll', false)));
  clearInterval(timer);
  listening.abort();
  useSite.setState(({ stop }) => ({ stop: stop ?? { reason: 'gone' } }));
}

/** Shows what the server has open, and from then on saves every change and follows the disk. */
export function followServer(): void {
  useSite.setState({ history: startHistory({ userlist: createFile('userlist.yaml', '') }) });
  useSite.subscribe(({ history }, previous) => history !== previous.history && saveSoon(history.present));
  void inTurn(readSession).then(() => useSite.getState().session && keepWatch());
}
