import {
  ArchiveRestore,
  CloudDownload,
  Copy,
  Download,
  Ellipsis,
  FileClock,
  FilePen,
  Flame,
  GitCompareArrows,
  Keyboard,
  type LucideIcon,
  RefreshCw,
} from 'lucide-react';
import { type ReactNode, useId } from 'react';
import { curate } from '../state/curating.js';
import { copyOrder, downloadFile } from '../state/download.js';
import { readGameAgain, updateMasterlist } from '../state/game-actions.js';
import { currentWorkspace, openDialog, useSite } from '../state/store.js';
import { Button, IconButton } from '../ui/button.js';
import { whyNoOrder } from './order-actions.js';

type Item = readonly [label: string, icon: LucideIcon, act: () => unknown];

export function MoreMenu(): ReactNode {
  const id = useId();
  const setup = useSite(({ session }) => session?.setup);
  const analysis = useSite((state) => state.analysis);
  const canAim = useSite(({ aim, history }) => aim === 'userlist' && history.present.masterlist !== undefined);
  const choices = useSite(({ history }) => history.present.choices);
  const { rows, namesOnly = false } = analysis ?? {};
  const hasOrder = useSite(whyNoOrder) === undefined;
  const items: (Item | false | undefined)[] = [
    setup?.canUpdate && ['Update the masterlist', CloudDownload, updateMasterlist],
    setup && ['Read the game again', RefreshCw, readGameAgain],
    setup?.canApply && ['Earlier load orders', ArchiveRestore, () => openDialog({ kind: 'backups' })],
    setup?.userlist.path !== undefined && ['Earlier userlists', FileClock, () => openDialog({ kind: 'userlists' })],
    ['Compare with another order', GitCompareArrows, () => openDialog({ kind: 'compare' })],
    rows?.some(({ frozen }) => frozen) && ['Thaw all plugins', Flame, () => curate({ kind: 'thaw' })],
    hasOrder && rows && ['Copy the sorted order', Copy, () => copyOrder(rows, namesOnly)],
    ['Download the userlist', Download, () => downloadFile(currentWorkspace().userlist)],
    !setup && choices && ['Download loadstone.yaml', Download, () => downloadFile(choices)],
    canAim && ['Edit a copy of the masterlist', FilePen, () => useSite.setState({ aim: 'masterlist' })],
    ['Keyboard shortcuts', Keyboard, () => openDialog({ kind: 'keys' })],
  ];
  return (
    <>
      <IconButton icon={Ellipsis} label="More" popoverTarget={id} />
      <div id={id} className="menu" popover="auto">
        {items
          .filter((item) => typeof item === 'object')
          .map(([label, icon, act]) => {
            const choose = (): void => {
              // First, so that a dialog hands the focus back to the menu's button.
              document.getElementById(id)?.hidePopover();
              act();
            };
            return (
              <Button key={label} icon={icon} tone="plain" onClick={choose}>
                {label}
              </Button>
            );
          })}
      </div>
    </>
  );
}
