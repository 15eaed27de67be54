import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { IS_SERVED } from '../engine/server.js';
import { downloadFile } from '../state/download.js';
import { discardMasterlistCopy } from '../state/masterlist-copy.js';
import { useSite } from '../state/store.js';
import { Button } from '../ui/button.js';
import { Banner } from './banner.js';

/** Shown for as long as edits go to the masterlist, or it has been edited. */
export function MasterlistCopy(): ReactNode {
  const { masterlist, originalMasterlist } = useSite(({ history }) => history.present);
  const isAimed = useSite(({ aim }) => aim === 'masterlist');
  const isEdited = IS_SERVED ? masterlist?.served === false : originalMasterlist !== undefined;
  if (!masterlist || !(isAimed || isEdited)) return null;
  const aim = isAimed
    ? 'Edits go to a copy of the masterlist.'
    : 'This order is sorted by your copy of the masterlist, and edits go to your userlist.';
  const other = isAimed ? 'userlist' : 'masterlist';
  return (
    <Banner
      tone="info"
      text={`${aim}${IS_SERVED ? ' The copy lasts until you close this tab, and its order cannot be applied.' : ''}`}
    >
      <Button icon={Download} onClick={() => downloadFile(masterlist)}>
        Download the masterlist
      </Button>
      <Button onClick={() => useSite.setState({ aim: other, shownFile: other })}>
        {isAimed ? 'Back to my userlist' : 'Edit the copy'}
      </Button>
      {isEdited && <Button onClick={discardMasterlistCopy}>Discard the copy</Button>}
    </Banner>
  );
}
