import { ChevronDown, Code, FolderOpen, Redo2, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { IS_SERVED } from '../engine/server.js';
import { GUIDE } from '../examples/guide.js';
import { PRESETS } from '../examples/presets.js';
import { redo, undo } from '../state/changes.js';
import { choosePreset, leavePreset } from '../state/examples.js';
import { isReviewed, problemsIn } from '../state/problems.js';
import { openDialog, useSite, type View } from '../state/store.js';
import { Button, IconButton } from '../ui/button.js';
import { Tab } from '../ui/tab.js';
import { visible } from '../ui/text.js';
import { MoreMenu } from './more-menu.js';
import { OrderActions } from './order-actions.js';
import { ThemeButton } from './theme-button.js';

export const VIEW_LABELS: Record<View, string> = { order: 'Load order', groups: 'Groups', problems: 'Problems' };

function GameButton(): ReactNode {
  const setup = useSite(({ session }) => session?.setup);
  return (
    <Button
      className="game-button"
      title={visible(`Change the game (now ${setup?.folder ?? setup?.label})`)}
      onClick={() => openDialog({ kind: 'games' })}
    >
      {setup?.profile ? (
        <span className="with-profile">
          <small>{setup.game}</small> {visible(setup.profile.name)}
        </span>
      ) : (
        <span>{visible(setup?.label ?? '')}</span>
      )}
      <ChevronDown size={14} aria-hidden />
    </Button>
  );
}

const EXAMPLES = [{ ...GUIDE[0], title: 'Learn groups' }, ...PRESETS];

function FileControls(): ReactNode {
  const preset = useSite(({ parked, history }) => parked && history.present.preset);
  const shown = GUIDE.some(({ id }) => id === preset) ? GUIDE[0].id : preset;
  return (
    <>
      <select
        aria-label="Example"
        value={shown ?? ''}
        onChange={({ target }) => {
          const chosen = EXAMPLES.find(({ id }) => id === target.value);
          if (chosen) choosePreset(chosen);
          else leavePreset();
        }}
      >
        <option value="">Your files</option>
        <optgroup label="Examples">
          {EXAMPLES.map(({ id, title }) => (
            <option key={id} value={id}>
              {title}
            </option>
          ))}
        </optgroup>
      </select>
      <Button className="shrinks" icon={FolderOpen} onClick={() => openDialog({ kind: 'files' })}>
        Open files
      </Button>
    </>
  );
}

function ProblemCount(): ReactNode {
  const grave = useSite(problemsIn).filter(({ severity }) => severity !== 'info');
  const isCurrent = useSite(isReviewed);
  return grave[0] && <span className={`tally ${isCurrent ? grave[0].severity : ''}`}>{grave.length}</span>;
}

function ViewTabs(): ReactNode {
  const shown = useSite(({ view }) => view);
  const show = (view: View): void =>
    useSite.setState(({ showsYaml, selection }) => ({
      view,
      // On a narrow screen the YAML takes the view's place.
      showsYaml: showsYaml && matchMedia('(width >= 900px)').matches,
      selection: view === 'groups' || selection?.kind === 'plugins' ? selection : undefined,
    }));
  return (
    <nav className="tabs view-tabs" aria-label="Views">
      {(Object.keys(VIEW_LABELS) as View[]).map((view) => (
        <Tab key={view} current={view === shown} onClick={() => show(view)}>
          {VIEW_LABELS[view]} {view === 'problems' && <ProblemCount />}
        </Tab>
      ))}
    </nav>
  );
}

function Tools(): ReactNode {
  const { past, future } = useSite(({ history }) => history);
  const showsYaml = useSite((state) => state.showsYaml);
  return (
    <div className="tools">
      <IconButton icon={Undo2} label="Undo" repeats disabled={past.length === 0} onClick={undo} />
      <IconButton icon={Redo2} label="Redo" repeats disabled={future.length === 0} onClick={redo} />
      <Button
        className="shrinks"
        icon={Code}
        tone="plain"
        aria-pressed={showsYaml}
        onClick={() => useSite.setState({ showsYaml: !showsYaml })}
      >
        YAML
      </Button>
    </div>
  );
}

/** `isOpen` once there are files to show. */
export function TopBar({ isOpen }: { isOpen: boolean }): ReactNode {
  return (
    <header className="top-bar">
      <div className="source">
        <h1>
          <img src="./logo.svg" alt="" width="26" height="26" />
          <span className={isOpen ? 'brand' : undefined}>Loadstone</span>
        </h1>
        {isOpen && (IS_SERVED ? <GameButton /> : <FileControls />)}
      </div>
      {isOpen && <ViewTabs />}
      {isOpen && <Tools />}
      <div className="page-tools">
        <ThemeButton />
        {isOpen && <MoreMenu />}
      </div>
      {isOpen && <OrderActions />}
    </header>
  );
}
