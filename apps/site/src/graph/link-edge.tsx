import { BaseEdge, type EdgeProps } from '@xyflow/react';
import type { ReactNode } from 'react';
import { useSite } from '../state/store.js';
import type { LinkFlowEdge } from './flow-elements.js';

const TONES = ['masterlist', 'user', 'masterlist in-cycle', 'user in-cycle'];

/** A user's link has a hollow head as well as dashes, since a short link shows few of those. */
export function ArrowHeads(): ReactNode {
  return (
    <svg className="arrow-heads" aria-hidden="true">
      {TONES.map((tone) => (
        <marker
          key={tone}
          id={`head-${tone.replace(' ', '-')}`}
          className={`link ${tone}`}
          markerUnits="userSpaceOnUse"
          markerWidth="10"
          markerHeight="10"
          refX="9"
          refY="5"
          orient="auto"
        >
          <path d="M1.5,1.5 L8.5,5 L1.5,8.5 z" />
        </marker>
      ))}
    </svg>
  );
}

export function LinkEdge({ data }: EdgeProps<LinkFlowEdge>): ReactNode {
  const selected = useSite(
    ({ selection }) =>
      selection?.kind === 'link' && selection.earlier === data?.link.earlier && selection.later === data.link.later,
  );
  if (!data) return null;
  const tone = data.link.inCycle ? [data.link.owner, 'in-cycle'] : [data.link.owner];
  return (
    <g className={`link ${tone.join(' ')}`}>
      <path className={`link-halo ${selected ? 'selected' : ''}`} d={data.path} />
      <BaseEdge path={data.path} markerEnd={`url(#head-${tone.join('-')})`} interactionWidth={18} />
    </g>
  );
}
