import { LoaderCircle } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Stop } from '../engine/engine-client.js';
import { cancelAnalysis, refreshAnalysis } from '../state/analysis-runner.js';
import { useSite } from '../state/store.js';
import { Button } from '../ui/button.js';

const SAVING_LABELS = { saved: 'Saved in this browser', saving: 'Saving…' };

function explainStop(stop: Stop): string {
  if (stop.reason === 'failed') return `Loadstone could not finish: ${stop.message}. Your files are unchanged.`;
  const what = stop.reason === 'too-slow' ? 'This took too long, and was stopped.' : 'Cancelled.';
  return `${what} If it never finishes, look in the YAML for a regex with nested repeats, such as (a+)+.`;
}

export function SaveStatus(): ReactNode {
  const saving = useSite((state) => state.saving);
  return <span className="save-status wide-only">{saving !== 'failed' && SAVING_LABELS[saving]}</span>;
}

/** The styles hold this back for a moment, so that quick work does not flash it. */
export function BusyStatus(): ReactNode {
  const busy = useSite((state) => state.busy);
  if (!busy) return null;
  return (
    <div className="busy" role="status">
      <LoaderCircle size={15} aria-hidden /> Working…
      <Button onClick={cancelAnalysis}>Cancel</Button>
    </div>
  );
}

export function Alerts(): ReactNode {
  const stop = useSite((state) => state.stop);
  const unsaved = useSite(({ saving }) => saving === 'failed');
  return (
    <>
      {stop && (
        <div className="page-alert" role="alert">
          {explainStop(stop)} <Button onClick={refreshAnalysis}>Run again</Button>
        </div>
      )}
      {unsaved && (
        <div className="page-alert" role="alert">
          This browser will not store your work, so download the userlist before you leave.
        </div>
      )}
    </>
  );
}
