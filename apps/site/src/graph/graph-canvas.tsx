import type { GraphView } from '@loadstone/core/workbench';
import { Background, type Connection, ReactFlow, useReactFlow } from '@xyflow/react';
import { Minus, Plus, Scan } from 'lucide-react';
import { type FocusEvent, type ReactNode, useCallback, useEffect, useMemo } from 'react';
import { link } from '../state/edits.js';
import { select } from '../state/selection.js';
import { useSite } from '../state/store.js';
import { IconButton } from '../ui/button.js';
import { type GroupFlowNode, idOf, type LinkFlowEdge, toEdges, toNodes } from './flow-elements.js';
import { foldToFit, type Size } from './fold-ranks.js';
import { GroupNode } from './group-node.js';
import { LinkEdge } from './link-edge.js';
import { NODE_HEIGHT, NODE_WIDTH, type Ranking } from './rank-groups.js';

const NODE_TYPES = { 'group-box': GroupNode };
const EDGE_TYPES = { link: LinkEdge };
const EDGE_ROOM = 16;

/** How far to pan so that the span from `start` to `end` lies within `size`. */
function panToShow(start: number, end: number, size: number): number {
  if (start < 0) return EDGE_ROOM - start;
  return end > size ? size - EDGE_ROOM - end : 0;
}

export function ZoomButtons({ onZoom, onFit }: { onZoom: () => void; onFit: () => void }): ReactNode {
  const flow = useReactFlow();
  const zoom = (way: 'zoomIn' | 'zoomOut'): void => {
    onZoom();
    void flow[way]();
  };
  return (
    <>
      <IconButton icon={Minus} label="Zoom out" onClick={() => zoom('zoomOut')} />
      <IconButton icon={Plus} label="Zoom in" onClick={() => zoom('zoomIn')} />
      <IconButton icon={Scan} label="Fit the graph" onClick={onFit} />
    </>
  );
}

interface Props {
  readonly graph: GraphView;
  readonly ranking: Ranking;
  readonly pane: Size;
  /** Whether every group must be in sight, however small. */
  readonly whole: boolean;
  /** The pane as it was when the user took over the zoom, if they have. */
  readonly heldAt?: Size;
  readonly onMove: () => void;
}

export function GraphCanvas({ graph, ranking, pane, whole, heldAt, onMove }: Props): ReactNode {
  const { setViewport, getViewport } = useReactFlow();
  const room = heldAt ?? pane;
  const folding = useMemo(() => foldToFit(ranking, graph.groups.length, room, whole), [graph, ranking, room, whole]);
  const nodes = useMemo(() => toNodes(graph, folding), [graph, folding]);
  const edges = useMemo(() => toEdges(graph, folding), [graph, folding]);
  const selectedId = useSite(({ selection }) => (selection?.kind === 'group' ? idOf(selection.name) : undefined));

  const { width, height, zoom } = folding;
  const fitted = useMemo(() => {
    return { zoom, x: (pane.width - width * zoom) / 2, y: Math.max((pane.height - height * zoom) / 2, 0) };
  }, [width, height, zoom, pane]);
  useEffect(() => {
    if (!heldAt) void setViewport(fitted);
  }, [fitted, heldAt, setViewport]);

  const bringIntoView = useCallback(
    (id: string | undefined): void => {
      const position = nodes.find((node) => node.id === id)?.position;
      if (!position) return;
      const { x, y, zoom } = getViewport();
      const [left, top] = [x + position.x * zoom, y + position.y * zoom];
      const across = panToShow(left, left + NODE_WIDTH * zoom, pane.width);
      const down = panToShow(top, top + NODE_HEIGHT * zoom, pane.height);
      if (across || down) void setViewport({ x: x + across, y: y + down, zoom });
    },
    [nodes, pane, getViewport, setViewport],
  );
  useEffect(() => bringIntoView(selectedId), [selectedId, bringIntoView]);

  const connect = ({ source, target }: Connection): void => {
    const [earlier, later] = [source, target].map((id) => nodes.find((node) => node.id === id)?.data.group.name);
    if (earlier !== undefined && later !== undefined && earlier !== later) void link({ earlier, later });
  };

  return (
    <ReactFlow<GroupFlowNode, LinkFlowEdge>
      nodes={nodes}
      edges={edges}
      nodeTypes={NODE_TYPES}
      edgeTypes={EDGE_TYPES}
      defaultViewport={fitted}
      minZoom={Math.min(zoom, 0.2)}
      nodesDraggable={false}
      nodesFocusable={false}
      edgesFocusable={false}
      disableKeyboardA11y
      deleteKeyCode={null}
      selectionKeyCode={null}
      panActivationKeyCode={null}
      connectOnClick={false}
      zoomOnDoubleClick={false}
      panOnScroll
      onlyRenderVisibleElements={ranking.tooLarge}
      onConnect={connect}
      // The page's own moves have no event.
      onMove={(event) => event && onMove()}
      onEdgeClick={(_, { data }) =>
        data && select({ kind: 'link', earlier: data.link.earlier, later: data.link.later })
      }
      onPaneClick={() => select(undefined)}
      onFocus={({ target }: FocusEvent) => target.matches(':focus-visible') && bringIntoView(target.id)}
    >
      <Background gap={20} />
    </ReactFlow>
  );
}
