import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { ownWork, saveInBrowser, settleOlderWork, settleTabs } from '../state/browser-storage.js';
import { downloadFile } from '../state/download.js';
import { useSite } from '../state/store.js';
import { Button } from '../ui/button.js';
import { ROLES } from '../workspace/workspace.js';
import { Banner } from './banner.js';

function NotStored(): ReactNode {
  const own = useSite((state) => ownWork(state).present);
  const files = ROLES.flatMap((role) => (own[role]?.text ? { role, file: own[role] } : []));
  if (files.length === 0) return null;
  return (
    <Banner text="This browser will not store your work, as its storage is full or blocked. Download what you want to keep.">
      {files.map(({ role, file }) => (
        <Button key={role} icon={Download} onClick={() => downloadFile(file)}>
          Download my {role}
        </Button>
      ))}
      <Button onClick={saveInBrowser}>Try again</Button>
    </Banner>
  );
}

/** What keeps the site alone from storing the user's work, and what other tabs stored. */
export function BrowserBanners(): ReactNode {
  const state = useSite(({ saving }) => saving.state);
  const hasOlderWork = useSite(({ olderWork }) => olderWork !== undefined);
  return (
    <>
      {state === 'failed' && <NotStored />}
      {state === 'conflict' && (
        <Banner
          tone="error"
          text="Another tab changed your work at the same time, so this tab's changes are not saved."
        >
          <Button onClick={() => settleTabs('this')}>Keep this tab's</Button>
          <Button onClick={() => settleTabs('other')}>Load the other tab's</Button>
        </Banner>
      )}
      {hasOlderWork && (
        <Banner tone="info" text="A tab with an older version of this site has saved other work. Yours is unchanged.">
          <Button onClick={() => settleOlderWork('open')}>Open that work</Button>
          <Button onClick={() => settleOlderWork('ignore')}>Ignore it</Button>
        </Banner>
      )}
    </>
  );
}
