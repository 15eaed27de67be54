import { counted } from '@loadstone/core/workbench';
import { ArrowDown, ArrowUp, ArrowUpDown } from 'lucide-react';
import type { ReactNode } from 'react';

/** How far a plugin moves. It may keep its number, if as many pass it one way as the other. */
export function Shift({ from, to }: { from: number; to: number }): ReactNode {
  const places = Math.abs(to - from);
  const Icon = to === from ? ArrowUpDown : to < from ? ArrowUp : ArrowDown;
  const label = places === 0 ? 'changes neighbours' : `${to < from ? 'up' : 'down'} ${counted(places, 'place')}`;
  return (
    <span className="shift" role="img" aria-label={label} title={label}>
      <Icon size={12} aria-hidden />
      {places || ''}
    </span>
  );
}
