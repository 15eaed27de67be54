import type { OrderRow } from '@loadstone/core/workbench';
import type { Severity } from '@loadstone/model';
import { GripVertical, Snowflake, UserRound } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { SeverityIcon } from '../problems/problem-list.js';
import { useSite } from '../state/store.js';
import { Shift } from '../ui/shift.js';
import { visible } from '../ui/text.js';

export const ROW_HEIGHT = 26;

interface Props {
  readonly row: OrderRow;
  /** Among the `count` rows that are shown. */
  readonly place: number;
  readonly count: number;
  readonly severity?: Severity;
  readonly isSelected: boolean;
  readonly hasCursor: boolean;
  readonly startsGroup: boolean;
}

export function ColumnHeads(): ReactNode {
  return (
    <div className="order-row heads" aria-hidden>
      <span />
      <span className="position">#</span>
      <span className="game-index">Index</span>
      <span>Plugin</span>
      <span className="plugin-group">Group</span>
      <span className="move">Moves</span>
    </div>
  );
}

/** The list handles its events. */
export const PluginRow = memo(function PluginRow(props: Props): ReactNode {
  const { row, place, count, severity, isSelected, hasCursor, startsGroup } = props;
  const isPending = useSite(({ analysed }) => analysed?.pending?.plugins.includes(row.name));
  const marks = [hasCursor && 'cursor', startsGroup && 'first', row.inactive && 'inactive'].filter(Boolean);
  return (
    // biome-ignore lint/a11y/useFocusableInteractive: the list holds the focus
    <div
      id={`plugin-${place}`}
      role="option"
      className={`order-row ${marks.join(' ')}`}
      style={{ top: place * ROW_HEIGHT, height: ROW_HEIGHT }}
      aria-selected={isSelected}
      aria-posinset={place + 1}
      aria-setsize={count}
      draggable
    >
      <GripVertical className="grip" size={13} aria-hidden />
      <span className="position">{row.position + 1}</span>
      <span className="game-index">{row.index}</span>
      <span className="plugin">
        <span className="plugin-name" title={visible(row.name)}>
          {visible(row.name)}
        </span>
        {row.master && <span className="badge kind">master</span>}
        {row.light && <span className="badge kind">light</span>}
        {row.inactive && <span className="badge">inactive</span>}
        {isPending && <span className="badge">not applied yet</span>}
        {row.isNew && <span className="badge new">new</span>}
        {row.frozen && <Snowflake className="frozen" size={12} role="img" aria-label="frozen" />}
        {row.mine && <UserRound className="mine" size={13} role="img" aria-label="has your rules" />}
        {severity && <SeverityIcon severity={severity} />}
      </span>
      <span className={`plugin-group ${row.group === 'default' ? 'plain' : ''}`}>{visible(row.group)}</span>
      <span className="move">{row.moved && <Shift from={row.from} to={row.position} />}</span>
    </div>
  );
});
