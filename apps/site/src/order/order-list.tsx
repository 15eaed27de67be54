import { useVirtualizer } from '@tanstack/react-virtual';
import { ArrowDown, ArrowUp } from 'lucide-react';
import { type DragEvent, type KeyboardEvent, type ReactNode, useEffect, useEffectEvent, useRef, useState } from 'react';
import type { OrderRow } from '../engine/analysis.js';
import { DRAGGED_PLUGINS } from '../graph/group-node.js';
import { selectPlugin, togglePlugin } from '../state/selection.js';
import { useSite } from '../state/store.js';
import { counted, visible } from '../ui/text.js';

const ROW_HEIGHT = 27;
const STEPS = new Map(
  Object.entries({ ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10, End: Infinity, Home: -Infinity }),
);

function Shift({ places }: { places: number | undefined }): ReactNode {
  if (places === undefined) return <span className="shift" />;
  const Icon = places < 0 ? ArrowUp : ArrowDown;
  const label = places === 0 ? 'moved' : `moved ${places < 0 ? 'up' : 'down'} ${counted(Math.abs(places), 'place')}`;
  return (
    <span className="shift" role="img" aria-label={label} title={label}>
      {places === 0 ? '↕' : <Icon size={12} aria-hidden />}
      {Math.abs(places) || ''}
    </span>
  );
}

export function OrderList({ rows }: { rows: readonly OrderRow[] }): ReactNode {
  const selection = useSite((state) => state.selection);
  const chosen = selection?.kind === 'plugins' ? selection.names : [];
  const chosenGroup = selection?.kind === 'group' ? selection.name : undefined;
  const scroller = useRef<HTMLDivElement>(null);
  const [cursorName, setCursorName] = useState<string>();
  const cursor = Math.max(
    rows.findIndex(({ name }) => name === cursorName),
    0,
  );
  const virtual = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
  });

  const moveCursor = (index: number): void => {
    if (!rows[index]) return;
    setCursorName(rows[index].name);
    virtual.scrollToIndex(index);
  };
  const followSelection = useEffectEvent((plugin: string | undefined, group: string | undefined) =>
    moveCursor(rows.findIndex((row) => row.name === plugin || row.group === group)),
  );
  const lastChosen = chosen.at(-1);
  const lastChosenAt = rows.findIndex(({ name }) => name === lastChosen);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the list also follows a selected plugin that an edit moves
  useEffect(() => followSelection(lastChosen, chosenGroup), [lastChosen, lastChosenAt, chosenGroup]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const step = STEPS.get(event.key);
    const name = rows[cursor]?.name;
    if (step) moveCursor(Math.min(Math.max(cursor + step, 0), rows.length - 1));
    else if (event.key === 'Enter' && name) selectPlugin(name);
    else if (event.key === ' ' && name) togglePlugin(name);
    else return;
    event.preventDefault();
  };
  const startDrag = ({ dataTransfer }: DragEvent, name: string): void =>
    dataTransfer.setData(DRAGGED_PLUGINS, JSON.stringify(chosen.includes(name) ? chosen : [name]));

  return (
    <div
      ref={scroller}
      className="order-list"
      role="listbox"
      aria-label="Plugins in load order"
      aria-multiselectable
      aria-activedescendant={`plugin-${cursor}`}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      <div style={{ height: virtual.getTotalSize() }}>
        {virtual.getVirtualItems().map(({ index, start }) => {
          const row = rows[index];
          if (!row) return null;
          const startsGroup = rows[index - 1]?.group !== row.group;
          const marks = [index === cursor && 'cursor', row.group === chosenGroup && 'related', startsGroup && 'first'];
          return (
            // biome-ignore lint/a11y/useKeyWithClickEvents lint/a11y/useFocusableInteractive: the list holds the focus and takes the keys
            <div
              key={row.name}
              id={`plugin-${index}`}
              role="option"
              className={`order-row ${marks.filter(Boolean).join(' ')}`}
              style={{ top: start, height: ROW_HEIGHT }}
              title={`${visible(row.name)}, in ${visible(row.group)}`}
              aria-selected={chosen.includes(row.name)}
              aria-posinset={index + 1}
              aria-setsize={rows.length}
              draggable
              onDragStart={(event) => startDrag(event, row.name)}
              onClick={({ ctrlKey, metaKey, shiftKey, target }) => {
                const adds = ctrlKey || metaKey || shiftKey || (target as Element).matches('.tick');
                (adds ? togglePlugin : selectPlugin)(row.name);
              }}
            >
              <span className="tick" title="Add to the selection" />
              <span className="position">{row.position + 1}</span>
              <span className="plugin-name">{visible(row.name)}</span>
              <span className="plugin-group">{visible(row.group)}</span>
              <Shift places={row.shift} />
            </div>
          );
        })}
      </div>
    </div>
  );
}
