import type { ReactNode } from 'react';
import { Sidebar } from '../details/sidebar.js';
import { YamlPanel } from '../editor/yaml-panel.js';
import { GraphPanel } from '../graph/graph-panel.js';
import { OrderPanel } from '../order/order-panel.js';
import { useSite, type View } from '../state/store.js';
import { Tab } from '../ui/panel.js';
import { CrashGuard } from './crash-guard.js';
import { FilesDialog } from './files-dialog.js';
import { AddDialog, DescribeDialog, RemoveDialog, RenameDialog } from './group-dialogs.js';
import { NoticeCard } from './notice.js';
import { Alerts, BusyStatus } from './status.js';
import { TopBar } from './top-bar.js';
import { useFileDrop, useShortcuts } from './use-page-events.js';

const VIEWS: readonly (readonly [View, string])[] = [
  ['graph', 'Groups'],
  ['order', 'Load order'],
  ['yaml', 'YAML'],
];
const NAMED_DIALOGS = { rename: RenameDialog, describe: DescribeDialog, remove: RemoveDialog };

/** A modal covers everything else, so notices wait until it closes or appear inside it. */
function DialogOrNotice(): ReactNode {
  const dialog = useSite((state) => state.dialog);
  if (!dialog) return <NoticeCard />;
  if (dialog.kind === 'files') return <FilesDialog />;
  if (dialog.kind === 'add') return <AddDialog after={dialog.after} />;
  const Dialog = NAMED_DIALOGS[dialog.kind];
  return <Dialog name={dialog.name} />;
}

function Views({ children }: { children: ReactNode }): ReactNode {
  const shown = useSite(({ view }) => view);
  const enlarged = useSite((state) => state.enlarged);
  const busy = useSite((state) => state.busy);
  return (
    <>
      <nav className="view-tabs" aria-label="Views">
        {VIEWS.map(([view, label]) => (
          <Tab key={view} current={view === shown} onClick={() => useSite.setState({ view })}>
            {label}
          </Tab>
        ))}
      </nav>
      <main className={`views showing-${shown} ${enlarged ? 'enlarged' : ''}`} aria-busy={busy}>
        {children}
      </main>
    </>
  );
}

export function App(): ReactNode {
  useShortcuts();
  const hovering = useFileDrop();
  return (
    <>
      <TopBar />
      <Alerts />
      <Views>
        {Object.entries({ GraphPanel, OrderPanel, Sidebar, YamlPanel }).map(([name, Part]) => (
          <CrashGuard key={name}>
            <Part />
          </CrashGuard>
        ))}
      </Views>
      <BusyStatus />
      <DialogOrNotice />
      {hovering && <div className="drop-overlay">Drop a masterlist, prelude, userlist or plugin list</div>}
    </>
  );
}
