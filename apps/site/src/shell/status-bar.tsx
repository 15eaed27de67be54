import type { ReactNode } from 'react';
import { IS_SERVED } from '../engine/server.js';
import { NoticeCard } from '../problems/notice.js';
import { engine } from '../state/analysis-runner.js';
import { isAnalysed, type SiteState, useSite } from '../state/store.js';
import { Button } from '../ui/button.js';
import { Spinner } from '../ui/pending.js';
import { PendingNote } from './served-banners.js';

function savingLabel({ saving, parked, history, session }: SiteState): string {
  if (parked) return 'An example, apart from your files';
  if (saving.state !== 'saved') return saving.state === 'saving' ? 'Saving…' : 'Not saved';
  if (!IS_SERVED) return 'Saved in this browser';
  return history.present.pending || history.present.userlist.text === '' || !session?.setup?.userlist.path
    ? ''
    : 'Userlist saved';
}

/** The styles hold this back for a moment, so that quick work does not flash it. */
function Busy(): ReactNode {
  const working = useSite((state) => state.working);
  const isSorting = useSite((state) => !isAnalysed(state) && !state.stop);
  if (!working && !isSorting) return null;
  return (
    <div className="busy" role="status">
      <Spinner /> {working?.label ?? 'Sorting…'}
      {(working?.canCancel ?? true) && <Button onClick={() => engine.cancel()}>Cancel</Button>}
    </div>
  );
}

/** It takes its room from the views, so that a notice never covers a control. */
export function StatusBar(): ReactNode {
  const label = useSite(savingLabel);
  const showsNoticeItself = useSite(({ dialog }) => dialog?.kind === 'files' || dialog?.kind === 'paste');
  return (
    <footer className="status-bar">
      {!showsNoticeItself && <NoticeCard />}
      <Busy />
      <PendingNote />
      <span className="save-status">{label}</span>
    </footer>
  );
}
