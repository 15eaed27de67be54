import { type History, record } from '../workspace/history.js';
import { loadWork, saveWork, setOlderWorkAside } from '../workspace/storage.js';
import { EMPTY_WORKSPACE } from '../workspace/workspace.js';
import { leavePreset, rememberExamples, resumeExample } from './examples.js';
import { FRESH_START, isAnalysed, notify, type SiteState, useSite } from './store.js';

const LONGEST_WAIT_MS = 1000;
const UNSTORABLE = { state: 'failed', reason: 'this browser will not store your work' } as const;

const otherTabs = new BroadcastChannel('loadstone-work-2');
/** What this tab last read or wrote. */
let stored: { readonly history?: History; readonly revision: number } = { revision: 0 };
let isWriting = false;

/** The user's own work, whether it is shown or an example is. */
export const ownWork = ({ parked, history }: SiteState = useSite.getState()): History => parked ?? history;

/** Whether the user has ever opened or written anything of their own. */
export function holdsOwnWork(state: SiteState): boolean {
  const { past, present, future } = ownWork(state);
  return present !== EMPTY_WORKSPACE || past.length + future.length > 0;
}

/** Whether leaving the page would lose any of it. */
export function holdsUnstoredWork(): boolean {
  return ownWork() !== stored.history;
}

function showOwnWork(history: History): void {
  const { parked, aim } = useSite.getState();
  if (parked) useSite.setState({ parked: history });
  else useSite.setState({ ...FRESH_START, history, aim: history.present.masterlist ? aim : 'userlist' });
}

/** Storing a large masterlist would compete with the sort that the user is waiting for. */
function afterAnalysis(): Promise<void> {
  return new Promise((resolve) => {
    const finish = (): void => {
      unsubscribe();
      clearTimeout(timer);
      setTimeout(resolve, 50);
    };
    const timer = setTimeout(finish, LONGEST_WAIT_MS);
    const unsubscribe = useSite.subscribe((state) => isAnalysed(state) && finish());
  });
}

/** One write at a time, so that fast typing does not queue up copies of a large masterlist. */
export async function saveInBrowser(): Promise<void> {
  if (isWriting || !holdsUnstoredWork() || useSite.getState().saving.state === 'conflict') return;
  isWriting = true;
  useSite.setState({ saving: { state: 'saving' } });
  if (!isAnalysed(useSite.getState())) await afterAnalysis();
  const history = ownWork();
  const isStored = await saveWork(history, stored.revision).catch(() => undefined);
  isWriting = false;
  if (!isStored) return useSite.setState({ saving: isStored === false ? { state: 'conflict' } : UNSTORABLE });
  stored = { history, revision: stored.revision + 1 };
  otherTabs.postMessage('saved');
  if (history === ownWork()) useSite.setState({ saving: { state: 'saved' } });
  else await saveInBrowser();
}

async function follow(): Promise<void> {
  const { history, revision } = await loadWork();
  if (typeof history !== 'object' || revision <= stored.revision || useSite.getState().saving.state !== 'saved') return;
  stored = { history, revision };
  showOwnWork(history);
  if (useSite.getState().parked) return;
  notify({ tone: 'done', title: 'Your work was changed in another tab, and is shown here too.' });
}

/** Ends a conflict between two tabs. The work that is not chosen becomes the step before, so none is lost. */
export async function settleTabs(keep: 'this' | 'other'): Promise<void> {
  const { history: theirs, revision } = await loadWork();
  const mine = ownWork();
  stored = { revision };
  useSite.setState({ saving: { state: 'saving' } });
  if (typeof theirs !== 'object') return saveInBrowser();
  leavePreset();
  showOwnWork(keep === 'this' ? record(theirs, { ...mine.present }) : record(mine, theirs.present));
  notify({ tone: 'done', title: 'The work that you did not choose is one step back.', undoes: 'edit' });
}

/** Answers the offer of what an earlier release's tab saved. If it is opened, today's work becomes the step before. */
export async function settleOlderWork(choice: 'open' | 'ignore'): Promise<void> {
  const { olderWork } = useSite.getState();
  useSite.setState({ olderWork: undefined });
  if (olderWork && choice === 'open') {
    leavePreset();
    showOwnWork(record(ownWork(), olderWork.present));
    notify({ tone: 'done', title: "Opened the older tab's work. Yours is one step back.", undoes: 'edit' });
  }
  await setOlderWorkAside().catch(() => undefined);
}

/** Brings back the saved work or else shows an example, and from then on saves every change and follows other tabs. */
export async function keepInBrowser(): Promise<void> {
  const work = await loadWork().catch(() => undefined);
  useSite.setState(work ? { olderWork: work.older } : { saving: UNSTORABLE });
  rememberExamples();
  if (typeof work?.history === 'object') useSite.setState({ history: work.history });
  else resumeExample();
  if (work?.history === 'unreadable') {
    notify({ tone: 'refused', title: 'The saved work is damaged or from a newer version, and has been set aside.' });
  }
  stored = { history: ownWork(), revision: work?.revision ?? 0 };
  useSite.subscribe((state, previous) => ownWork(state) !== ownWork(previous) && void saveInBrowser());
  otherTabs.onmessage = () => void follow().catch(() => undefined);
}
