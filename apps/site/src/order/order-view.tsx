import type { Analysis, OrderRow } from '@loadstone/core/workbench';
import { type ReactNode, useMemo } from 'react';
import { IS_SERVED } from '../engine/server.js';
import { ProblemList } from '../problems/problem-list.js';
import { MaybeStale, ofSeverity, Rechecking } from '../problems/problems-view.js';
import { problemsIn } from '../state/problems.js';
import { isAnalysed, NO_FILTERS, useSite } from '../state/store.js';
import { Button } from '../ui/button.js';
import { Pending } from '../ui/pending.js';
import { lacksFiles } from '../workspace/workspace.js';
import { FilterBar } from './filter-bar.js';
import { filterRows, severitiesOf } from './filter-rows.js';
import { OrderList } from './order-list.js';
import { StillNeeded } from './still-needed.js';

function NoOrder({ problems }: Analysis): ReactNode {
  const isCurrent = useSite(isAnalysed);
  const errors = ofSeverity(problems, 'error');
  if (errors.length === 0) return <p className="placeholder">There are no plugins to sort.</p>;
  return (
    <>
      <div className="toolbar">
        <h2>No order until {errors.length === 1 ? 'this is' : 'these are'} fixed</h2>
        <Rechecking isCurrent={isCurrent} />
      </div>
      <div className="scrolling problem-cards">
        <MaybeStale isCurrent={isCurrent}>
          <ProblemList problems={errors} />
        </MaybeStale>
      </div>
    </>
  );
}

function FilteredOrder({ rows }: { rows: readonly OrderRow[] }): ReactNode {
  const filters = useSite((state) => state.filters);
  const problems = useSite(problemsIn);
  const severities = useMemo(() => severitiesOf(problems), [problems]);
  const shown = useMemo(() => filterRows(rows, filters, severities), [rows, filters, severities]);
  return (
    <>
      <FilterBar rows={rows} severities={severities} />
      {shown.length > 0 ? (
        <OrderList rows={shown} severities={severities} />
      ) : (
        <div className="placeholder">
          <p>No plugin matches.</p>
          <Button onClick={() => useSite.setState({ filters: NO_FILTERS })}>Show all plugins</Button>
        </div>
      )}
    </>
  );
}

export function OrderView(): ReactNode {
  const analysis = useSite((state) => state.analysis);
  const isLacking = useSite(({ history }) => !IS_SERVED && lacksFiles(history.present));
  if (isLacking) return <StillNeeded />;
  if (!analysis) return <Pending />;
  return analysis.rows ? <FilteredOrder rows={analysis.rows} /> : <NoOrder {...analysis} />;
}
