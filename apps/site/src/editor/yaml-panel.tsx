import '../styles/editor.css';
import { Download, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { IS_SERVED } from '../engine/server.js';
import { downloadFile } from '../state/download.js';
import { useSite } from '../state/store.js';
import { IconButton } from '../ui/button.js';
import { Tab } from '../ui/tab.js';
import { visible } from '../ui/text.js';
import { ROLE_LABELS, ROLES } from '../workspace/workspace.js';
import { FileEditor } from './file-editor.js';

export default function YamlPanel(): ReactNode {
  const workspace = useSite(({ history }) => history.present);
  const shown = useSite(({ shownFile }) => (workspace[shownFile] ? shownFile : 'userlist'));
  const isReadOnly = useSite(({ aim }) => IS_SERVED && shown !== 'userlist' && shown !== aim);
  const path = useSite(({ session }) => (shown === 'plugins' ? undefined : session?.setup?.[shown]?.path));
  const file = workspace[shown] ?? workspace.userlist;
  return (
    <>
      <div className="toolbar">
        <div className="tabs">
          {ROLES.filter((role) =>
            role === 'choices' ? workspace.choices?.text || role === shown : workspace[role],
          ).map((role) => (
            <Tab key={role} current={role === shown} onClick={() => useSite.setState({ shownFile: role })}>
              {ROLE_LABELS[role]}
            </Tab>
          ))}
        </div>
        <IconButton icon={Download} label="Download this file" onClick={() => downloadFile(file)} />
        <IconButton icon={X} label="Hide the YAML" onClick={() => useSite.setState({ showsYaml: false })} />
      </div>
      <FileEditor file={shown} isReadOnly={isReadOnly} />
      {path && (
        <p className="file-path">
          {isReadOnly ? 'Read only: ' : shown === 'masterlist' && 'A copy of '}
          {visible(path)}
        </p>
      )}
    </>
  );
}
