import { type ReactNode, Suspense } from 'react';
import { Sidebar } from '../details/sidebar.js';
import { GameChooser } from '../dialogs/game-chooser.js';
import { OpenDialog } from '../dialogs/open-dialog.js';
import { IS_SERVED } from '../engine/server.js';
import { Lesson } from '../lessons/lesson.js';
import { OrderView } from '../order/order-view.js';
import { ProblemsView } from '../problems/problems-view.js';
import { isAnalysed, useSite } from '../state/store.js';
import { Pending } from '../ui/pending.js';
import { Banners } from './banners.js';
import { CrashGuard, lazyView } from './crash-guard.js';
import { StatusBar } from './status-bar.js';
import { TopBar, VIEW_LABELS } from './top-bar.js';
import { useFocusKeeper } from './use-focus-keeper.js';
import { comparesDrops, useFileDrop, useShortcuts } from './use-page-events.js';

// Their libraries are most of the page's weight, and the order does not wait for them.
const GroupsView = lazyView(() => import('../graph/groups-view.js'));
const YamlPanel = lazyView(() => import('../editor/yaml-panel.js'));

const VIEWS = { order: OrderView, groups: GroupsView, problems: ProblemsView };

function Guarded({ children }: { children: ReactNode }): ReactNode {
  return (
    <CrashGuard>
      <Suspense>{children}</Suspense>
    </CrashGuard>
  );
}

function Views(): ReactNode {
  const view = useSite((state) => state.view);
  const showsYaml = useSite((state) => state.showsYaml);
  const isCurrent = useSite(isAnalysed);
  const View = VIEWS[view];
  return (
    <main className={`views ${showsYaml ? 'with-yaml' : ''}`} aria-busy={!isCurrent} tabIndex={-1}>
      <section className="panel view" aria-label={VIEW_LABELS[view]} tabIndex={-1}>
        <Guarded key={view}>
          <View />
        </Guarded>
      </section>
      <Guarded>
        <Sidebar />
      </Guarded>
      {showsYaml && (
        <section className="panel yaml-panel" aria-label="YAML">
          <Guarded>
            <YamlPanel />
          </Guarded>
        </section>
      )}
    </main>
  );
}

function FirstRun(): ReactNode {
  const hasSession = useSite(({ session }) => session !== undefined);
  if (!hasSession)
    return (
      <main className="panel first-run">
        <Pending />
      </main>
    );
  return (
    <main className="scrolling first-run">
      <div className="sheet">
        <div>
          <h2>Choose your game</h2>
          <p className="subtitle">
            Loadstone shows you the sorted order first. Your game changes only when you say so.
          </p>
        </div>
        <GameChooser />
      </div>
    </main>
  );
}

export function App(): ReactNode {
  useShortcuts();
  useFocusKeeper();
  const hovering = useFileDrop();
  const compares = useSite(comparesDrops);
  const isOpen = useSite(({ session }) => !IS_SERVED || session?.setup !== undefined);
  return (
    <>
      <TopBar isOpen={isOpen} />
      <Banners />
      <Lesson />
      {isOpen ? <Views /> : <FirstRun />}
      {isOpen && <StatusBar />}
      <OpenDialog />
      {hovering && (
        <div className="drop-overlay">
          Drop{' '}
          {compares
            ? 'a list to compare it with your order'
            : 'a masterlist, prelude, userlist, plugin list or loadstone.yaml'}
        </div>
      )}
    </>
  );
}
