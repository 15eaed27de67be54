import { Download, FolderOpen, Redo2, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { choosePreset, redo, undo } from '../state/changes.js';
import { downloadFile } from '../state/download.js';
import { openDialog, useSite } from '../state/store.js';
import { Button, IconButton } from '../ui/button.js';
import { PRESETS } from '../workspace/presets.js';
import { holdsOwnWork } from '../workspace/workspace.js';
import { SaveStatus } from './status.js';
import { ThemeButton } from './theme-button.js';

export function TopBar(): ReactNode {
  const { past, present, future } = useSite(({ history }) => history);
  const preset = holdsOwnWork(present) ? undefined : present.preset;
  return (
    <header className="top-bar">
      <h1>
        <img src="./logo.svg" alt="" width="26" height="26" />
        <span>Loadstone</span>
      </h1>
      <span className="tagline wide-only">Sorts plugins by LOOT's groups, and says why</span>
      <SaveStatus />
      <select
        aria-label="Example"
        value={preset ?? ''}
        onChange={({ target }) => {
          const chosen = PRESETS.find(({ id }) => id === target.value);
          if (chosen) choosePreset(chosen);
        }}
      >
        {!preset && <option value="">Your work</option>}
        <optgroup label="Examples">
          {PRESETS.map(({ id, title }) => (
            <option key={id} value={id}>
              {title}
            </option>
          ))}
        </optgroup>
      </select>
      <Button icon={FolderOpen} aria-label="Open files" onClick={() => openDialog({ kind: 'files' })}>
        Open files
      </Button>
      <Button icon={Download} aria-label="Download userlist" onClick={() => downloadFile(present.userlist)}>
        Download userlist
      </Button>
      <IconButton icon={Undo2} label="Undo" disabled={past.length === 0} onClick={undo} />
      <IconButton icon={Redo2} label="Redo" disabled={future.length === 0} onClick={redo} />
      <ThemeButton />
    </header>
  );
}
