import { GAMES } from '@loadstone/model';
import { Download, FolderOpen, Trash2 } from 'lucide-react';
import { type ReactNode, useRef } from 'react';
import { changeWorkspace } from '../state/changes.js';
import { downloadFile } from '../state/download.js';
import { openFiles } from '../state/open-files.js';
import { useSite } from '../state/store.js';
import { Button, IconButton } from '../ui/button.js';
import { closeModal, Modal } from '../ui/modal.js';
import { visible } from '../ui/text.js';
import { isRole, ROLE_LABELS, ROLES, type Role, withFiles, withRolesSwapped } from '../workspace/workspace.js';
import { NoticeCard } from './notice.js';

const PURPOSES: Record<Role, string> = {
  userlist: 'Your own rules. Edits go here.',
  masterlist: "LOOT's rules for the game.",
  prelude: 'Optional. Shared parts of the masterlists.',
  plugins: 'A plugins.txt, a loadorder.txt or a snapshot.',
};

function FilePicker({ target, children }: { target?: Role; children: string }): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button
        icon={FolderOpen}
        tone={target ? undefined : 'primary'}
        aria-label={target && `${children} the ${target}`}
        onClick={() => input.current?.click()}
      >
        {children}
      </Button>
      <input
        ref={input}
        hidden
        type="file"
        multiple={!target}
        onChange={({ currentTarget }) => {
          const files = Array.from(currentTarget.files ?? []);
          // Lets the same file be picked again after it has changed on disk.
          currentTarget.value = '';
          if (files.length > 0) void openFiles(files, target);
        }}
      />
    </>
  );
}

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
