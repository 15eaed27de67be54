import '@xyflow/react/dist/base.css';
import '../styles/graph.css';
import { counted } from '@loadstone/core/workbench';
import { ReactFlowProvider } from '@xyflow/react';
import { CircleHelp, Plus, RefreshCw, Star } from 'lucide-react';
import { type ReactNode, useEffect, useMemo, useRef, useState } from 'react';
import { openDialog, type SiteState, useSite } from '../state/store.js';
import { Button } from '../ui/button.js';
import { Pending } from '../ui/pending.js';
import { visible } from '../ui/text.js';
import type { Size } from './fold-ranks.js';
import { GraphCanvas, ZoomButtons } from './graph-canvas.js';
import { ArrowHeads } from './link-edge.js';
import { rankGroups } from './rank-groups.js';

function LinkKey({ owner, label }: { owner: string; label: string }): ReactNode {
  return (
    <li>
      <svg width="28" height="10" className={`link ${owner}`} aria-hidden="true">
        <path className="react-flow__edge-path" d="M0,5 H27" markerEnd={`url(#head-${owner})`} />
      </svg>
      {label}
    </li>
  );
}

function Legend(): ReactNode {
  return (
    <ul className="legend" aria-label="Legend">
      <LinkKey owner="masterlist" label="masterlist link" />
      <LinkKey owner="user" label="your link" />
      <li>
        <Star size={12} aria-hidden /> default
      </li>
      <li>
        <RefreshCw size={12} aria-hidden /> cycle
      </li>
      <li>
        <CircleHelp size={12} aria-hidden /> missing
      </li>
      <li className="wide-only">Arrows point to what loads later.</li>
    </ul>
  );
}

function bannerOf({ linkingFrom, analysis }: SiteState): string | undefined {
  if (linkingFrom !== undefined) return `Choose the group that loads after "${visible(linkingFrom)}". Esc cancels.`;
  return analysis?.unreadable ? 'The YAML has errors, so this picture may be incomplete or out of date.' : undefined;
}

export default function GroupsView(): ReactNode {
  const graph = useSite(({ analysis }) => analysis?.graph);
  const banner = useSite(bannerOf);
  const frame = useRef<HTMLDivElement>(null);
  const [pane, setPane] = useState<Size>();
  const [whole, setWhole] = useState(false);
  // Once the user has zoomed or panned, the picture stays as it is, whatever takes room from its pane.
  const [heldAt, setHeldAt] = useState<Size>();
  const hold = (): void => setHeldAt((held) => held ?? pane);
  const ranking = useMemo(
    () =>
      graph &&
      rankGroups(
        graph.groups.map(({ name }) => name),
        graph.links,
      ),
    [graph],
  );

  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => {
      const { width = 0, height = 0 } = entry?.contentRect ?? {};
      setPane(width > 0 && height > 0 ? { width, height } : undefined);
      // A pane of another width needs rows of another length.
      setHeldAt((held) => (held?.width === width ? held : undefined));
    });
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, []);

  const fit = (): void => {
    setWhole(true);
    setHeldAt(undefined);
  };
  return (
    <ReactFlowProvider>
      <div className="toolbar">
        <h2>{graph ? counted(graph.groups.length, 'group') : 'Groups'}</h2>
        <span className="spacer" />
        <Button className="add-group" icon={Plus} onClick={() => openDialog({ kind: 'add' })}>
          Add group
        </Button>
        <ZoomButtons onZoom={hold} onFit={fit} />
      </div>
      <div className="graph-frame" ref={frame}>
        <ArrowHeads />
        {graph && ranking && pane ? (
          <GraphCanvas graph={graph} ranking={ranking} pane={pane} whole={whole} heldAt={heldAt} onMove={hold} />
        ) : (
          <Pending />
        )}
      </div>
      <div className="graph-footer">
        <Legend />
        <p className="graph-banner" role="status">
          {banner ?? (ranking?.tooLarge && 'Too many links to draw. Select a group to see its own.')}
        </p>
      </div>
    </ReactFlowProvider>
  );
}
