import { CircleCheck, CircleDashed, ClipboardPaste } from 'lucide-react';
import type { ReactNode } from 'react';
import { openDialog, useSite } from '../state/store.js';
import { Button } from '../ui/button.js';
import { FilePicker } from '../ui/file-picker.js';
import { visible } from '../ui/text.js';
import type { Role } from '../workspace/workspace.js';

function Need({ kind, title, children }: { kind: Role; title: string; children: ReactNode }): ReactNode {
  const file = useSite(({ history }) => history.present[kind]);
  const Icon = file?.text ? CircleCheck : CircleDashed;
  return (
    <li className={file?.text ? 'need met' : 'need'}>
      <Icon size={18} aria-hidden />
      <div>
        <h3>{title}</h3>
        <p>{file?.text ? `Opened ${visible(file.name)}.` : children}</p>
      </div>
      {!file?.text && (
        <div className="actions">
          <FilePicker target={kind}>Open</FilePicker>
          {kind === 'plugins' && (
            <Button icon={ClipboardPaste} onClick={() => openDialog({ kind: 'paste' })}>
              Paste
            </Button>
          )}
        </div>
      )}
    </li>
  );
}

/** Takes the order's place until there are plugins, and rules to sort them by. */
export function StillNeeded(): ReactNode {
  return (
    <div className="scrolling">
      <div className="sheet">
        <h2>Still needed for a sort</h2>
        <ul className="needs">
          <Need kind="plugins" title="Your plugins">
            <code>plugins.txt</code> lies in the game's folder under <code>%LOCALAPPDATA%</code>, or in your Mod
            Organizer 2 profile. A list copied from LOOT or a forum will do, and a snapshot is best.
          </Need>
          <Need kind="masterlist" title="The masterlist">
            The community's rules for your game. LOOT keeps <code>masterlist.yaml</code> in the game's folder under{' '}
            <code>%LOCALAPPDATA%\LOOT\games</code>. It is also published at{' '}
            <a href="https://github.com/loot" target="_blank" rel="noopener noreferrer">
              github.com/loot
            </a>
            .
          </Need>
          <Need kind="userlist" title="Your own rules, if you have any">
            <code>userlist.yaml</code> lies beside LOOT's masterlist.
          </Need>
        </ul>
        <p className="subtitle">
          Or run <code>loadstone ui</code>, which finds all of these and can apply the order to your game.
        </p>
      </div>
    </div>
  );
}
