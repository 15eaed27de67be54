import { describeRule, type Rule } from '@loadstone/core';
import { counted, type Verdict } from '@loadstone/core/workbench';
import { type ReactNode, useCallback, useState } from 'react';
import { callServer, draftOf } from '../engine/server.js';
import { DiagnosticList, ProblemList, SeverityIcon } from '../problems/problem-list.js';
import { ofSeverity } from '../problems/problems-view.js';
import { applyOrder } from '../state/game-actions.js';
import { isReviewed, problemsIn } from '../state/problems.js';
import { isAnalysed, useSite } from '../state/store.js';
import { Button } from '../ui/button.js';
import { closeModal, Modal } from '../ui/modal.js';
import { Paged } from '../ui/paged.js';
import { visible } from '../ui/text.js';
import { useAnswer } from '../ui/use-answer.js';
import type { Workspace } from '../workspace/workspace.js';
import { MoveList } from './move-list.js';
import { Served, useServed } from './served.js';

/** Warnings that the order may be wrong, or may not take effect. */
const DOUBTS = ['guessed-folder', 'locked-plugin', 'undefined-group', 'vortex-rules-unused'];

function Cautions(): ReactNode {
  const problems = useSite(problemsIn);
  const errors = ofSeverity(problems, 'error').length;
  const hasMasterlist = useSite(({ history }) => history.present.masterlist !== undefined);
  const profile = useSite(({ session }) => session?.setup?.profile);
  const cautions = [
    profile?.selected &&
      visible(`This writes "${profile.name}", though Mod Organizer 2 has "${profile.selected.name}" selected.`),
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

function PendingRules({ setup, workspace }: { setup: string; workspace: Workspace }): ReactNode {
  const outcome = useServed(
    useCallback(() => callServer('pendingRules', setup, draftOf(workspace)), [setup, workspace]),
  );
  const linesOf = (verb: string, rules: readonly Rule[]): string[] =>
    rules.map((rule) => `${verb}: ${describeRule(rule)}`);
  return (
    <Served outcome={outcome} waiting="Finding the rules…">
      {({ added, removed }) =>
        added.length + removed.length > 0 && (
          <section aria-label="Rules">
            <p>The rules that hold your moves are written to the userlist too.</p>
            <Paged items={[...linesOf('Remove', removed), ...linesOf('Add', added)]} first={4} className="subtitle">
              {(line) => <li key={line}>{visible(line)}</li>}
            </Paged>
          </section>
        )
      }
    </Served>
  );
}

export function ApplyDialog(): ReactNode {
  const rows = useSite(({ analysis }) => analysis?.rows);
  const workspace = useSite(({ analysed }) => analysed);
  const setup = useSite(({ session }) => session?.setup);
  // The cautions come with the review, so it is waited for unless it has stopped.
  const isReady = useSite((state) => (state.stop ? isAnalysed(state) : isReviewed(state)) && !state.working);
  const winners = useAnswer('winners');
  const [refusal, setRefusal] = useState<Verdict & { readonly canForce?: boolean }>();
  const moves = rows?.filter(({ moved }) => moved) ?? [];
  const apply = async (): Promise<void> => {
    if (!rows || !workspace) return;
    const result = await applyOrder(workspace, rows, refusal?.canForce === true);
    if (result.ok) closeModal();
    else setRefusal(result);
  };
  return (
    <Modal title={`Apply this order to ${visible(setup?.label ?? '')}?`}>
      <p className="subtitle">{visible(setup?.folder ?? '')}</p>
      <p>
        {moves.length > 0
          ? `${counted(moves.length, 'plugin')} will move. The old order is backed up first, so you can undo this.`
          : "No plugin will move. If the game's files do not spell out this order, applying makes them do so."}
      </p>
      {winners !== undefined && (
        <MoveList
          moves={moves.map(({ name, from, position }) => ({ name, from, to: position }))}
          winners={winners === 'none' ? undefined : winners.winners}
        />
      )}
      {setup && workspace?.pending && <PendingRules setup={setup.id} workspace={workspace} />}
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
