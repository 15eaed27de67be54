import { CODE_PAGES, GAMES } from '@loadstone/model';
import { ClipboardPaste, Download, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { NoticeCard } from '../problems/notice.js';
import { changeWorkspace } from '../state/changes.js';
import { downloadFile } from '../state/download.js';
import { openDialog, useSite } from '../state/store.js';
import { Button, IconButton } from '../ui/button.js';
import { FilePicker } from '../ui/file-picker.js';
import { closeModal, Modal } from '../ui/modal.js';
import { visible } from '../ui/text.js';
import { isRole, ROLE_LABELS, ROLES, type Role, withFiles, withRolesSwapped } from '../workspace/workspace.js';

const PURPOSES: Record<Role, string> = {
  userlist: 'Your own rules. Edits go here.',
  masterlist: "LOOT's rules for the game.",
  prelude: 'Optional. Shared parts of the masterlists.',
  plugins: 'A plugins.txt, a copied list or a snapshot.',
  choices: 'Optional. A loadstone.yaml: what is frozen, ignored or hidden.',
};

function FileRow({ kind }: { kind: Role }): ReactNode {
  const workspace = useSite(({ history }) => history.present);
  const file = workspace[kind];
  const isEmpty = !file || (kind === 'userlist' && file.text === '');
  return (
    <li className="file-row" aria-label={ROLE_LABELS[kind]}>
      <div>
        <b>{ROLE_LABELS[kind]}</b>
        {file && !isEmpty ? (
          <p className="file-name">
            {visible(file.name)} {file.bundled && <small>(example)</small>}
          </p>
        ) : (
          <p className="subtitle">{PURPOSES[kind]}</p>
        )}
      </div>
      {file && !isEmpty && (
        <>
          <select
            aria-label={`Use the ${kind} as`}
            value=""
            onChange={({ target: { value } }) =>
              isRole(value) && changeWorkspace(withRolesSwapped(workspace, kind, value))
            }
          >
            <option value="">Use as…</option>
            {ROLES.filter((role) => role !== kind).map((role) => (
              <option key={role} value={role}>
                {ROLE_LABELS[role]}
              </option>
            ))}
          </select>
          <IconButton icon={Download} label={`Download the ${kind}`} onClick={() => downloadFile(file)} />
          <IconButton
            icon={Trash2}
            label={`Clear the ${kind}`}
            onClick={() => changeWorkspace(withFiles(workspace, { [kind]: undefined }))}
          />
        </>
      )}
      {kind === 'plugins' && (
        <IconButton icon={ClipboardPaste} label="Paste a list" onClick={() => openDialog({ kind: 'paste' })} />
      )}
      <FilePicker target={kind}>Pick</FilePicker>
    </li>
  );
}

export function FilesDialog(): ReactNode {
  const workspace = useSite(({ history }) => history.present);
  return (
    <Modal title="Files">
      <div className="drop-zone">
        <FilePicker>Choose files</FilePicker>
        <p>or drop them anywhere on the page. They are recognised by name and content, and never leave the browser.</p>
      </div>
      <ul>
        {ROLES.map((role) => (
          <FileRow key={role} kind={role} />
        ))}
      </ul>
      <NoticeCard />
      {workspace.plugins?.encoding === 'windows-1252' && (
        <label className="game-choice">
          If the names look garbled, the list's code page
          <select
            value={workspace.codePage ?? ''}
            onChange={({ target }) => changeWorkspace({ ...workspace, codePage: Number(target.value) || undefined })}
          >
            <option value="">Not known</option>
            {CODE_PAGES.map((page) => (
              <option key={page}>{page}</option>
            ))}
          </select>
        </label>
      )}
      <footer>
        <label className="game-choice">
          Game
          <select
            value={workspace.game ?? ''}
            onChange={({ target }) => changeWorkspace({ ...workspace, game: target.value || undefined })}
          >
            <option value="">As the snapshot says, or any</option>
            {GAMES.map(({ id, name }) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
          </select>
        </label>
        <Button onClick={closeModal}>Done</Button>
      </footer>
    </Modal>
  );
}
