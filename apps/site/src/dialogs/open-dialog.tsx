import type { ReactNode } from 'react';
import { useSite } from '../state/store.js';
import { ApplyDialog } from './apply-dialog.js';
import { BackupsDialog, UserlistsDialog } from './backups-dialog.js';
import { CompareDialog } from './compare-dialog.js';
import { FilesDialog } from './files-dialog.js';
import { GamesDialog } from './game-chooser.js';
import { AddDialog, DescribeDialog, RemoveDialog, RenameDialog } from './group-dialogs.js';
import { KeepDialog } from './keep-dialog.js';
import { KeysDialog } from './keys-dialog.js';
import { PasteDialog, PreviewDialog, ReplaceDialog } from './list-dialogs.js';

const ABOUT_A_GROUP = { rename: RenameDialog, describe: DescribeDialog, remove: RemoveDialog };
const OTHERS = {
  files: FilesDialog,
  paste: PasteDialog,
  preview: PreviewDialog,
  apply: ApplyDialog,
  games: GamesDialog,
  backups: BackupsDialog,
  userlists: UserlistsDialog,
  keys: KeysDialog,
  keep: KeepDialog,
};

export function OpenDialog(): ReactNode {
  const dialog = useSite((state) => state.dialog);
  if (!dialog) return null;
  if (dialog.kind === 'add') return <AddDialog after={dialog.after} />;
  if (dialog.kind === 'replace') return <ReplaceDialog {...dialog} />;
  if (dialog.kind === 'compare') return <CompareDialog {...dialog} />;
  if ('name' in dialog) {
    const Named = ABOUT_A_GROUP[dialog.kind];
    return <Named name={dialog.name} />;
  }
  const Other = OTHERS[dialog.kind];
  return <Other />;
}
