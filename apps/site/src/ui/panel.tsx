import { Maximize2, Minimize2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { useSite, type View } from '../state/store.js';
import { IconButton } from './button.js';

interface PanelProps {
  readonly view: View;
  readonly title: string;
  readonly tools: ReactNode;
  readonly children: ReactNode;
}

/** The frame of one of the three views. */
export function Panel({ view, title, tools, children }: PanelProps): ReactNode {
  const enlarged = useSite((state) => state.enlarged);
  return (
    <section className={`panel ${view}-panel`} aria-label={title}>
      <header className="panel-header">
        <h2>{title}</h2>
        {tools}
        <span className="wide-only">
          <IconButton
            icon={enlarged ? Minimize2 : Maximize2}
            label={enlarged ? 'Show all views' : 'Enlarge this view'}
            onClick={() => useSite.setState({ view, enlarged: !enlarged })}
          />
        </span>
      </header>
      {children}
    </section>
  );
}

export function Tab(props: { current: boolean; onClick: () => void; children: ReactNode }): ReactNode {
  return (
    <button type="button" className="tab" aria-pressed={props.current} onClick={props.onClick}>
      {props.children}
    </button>
  );
}

/** What a view shows while it has no analysis. */
export function Pending(): ReactNode {
  const stopped = useSite(({ stop }) => stop !== undefined);
  return <p className="placeholder">{stopped ? 'Stopped before there was a result.' : 'Reading the files…'}</p>;
}
