import { Check, Download, Pin } from 'lucide-react';
import type { ReactNode } from 'react';
import { IS_SERVED } from '../engine/server.js';
import { downloadOrder } from '../state/download.js';
import { isAnalysed, openDialog, type SiteState, useSite } from '../state/store.js';
import { Button } from '../ui/button.js';
import { lacksFiles } from '../workspace/workspace.js';

/** Why there is no order to copy, download or apply, if there is none. */
export function whyNoOrder(state: SiteState): string | undefined {
  if (!isAnalysed(state)) return 'Still sorting';
  const hasOrder = state.analysis?.rows && (IS_SERVED || !lacksFiles(state.history.present));
  return hasOrder ? undefined : 'There is no sorted order';
}

function whyNotApply(state: SiteState): string | undefined {
  if (state.history.present.masterlist?.served === false) return 'Discard the copy of the masterlist first';
  if (['conflict', 'failed'].includes(state.saving.state)) return 'Your last changes are not saved';
  return whyNoOrder(state);
}

/** The two answers to a sort: keep the order that the game has, or take the new one. */
export function OrderActions(): ReactNode {
  const analysis = useSite((state) => state.analysis);
  const canApply = useSite(({ session }) => session?.setup?.canApply);
  const isArranged = useSite(({ history: { present } }) =>
    Boolean(present.pending ?? present.arranged ?? present.like),
  );
  const noOrder = useSite(whyNoOrder);
  const noApply = useSite(whyNotApply);
  const { rows = [], namesOnly } = analysis ?? {};
  const hasMoves = rows.some(({ moved }) => moved);
  const canKeep = useSite((state) => isAnalysed(state) && (IS_SERVED || !lacksFiles(state.history.present)));
  return (
    <div className="order-actions">
      <Button
        icon={Pin}
        disabled={!canKeep}
        title="Make sorting leave your order alone"
        onClick={() => openDialog({ kind: 'keep' })}
      >
        Keep current order…
      </Button>
      {canApply ? (
        <Button
          icon={Check}
          tone={hasMoves || isArranged ? 'primary' : undefined}
          disabled={noApply !== undefined}
          title={noApply ?? 'See what will move, then write the order'}
          onClick={() => openDialog({ kind: 'apply' })}
        >
          Apply…
        </Button>
      ) : (
        <Button
          icon={Download}
          tone={namesOnly ? undefined : 'primary'}
          disabled={noOrder !== undefined}
          title={noOrder}
          onClick={() => (namesOnly ? openDialog({ kind: 'preview' }) : downloadOrder(rows, false))}
        >
          Download order
        </Button>
      )}
    </div>
  );
}
