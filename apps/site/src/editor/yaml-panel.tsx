import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { downloadFile } from '../state/download.js';
import { useSite } from '../state/store.js';
import { IconButton } from '../ui/button.js';
import { Panel, Tab } from '../ui/panel.js';
import { ROLE_LABELS, ROLES } from '../workspace/workspace.js';
import { FileEditor } from './file-editor.js';

export function YamlPanel(): ReactNode {
  const workspace = useSite(({ history }) => history.present);
  const shown = useSite(({ shownFile }) => (workspace[shownFile] ? shownFile : 'userlist'));
  const tools = (
    <>
      <div className="tabs">
        {ROLES.filter((role) => workspace[role]).map((role) => (
          <Tab key={role} current={role === shown} onClick={() => useSite.setState({ shownFile: role })}>
            {ROLE_LABELS[role]}
          </Tab>
        ))}
      </div>
      <IconButton
        icon={Download}
        label="Download this file"
        onClick={() => downloadFile(workspace[shown] ?? workspace.userlist)}
      />
    </>
  );
  return (
    <Panel view="yaml" title="YAML" tools={tools}>
      <FileEditor file={shown} />
    </Panel>
  );
}
