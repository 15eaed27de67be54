import { counted, type Verdict } from '@loadstone/core/workbench';
import { type ReactNode, useState } from 'react';
import { DiagnosticList, ProblemList, SeverityIcon } from '../problems/problem-list.js';
import { ofSeverity } from '../problems/problems-view.js';
import { applyOrder } from '../state/game-actions.js';
import { isReviewed, problemsIn } from '../state/problems.js';
import { isAnalysed, useSite } from '../state/store.js';
import { Button } from '../ui/button.js';
import { closeModal, Modal } from '../ui/modal.js';
import { Paged } from '../ui/paged.js';
import { Shift } from '../ui/shift.js';
import { visible } from '../ui/text.js';

/** Warnings that the order may be wrong, or may not take effect. */
const DOUBTS = ['guessed-folder', 'locked-plugin', 'undefined-group', 'vortex-rules-unused'];

function Cautions(): ReactNode {
  const problems = useSite(problemsIn);
  const errors = ofSeverity(problems, 'error').length;
  const hasMasterlist = useSite(({ history }) => history.present.masterlist !== undefined);
  const cautions = [
    !hasMasterlist && "There is no masterlist, so this order lacks the community's rules.",
    errors > 0 && `${counted(errors, 'error')} will remain, whatever the order. See Problems before you play.`,
  ];
  return (
    <>
      <ProblemList problems={problems.filter(({ code }) => DOUBTS.includes(code))} />
      {cautions.filter(Boolean).map((caution) => (
        <p key={String(caution)} className="caution">
          <SeverityIcon severity="warning" /> {caution}
        </p>
      ))}
    </>
  );
}

export function ApplyDialog(): ReactNode {
  const rows = useSite(({ analysis }) => analysis?.rows);
  const workspace = useSite(({ analysed }) => analysed);
  const label = useSite(({ session }) => session?.setup?.label ?? '');
  // The cautions come with the review, so it is waited for unless it has stopped.
  const isReady = useSite((state) => (state.stop ? isAnalysed(state) : isReviewed(state)) && !state.working);
  const [refusal, setRefusal] = useState<Verdict & { readonly canForce?: boolean }>();
  const moves = rows?.filter(({ moved }) => moved) ?? [];
  const apply = async (): Promise<void> => {
    if (!rows || !workspace) return;
    const result = await applyOrder(workspace, rows, refusal?.canForce === true);
    if (result.ok) closeModal();
    else setRefusal(result);
  };
  return (
    <Modal title={`Apply this order to ${visible(label)}?`}>
      <p>
        {moves.length > 0
          ? `${counted(moves.length, 'plugin')} will move. The old order is backed up first, so you can undo this.`
          : "No plugin will move. If the game's files do not spell out this order, applying makes them do so."}
      </p>
      {moves.length > 0 && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls
        <section className="boxed" aria-label="Moves" tabIndex={0}>
          <Paged items={moves} first={200} className="moves">
            {({ name, from, position }) => (
              <li key={name}>
                <span className="moved-name">{visible(name)}</span>
                {from === position ? (
                  <span className="subtitle in-place">new neighbours</span>
                ) : (
                  <>
                    <span className="subtitle">
                      {from + 1} → {position + 1}
                    </span>
                    <Shift from={from} to={position} />
                  </>
                )}
              </li>
            )}
          </Paged>
        </section>
      )}
      <Cautions />
      {refusal && (
        <div className="refusal" role="alert">
          <b>{visible(refusal.summary)}</b>
          <DiagnosticList diagnostics={refusal.diagnostics} />
        </div>
      )}
      <footer>
        <Button onClick={closeModal}>Cancel</Button>
        <Button tone={refusal?.canForce ? undefined : 'primary'} disabled={!isReady || !rows} onClick={apply}>
          {refusal?.canForce ? 'Apply anyway' : 'Apply'}
        </Button>
      </footer>
    </Modal>
  );
}
