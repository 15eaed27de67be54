import { counted, type GroupView } from '@loadstone/core/workbench';
import { Handle, type NodeProps, Position, useConnection } from '@xyflow/react';
import { CircleHelp, RefreshCw, Star, UserRound } from 'lucide-react';
import { type DragEvent, type ReactNode, useState } from 'react';
import { applyEdit, link } from '../state/edits.js';
import { selectGroup } from '../state/selection.js';
import { type SiteState, useSite } from '../state/store.js';
import { carriesPlugins, droppedPlugins } from '../ui/dragged-plugins.js';
import { OWNER_LABELS, visible } from '../ui/text.js';
import type { GroupFlowNode } from './flow-elements.js';
import { handleGroupKey } from './group-keys.js';

const OWNER_ICONS = { 'built-in': Star, masterlist: undefined, user: UserRound, missing: CircleHelp };

function emphasisOf({ name, members }: GroupView, { selection }: SiteState): 'selected' | 'related' | undefined {
  if (selection?.kind === 'group' && selection.name === name) return 'selected';
  const holdsSelected = selection?.kind === 'plugins' && selection.names.some((plugin) => members.includes(plugin));
  return holdsSelected ? 'related' : undefined;
}

function choose(name: string): void {
  const { linkingFrom } = useSite.getState();
  if (linkingFrom !== undefined && linkingFrom !== name) void link({ earlier: linkingFrom, later: name });
  selectGroup(name);
}

export function GroupNode({ id, data: { group, heading, first } }: NodeProps<GroupFlowNode>): ReactNode {
  const { name, owner, inCycle, members } = group;
  const emphasis = useSite((state) => emphasisOf(group, state));
  const connecting = useConnection(({ inProgress }) => inProgress);
  const [hovered, setHovered] = useState(false);
  const Icon = inCycle ? RefreshCw : OWNER_ICONS[owner];
  const facts = [counted(members.length, 'plugin'), OWNER_LABELS[owner], ...(inCycle ? ['in a cycle'] : [])].join(', ');

  const onDragOver = (event: DragEvent): void => {
    if (!carriesPlugins(event)) return;
    event.preventDefault();
    setHovered(true);
  };
  const onDrop = (event: DragEvent): void => {
    setHovered(false);
    if (carriesPlugins(event)) void applyEdit({ kind: 'assign', group: name, plugins: droppedPlugins(event) });
  };

  return (
    <>
      <button
        type="button"
        id={id}
        className={`group-node ${owner} ${inCycle ? 'in-cycle' : ''} ${hovered ? 'selected' : (emphasis ?? '')}`}
        tabIndex={first || emphasis === 'selected' ? 0 : -1}
        aria-label={`${visible(name)}: ${facts}`}
        aria-pressed={emphasis === 'selected'}
        title={`${visible(name)}: ${facts}`}
        onClick={() => choose(name)}
        onKeyDown={(event) => handleGroupKey(event, name)}
        onDragOver={onDragOver}
        onDragLeave={() => setHovered(false)}
        onDrop={onDrop}
      >
        {Icon && <Icon size={13} aria-hidden />}
        <span className="group-name">{visible(name)}</span>{' '}
        <span className={`member-count ${members.length === 0 ? 'none' : ''}`}>
          {members.length.toLocaleString('en')}
        </span>
      </button>
      <Handle type="target" position={Position.Top} className={`link-end ${connecting ? 'open' : ''}`} />
      <Handle
        type="source"
        position={heading > 0 ? Position.Right : Position.Left}
        className="link-start"
        title="Drag to the group that should load after this one"
      />
    </>
  );
}
