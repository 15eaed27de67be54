import { IS_SERVED } from '../engine/server.js';
import { refreshAnalysis } from './analysis-runner.js';
import { holdsUnstoredWork, keepInBrowser } from './browser-storage.js';
import { rememberMasterlistCopy } from './masterlist-copy.js';
import { followServer } from './server-session.js';
import { type SiteState, useSite } from './store.js';

/** Whether a served page has text that is nowhere else. */
export function holdsUnsavedText({ saving, history }: SiteState): boolean {
  const holdsCopy = history.present.masterlist?.served === false;
  return holdsCopy || (saving.state !== 'saved' && history.past.length > 0);
}

function warnsOnLeaving(state: SiteState): boolean {
  const { pending, like } = state.history.present;
  return IS_SERVED ? holdsUnsavedText(state) || Boolean(pending ?? like) : holdsUnstoredWork();
}

/** Connects the page to its source of files, and from then on analyses every change. */
export async function start(): Promise<void> {
  if (IS_SERVED) followServer();
  else await keepInBrowser();
  useSite.subscribe(({ history }, previous) => history.present !== previous.history.present && void refreshAnalysis());
  window.addEventListener('beforeunload', (event) => warnsOnLeaving(useSite.getState()) && event.preventDefault());
  rememberMasterlistCopy();
  if (!IS_SERVED) void refreshAnalysis();
}
