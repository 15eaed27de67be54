import { ReactFlowProvider } from '@xyflow/react';
import { CircleHelp, Plus, RefreshCw, Star } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { openDialog, type SiteState, useSite } from '../state/store.js';
import { Button } from '../ui/button.js';
import { Panel, Pending } from '../ui/panel.js';
import { visible } from '../ui/text.js';
import type { Size } from './fold-ranks.js';
import { GraphCanvas, ZoomButtons } from './graph-canvas.js';
import { ArrowHeads } from './link-edge.js';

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
  if (analysis?.unreadable) return 'The YAML has errors, so this picture may be incomplete or out of date.';
  return analysis?.graph.ranking.tooLarge ? 'Too many links to draw. Select a group to see its own.' : undefined;
}

export function GraphPanel(): ReactNode {
  const graph = useSite(({ analysis }) => analysis?.graph);
  const banner = useSite(bannerOf);
  const frame = useRef<HTMLDivElement>(null);
  const [pane, setPane] = useState<Size>();

  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => {
      const { width = 0, height = 0 } = entry?.contentRect ?? {};
      setPane(width > 0 && height > 0 ? { width, height } : undefined);
    });
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, []);

  const tools = (
    <>
      <span className="panel-note">{graph?.groups.length}</span>
      <Button tone="primary" icon={Plus} onClick={() => openDialog({ kind: 'add' })}>
        Add group
      </Button>
      {/* The canvas fits itself to any new pane. */}
      <ZoomButtons onFit={() => setPane(pane && { ...pane })} />
    </>
  );
  return (
    <ReactFlowProvider>
      <Panel view="graph" title="Groups" tools={tools}>
        <div className="graph-frame" ref={frame}>
          <ArrowHeads />
          {graph && pane ? <GraphCanvas graph={graph} pane={pane} /> : <Pending />}
        </div>
        <div className="graph-footer">
          <Legend />
          <p className="graph-banner" role="status">
            {banner}
          </p>
        </div>
      </Panel>
    </ReactFlowProvider>
  );
}
