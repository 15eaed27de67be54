import { foldName } from '@loadstone/model';
import { Download, FolderOpen } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import type { Analysis, OrderRow } from '../engine/analysis.js';
import { FindingList } from '../problems/finding-list.js';
import { downloadOrder } from '../state/download.js';
import { openDialog, useSite } from '../state/store.js';
import { Button, IconButton } from '../ui/button.js';
import { Panel, Pending } from '../ui/panel.js';
import { counted } from '../ui/text.js';
import { OrderList } from './order-list.js';

function NoOrder({ findings }: Analysis): ReactNode {
  const errors = findings.filter(({ severity }) => severity === 'error');
  if (errors.length === 0) {
    return (
      <div className="placeholder">
        <p>To see an order, open a plugins.txt, a loadorder.txt or a snapshot.</p>
        <Button icon={FolderOpen} onClick={() => openDialog({ kind: 'files' })}>
          Open a plugin list
        </Button>
      </div>
    );
  }
  return (
    <div className="scrolling blocked">
      <h3>No order until {errors.length === 1 ? 'this is' : 'these are'} fixed</h3>
      <FindingList findings={errors} />
    </div>
  );
}

function SearchableOrder({ rows, hidden }: { rows: readonly OrderRow[]; hidden: boolean }): ReactNode {
  const [query, setQuery] = useState('');
  const [movedOnly, setMovedOnly] = useState(false);
  const shown = useMemo(() => {
    const sought = foldName(query.trim());
    const matches = ({ name, group }: OrderRow): boolean => foldName(`${name}\n${group}`).includes(sought);
    return rows.filter((row) => (!movedOnly || row.shift !== undefined) && (sought === '' || matches(row)));
  }, [rows, query, movedOnly]);
  if (hidden) return null;
  const moves = rows.filter(({ shift }) => shift !== undefined).length;
  return (
    <>
      <div className="order-filter">
        <input
          type="search"
          aria-label="Search plugins and groups"
          placeholder="Search plugins and groups"
          value={query}
          onChange={({ target }) => setQuery(target.value)}
        />
        <Button
          aria-pressed={movedOnly}
          title="Show only the plugins that moved"
          onClick={() => setMovedOnly(!movedOnly)}
        >
          {moves.toLocaleString('en')} moved
        </Button>
      </div>
      {shown.length > 0 ? <OrderList rows={shown} /> : <p className="placeholder">No plugin matches.</p>}
    </>
  );
}

export function OrderPanel(): ReactNode {
  const analysis = useSite((state) => state.analysis);
  const upToDate = useSite(({ analysed, history }) => analysed === history.present);
  const rows = analysis?.rows;
  const isPreview = analysis?.findings.some(({ code }) => code === 'names-only');
  const tools = (
    <>
      <span className="panel-note">{rows && counted(rows.length, 'plugin')}</span>
      <IconButton
        icon={Download}
        label="Download the sorted order"
        disabled={!rows || !upToDate}
        onClick={() => rows && downloadOrder(rows)}
      />
    </>
  );
  return (
    <Panel view="order" title="Load order" tools={tools}>
      {/* Stays mounted, so that a passing error does not clear the search. */}
      <SearchableOrder rows={rows ?? []} hidden={!rows} />
      {!rows && (analysis ? <NoOrder {...analysis} /> : <Pending />)}
      {rows && isPreview && <p className="order-caveat">A preview from names alone, without masters or overlaps.</p>}
    </Panel>
  );
}
