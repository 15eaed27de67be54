import { counted, type OrderRow, type ServedSetup } from '@loadstone/core/workbench';
import { CloudDownload } from 'lucide-react';
import type { ReactNode } from 'react';
import { IS_SERVED } from '../engine/server.js';
import { SeverityIcon } from '../problems/problem-list.js';
import { MaybeStale, ofSeverity } from '../problems/problems-view.js';
import { updateMasterlist } from '../state/game-actions.js';
import { isReviewed, problemsIn } from '../state/problems.js';
import { NO_FILTERS, openDialog, useSite, type View } from '../state/store.js';
import { Button } from '../ui/button.js';
import { Reference } from '../ui/references.js';
import { formatDate } from '../ui/text.js';
import { lacksFiles } from '../workspace/workspace.js';

const HINTS: Record<View, readonly (readonly [string, string])[]> = {
  order: [
    ['Select a plugin', 'to see why it loads there. Ctrl-click another to compare the two.'],
    ['Drag a plugin', 'to where you want it, and the rules that hold it there are written for you.'],
  ],
  groups: [
    ['Select a group', 'to edit it, or drag from its dot to the group that should load later.'],
    ['Drag one of its plugins', 'onto another group to move it there.'],
  ],
  problems: [['Select a plugin’s name', 'to see all that is known of it.']],
};

function Standing({ rows }: { rows: readonly OrderRow[] }): ReactNode {
  const moves = rows.filter(({ moved }) => moved).length;
  const active = rows.filter(({ inactive }) => !inactive).length;
  const [frozen, added] = [rows.filter((row) => row.frozen).length, rows.filter(({ isNew }) => isNew).length];
  const showMoves = (): void => useSite.setState({ view: 'order', filters: { ...NO_FILTERS, moved: true } });
  return (
    <div className="standing">
      <b>{moves === 0 ? 'Already in order' : `Sorting moves ${counted(moves, 'plugin')}`}</b>
      <p>
        {counted(rows.length, 'plugin')}, {active === rows.length ? 'all' : active.toLocaleString('en')} active.{' '}
        {frozen > 0 && `${frozen.toLocaleString('en')} frozen, ${added.toLocaleString('en')} new. `}
        {moves > 0 && IS_SERVED && 'Your game keeps its order until you press Apply. '}
        {moves > 0 && <Reference name="Show the moves" onChoose={showMoves} />}
      </p>
    </div>
  );
}

function Tally(): ReactNode {
  const problems = useSite(problemsIn);
  const isCurrent = useSite(isReviewed);
  const nouns = { error: 'error', warning: 'warning', info: 'note' } as const;
  return (
    <section>
      <h3>Problems</h3>
      <MaybeStale isCurrent={isCurrent}>
        <ul className="tallies">
          {(['error', 'warning', 'info'] as const).map((severity) => (
            <li key={severity}>
              <SeverityIcon severity={severity} />
              <Reference
                name={counted(ofSeverity(problems, severity).length, nouns[severity])}
                onChoose={() => useSite.setState({ view: 'problems' })}
              />
            </li>
          ))}
        </ul>
      </MaybeStale>
    </section>
  );
}

function Masterlist({ masterlist, canUpdate }: ServedSetup): ReactNode {
  if (!masterlist) return null;
  return (
    <section>
      <h3>Masterlist</h3>
      <div className="section-head">
        <p>The community's rules, as of {formatDate(masterlist.modified)}.</p>
        {canUpdate && (
          <Button icon={CloudDownload} onClick={updateMasterlist}>
            Update
          </Button>
        )}
      </div>
    </section>
  );
}

/** What the side shows while nothing is selected. */
export function Overview(): ReactNode {
  const analysis = useSite(({ analysis, history }) =>
    IS_SERVED || !lacksFiles(history.present) ? analysis : undefined,
  );
  const setup = useSite(({ session }) => session?.setup);
  const view = useSite((state) => state.view);
  return (
    <>
      {analysis?.rows && <Standing rows={analysis.rows} />}
      {analysis && <Tally />}
      {setup && <Masterlist {...setup} />}
      <section className="hints">
        <h3>Try this</h3>
        {(view === 'order' && !analysis?.rows ? [] : HINTS[view]).map(([action, effect]) => (
          <p key={action}>
            <b>{action}</b> {effect}
          </p>
        ))}
        {!IS_SERVED && (
          <p>
            <b>Drop your own files</b> anywhere, or paste a list. Nothing leaves the browser.
          </p>
        )}
        <p>
          <Reference name="Keyboard shortcuts" onChoose={() => openDialog({ kind: 'keys' })} />
        </p>
      </section>
    </>
  );
}
