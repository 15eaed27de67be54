import { IS_SERVED } from '../engine/server.js';
import { refreshAnalysis } from './analysis-runner.js';
import { holdsUnstoredWork, keepInBrowser } from './browser-storage.js';
import { rememberMasterlistCopy } from './masterlist-copy.js';
import { followServer } from './server-session.js';
import { type SiteState, useSite } from './store.js';

export function wouldLoseWork({ saving, history }: SiteState): boolean {
  if (!IS_SERVED) return holdsUnstoredWork();
  const holdsCopy = history.present.masterlist?.served === false;
  return holdsCopy || (saving.state !== 'saved' && history.past.length > 0);
}

/** Connects the page to its source of files, and from then on analyses every change. */
export async function start(): Promise<void> {
  if (IS_SERVED) followServer();
  else await keepInBrowser();
  useSite.subscribe(({ history }, previous) => history.present !== previous.history.present && void refreshAnalysis());
  window.addEventListener('beforeunload', (event) => wouldLoseWork(useSite.getState()) && event.preventDefault());
  rememberMasterlistCopy();
  if (!IS_SERVED) void refreshAnalysis();
}
