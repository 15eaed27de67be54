import { loadHistory, saveHistory } from '../workspace/storage.js';
import { refreshAnalysis } from './analysis-runner.js';
import { notify, useSite } from './store.js';

const LONGEST_WAIT_MS = 1000;

let writing = false;

/** Storing a large masterlist would compete with the sort that the user is waiting for. */
function afterAnalysis(): Promise<void> {
  return new Promise((resolve) => {
    const finish = (): void => {
      unsubscribe();
      clearTimeout(timer);
      setTimeout(resolve, 50);
    };
    const timer = setTimeout(finish, LONGEST_WAIT_MS);
    const unsubscribe = useSite.subscribe(({ busy }) => busy || finish());
  });
}

/** One write at a time, so that fast typing does not queue up copies of a large masterlist. */
async function save(): Promise<void> {
  if (writing) return;
  writing = true;
  useSite.setState({ saving: 'saving' });
  if (useSite.getState().busy) await afterAnalysis();
  const { history } = useSite.getState();
  const saving = await saveHistory(history).then(
    () => 'saved' as const,
    () => 'failed' as const,
  );
  writing = false;
  if (history === useSite.getState().history) useSite.setState({ saving });
  else await save();
}

async function restore(): Promise<void> {
  const saved = await loadHistory();
  if (typeof saved === 'object') useSite.setState({ history: saved });
  if (saved === 'unreadable') {
    notify({ tone: 'refused', title: 'The saved work is damaged or from a newer version, and has been set aside.' });
  }
}

/** Brings back the saved work, and from then on saves and analyses every change. */
export async function start(): Promise<void> {
  await restore().catch(() => useSite.setState({ saving: 'failed' }));
  useSite.subscribe(({ history }, previous) => {
    if (history === previous.history) return;
    void refreshAnalysis();
    void save();
  });
  window.addEventListener('beforeunload', (event) => {
    const { saving, history } = useSite.getState();
    if (saving !== 'saved' && history.past.length > 0) event.preventDefault();
  });
  void refreshAnalysis();
}
