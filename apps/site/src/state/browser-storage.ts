import { type History, record } from '../workspace/history.js';
import { loadHistory, saveHistory } from '../workspace/storage.js';
import { FRESH_START, isAnalysed, notify, type SiteState, useSite } from './store.js';

const LONGEST_WAIT_MS = 1000;
const UNSTORABLE = { state: 'failed', reason: 'this browser will not store your work' } as const;

const otherTabs = new BroadcastChannel('loadstone-work');
/** What this tab last read or wrote. */
let stored: { readonly history?: History; readonly revision: number } = { revision: 0 };
let isWriting = false;

const ownWork = ({ parked, history }: SiteState = useSite.getState()): History => parked ?? history;

function showOwnWork(history: History): void {
  useSite.setState(useSite.getState().parked ? { parked: history } : { ...FRESH_START, history });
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
async function save(): Promise<void> {
  if (isWriting || ownWork() === stored.history || useSite.getState().saving.state === 'conflict') return;
  isWriting = true;
  useSite.setState({ saving: { state: 'saving' } });
  if (!isAnalysed(useSite.getState())) await afterAnalysis();
  const history = ownWork();
  const isStored = await saveHistory(history, stored.revision).catch(() => undefined);
  isWriting = false;
  if (!isStored) return useSite.setState({ saving: isStored === false ? { state: 'conflict' } : UNSTORABLE });
  stored = { history, revision: stored.revision + 1 };
  otherTabs.postMessage('saved');
  if (history === ownWork()) useSite.setState({ saving: { state: 'saved' } });
  else await save();
}

async function follow(): Promise<void> {
  const { history, revision } = await loadHistory();
  if (typeof history !== 'object' || revision <= stored.revision || useSite.getState().saving.state !== 'saved') return;
  stored = { history, revision };
  showOwnWork(history);
  notify({ tone: 'done', title: 'Your work was changed in another tab, and is shown here too.' });
}

/** Ends a conflict between two tabs. The work that is not chosen becomes the step before, so none is lost. */
export async function settleTabs(keep: 'this' | 'other'): Promise<void> {
  const { history: theirs, revision } = await loadHistory();
  const mine = ownWork();
  stored = { revision };
  useSite.setState({ saving: { state: 'saving' } });
  if (typeof theirs !== 'object') return save();
  showOwnWork(keep === 'this' ? record(theirs, { ...mine.present }) : record(mine, theirs.present));
  notify({ tone: 'done', title: 'The work that you did not choose is one step back.', undoes: 'edit' });
}

/** Brings back the saved work, and from then on saves every change and follows the other tabs. */
export async function keepInBrowser(): Promise<void> {
  const work = await loadHistory().catch(() => undefined);
  if (!work) useSite.setState({ saving: UNSTORABLE });
  if (typeof work?.history === 'object') useSite.setState({ history: work.history });
  if (work?.history === 'unreadable') {
    notify({ tone: 'refused', title: 'The saved work is damaged or from a newer version, and has been set aside.' });
  }
  stored = { history: ownWork(), revision: work?.revision ?? 0 };
  useSite.subscribe((state, previous) => ownWork(state) !== ownWork(previous) && void save());
  otherTabs.onmessage = () => void follow().catch(() => undefined);
}
