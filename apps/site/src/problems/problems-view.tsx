import { counted, type ProblemView } from '@loadstone/core/workbench';
import type { Severity } from '@loadstone/model';
import { CircleCheck } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { hiddenProblemsIn, isReviewed, problemsIn } from '../state/problems.js';
import { useSite } from '../state/store.js';
import { Button } from '../ui/button.js';
import { Pending, Spinner } from '../ui/pending.js';
import { ProblemList } from './problem-list.js';

export function ofSeverity(problems: readonly ProblemView[], wanted: Severity): ProblemView[] {
  return problems.filter(({ severity }) => severity === wanted);
}

/** Greys out what may have been mended since it was found. */
export function MaybeStale({ isCurrent, children }: { isCurrent: boolean; children: ReactNode }): ReactNode {
  return (
    <div className={isCurrent ? undefined : 'stale'} aria-busy={!isCurrent}>
      {children}
    </div>
  );
}

export function Rechecking({ isCurrent }: { isCurrent: boolean }): ReactNode {
  const isStopped = useSite(({ stop }) => stop !== undefined);
  if (isCurrent) return null;
  return (
    <span className="rechecking">
      {isStopped ? (
        'Out of date'
      ) : (
        <>
          <Spinner /> Checking again…
        </>
      )}
    </span>
  );
}

/** The notes come after every error and warning, often out of sight. */
function reveal(notes: HTMLElement | null): void {
  notes?.scrollIntoView({ block: 'nearest' });
}

export function ProblemsView(): ReactNode {
  const problems = useSite(problemsIn);
  const isCurrent = useSite(isReviewed);
  const hasAnalysis = useSite(({ analysis }) => analysis !== undefined);
  const [showsNotes, setShowsNotes] = useState(false);
  const hidden = useSite(hiddenProblemsIn);
  const [showsHidden, setShowsHidden] = useState(false);
  if (!hasAnalysis) return <Pending />;
  const notes = ofSeverity(problems, 'info');
  const grave = problems.filter(({ severity }) => severity !== 'info');
  return (
    <>
      <div className="toolbar">
        <h2>
          {counted(ofSeverity(grave, 'error').length, 'error')},{' '}
          {counted(ofSeverity(grave, 'warning').length, 'warning')}
        </h2>
        <Rechecking isCurrent={isCurrent} />
        <span className="spacer" />
        {hidden.length > 0 && (
          <Button aria-pressed={showsHidden} onClick={() => setShowsHidden(!showsHidden)}>
            Show {hidden.length.toLocaleString('en')} hidden
          </Button>
        )}
        {notes.length > 0 && (
          <Button aria-pressed={showsNotes} onClick={() => setShowsNotes(!showsNotes)}>
            Show {counted(notes.length, 'note')}
          </Button>
        )}
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and may hold nothing else to focus */}
      <div className="scrolling problem-cards" tabIndex={0}>
        {grave.length === 0 && isCurrent && (
          <p className="all-clear">
            <CircleCheck size={18} aria-hidden /> No errors and no warnings
            {hidden.some(({ severity }) => severity !== 'info') && ', but for the hidden ones'}.
          </p>
        )}
        <MaybeStale isCurrent={isCurrent}>
          <ProblemList problems={grave} />
          {showsNotes && (
            <div ref={reveal}>
              <ProblemList problems={notes} />
            </div>
          )}
          {showsHidden && hidden.length > 0 && (
            <section ref={reveal} className="hidden-problems" aria-label="Hidden">
              <h3>Hidden</h3>
              <ProblemList problems={hidden} />
            </section>
          )}
        </MaybeStale>
      </div>
    </>
  );
}
