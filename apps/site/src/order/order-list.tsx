import type { OrderRow } from '@loadstone/core/workbench';
import { useVirtualizer } from '@tanstack/react-virtual';
import {
  type DragEvent,
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
  useEffect,
  useEffectEvent,
  useMemo,
  useRef,
  useState,
} from 'react';
import { movePlugins } from '../state/edits.js';
import { selectPlugins } from '../state/selection.js';
import { isAnalysed, useSite } from '../state/store.js';
import { carriesPlugins, droppedPlugins, startDragging } from '../ui/dragged-plugins.js';
import { visible } from '../ui/text.js';
import type { Severities } from './filter-rows.js';
import { ColumnHeads, PluginRow, ROW_HEIGHT } from './order-row.js';

const NO_NAMES: readonly string[] = [];
const STEPS = new Map(
  Object.entries({ ArrowDown: 1, ArrowUp: -1, PageDown: 15, PageUp: -15, End: Infinity, Home: -Infinity }),
);

const clamp = (value: number, most: number): number => Math.min(Math.max(value, 0), most);

/** `gap` counts the shown rows above it. Past hidden rows, the plugins go no further than they must. */
function moveToGap(names: readonly string[], gap: number, rows: readonly OrderRow[]): void {
  const first = rows.findIndex(({ name }) => names.includes(name));
  if (first < 0 || (names.length === 1 && (gap === first || gap === first + 1))) return;
  const position = gap > first ? (rows[gap - 1]?.position ?? 0) + 1 : (rows[gap]?.position ?? 0);
  void movePlugins(names, position);
}

export function OrderList({ rows, severities }: { rows: readonly OrderRow[]; severities: Severities }): ReactNode {
  const chosen = useSite(({ selection }) => (selection?.kind === 'plugins' ? selection.names : NO_NAMES));
  const chosenSet = useMemo(() => new Set(chosen), [chosen]);
  const places = useMemo(() => new Map(rows.map(({ name }, place) => [name, place])), [rows]);
  const scroller = useRef<HTMLDivElement>(null);
  const anchor = useRef<string>(undefined);
  const [cursorName, setCursorName] = useState<string>();
  /** Where the plugins that are being dragged, or carried by keyboard, would land. */
  const [landing, setLanding] = useState<{ readonly gap: number; readonly carried?: readonly string[] }>();
  const cursor = places.get(cursorName ?? '') ?? 0;
  const virtual = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 10,
  });

  const followed = chosen.length === 1 ? chosen[0] : undefined;
  const follow = useEffectEvent((name: string | undefined, place: number | undefined) => {
    if (place === undefined) return;
    anchor.current = name;
    setCursorName(name);
    const { scrollTop = 0, clientHeight = 0 } = scroller.current ?? {};
    const isFar = Math.abs(place * ROW_HEIGHT - scrollTop - clientHeight / 2) > clientHeight / 2 + 2 * ROW_HEIGHT;
    virtual.scrollToIndex(place, { align: isFar ? 'center' : 'auto' });
  });
  const followedPlace = places.get(followed ?? '');
  useEffect(() => follow(followed, followedPlace), [followed, followedPlace]);

  const choose = (place: number, how: 'only' | 'range' | 'toggle' | 'look'): void => {
    const name = rows[place]?.name;
    if (name === undefined) return;
    setCursorName(name);
    virtual.scrollToIndex(place);
    const from = places.get(anchor.current ?? '') ?? place;
    if (how === 'only' || how === 'toggle' || !places.has(anchor.current ?? '')) anchor.current = name;
    if (how === 'only') selectPlugins([name]);
    if (how === 'toggle')
      selectPlugins(chosenSet.has(name) ? chosen.filter((each) => each !== name) : [...chosen, name]);
    if (how === 'range')
      selectPlugins(rows.slice(Math.min(from, place), Math.max(from, place) + 1).map((row) => row.name));
  };
  const pickedUpAt = (place: number): readonly string[] => {
    const name = rows[place]?.name ?? '';
    return chosenSet.has(name) ? chosen : [name];
  };
  const nudge = (step: number): void => {
    const { working } = useSite.getState();
    if (working || !isAnalysed(useSite.getState())) return;
    const names = pickedUpAt(cursor);
    const own = names.flatMap((name) => places.get(name) ?? []);
    moveToGap(names, clamp(step < 0 ? Math.min(...own) + step : Math.max(...own) + 1 + step, rows.length), rows);
  };

  const carry = (key: string, gap: number, carried: readonly string[]): boolean => {
    const step = STEPS.get(key);
    if (step) {
      const next = clamp(gap + step, rows.length);
      setLanding({ gap: next, carried });
      virtual.scrollToIndex(clamp(step < 0 ? next - 1 : next, rows.length - 1));
      return true;
    }
    if (key !== 'Enter' && key !== 'Escape') return false;
    setLanding(undefined);
    if (key === 'Enter') moveToGap(carried, gap, rows);
    return true;
  };
  const handleKey = ({ key, altKey, shiftKey, ctrlKey, metaKey }: KeyboardEvent): boolean => {
    if (landing?.carried) return carry(key, landing.gap, landing.carried);
    const step = STEPS.get(key);
    const isPlain = !ctrlKey && !metaKey;
    if (step && altKey) nudge(step);
    else if (step) choose(clamp(cursor + step, rows.length - 1), shiftKey ? 'range' : isPlain ? 'only' : 'look');
    else if (key === 'Enter') choose(cursor, 'only');
    else if (key === ' ') choose(cursor, 'toggle');
    else if (key.toLowerCase() === 'm' && isPlain) setLanding({ gap: cursor, carried: pickedUpAt(cursor) });
    else return false;
    return true;
  };

  const rowsAbove = ({ clientY, currentTarget }: MouseEvent): number =>
    (clientY - currentTarget.getBoundingClientRect().top + currentTarget.scrollTop) / ROW_HEIGHT;
  const gapAt = (event: DragEvent): number => clamp(Math.round(rowsAbove(event)), rows.length);
  const placeOf = ({ target }: MouseEvent): number =>
    Number((target as Element).closest('[aria-posinset]')?.getAttribute('aria-posinset') ?? 0) - 1;
  const onDragOver = (event: DragEvent): void => {
    if (!carriesPlugins(event)) return;
    event.preventDefault();
    if (gapAt(event) !== landing?.gap) setLanding({ gap: gapAt(event) });
  };
  const onDrop = (event: DragEvent): void => {
    event.preventDefault();
    setLanding(undefined);
    moveToGap(droppedPlugins(event), gapAt(event), rows);
  };

  const items = virtual.getVirtualItems();
  const next = landing && rows[landing.gap];
  return (
    <div className="order-table">
      <ColumnHeads />
      <div
        ref={scroller}
        className="order-list"
        role="listbox"
        aria-label="Plugins in load order"
        aria-multiselectable
        aria-activedescendant={items.some(({ index }) => index === cursor) ? `plugin-${cursor}` : undefined}
        tabIndex={0}
        data-focus-home
        onKeyDown={(event) => handleKey(event) && event.preventDefault()}
        onClick={(event) =>
          choose(placeOf(event), event.shiftKey ? 'range' : event.ctrlKey || event.metaKey ? 'toggle' : 'only')
        }
        onBlur={() => setLanding(undefined)}
        onDragStart={(event) => startDragging(event, pickedUpAt(placeOf(event)))}
        onDragOver={onDragOver}
        onDragLeave={({ currentTarget, relatedTarget }) =>
          currentTarget.contains(relatedTarget as Node | null) || setLanding(undefined)
        }
        onDragEnd={() => setLanding(undefined)}
        onDrop={onDrop}
      >
        <div style={{ height: virtual.getTotalSize() }}>
          {items.map(({ index }) => {
            const row = rows[index];
            return (
              row && (
                <PluginRow
                  key={row.name}
                  row={row}
                  place={index}
                  count={rows.length}
                  severity={severities.get(row.name)}
                  isSelected={chosenSet.has(row.name)}
                  hasCursor={index === cursor}
                  startsGroup={index > 0 && rows[index - 1]?.group !== row.group}
                />
              )
            );
          })}
          {landing && <div className="landing" style={{ top: landing.gap * ROW_HEIGHT }} />}
        </div>
      </div>
      <p className="banner carrying" role="status">
        {landing?.carried &&
          `Moving to ${next ? `just before ${visible(next.name)}` : 'the end'}. Arrows choose the place, Enter drops, Esc cancels.`}
      </p>
    </div>
  );
}
