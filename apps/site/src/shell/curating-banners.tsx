import { counted } from '@loadstone/model/internal';
import { Snowflake, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { IS_SERVED } from '../engine/server.js';
import { curate, discardAdopted } from '../state/curating.js';
import { isAnalysed, useSite } from '../state/store.js';
import { Button, IconButton } from '../ui/button.js';
import { visible } from '../ui/text.js';
import { lacksFiles } from '../workspace/workspace.js';
import { Banner } from './banner.js';

function Adopted(): ReactNode {
  const like = useSite(({ history }) => history.present.like);
  if (!like) return null;
  const name = like === 'frozen' ? 'the order that was frozen' : visible(like.name);
  return (
    <Banner
      tone="info"
      text={`This follows ${name}, with your other plugins placed.${IS_SERVED ? ' It is not applied yet.' : ''}`}
    >
      <Button onClick={discardAdopted}>Discard it</Button>
    </Banner>
  );
}

function ManyMoves(): ReactNode {
  const rows = useSite(({ analysis, history: { present }, parked }) => {
    const isOwn = !parked && (IS_SERVED || !lacksFiles(present));
    return isOwn && analysis?.movesMany && !present.pending && !present.arranged ? analysis.rows : undefined;
  });
  const isCurrent = useSite(isAnalysed);
  const [isDismissed, setDismissed] = useState(false);
  if (!rows || isDismissed) return null;
  const moves = rows.filter(({ moved }) => moved).length.toLocaleString('en');
  return (
    <Banner
      tone="info"
      text={`Sorting moves ${moves} of ${counted(rows.length, 'plugin')}. If someone arranged this order, freeze it, and a sort will place only new plugins.`}
    >
      <Button icon={Snowflake} disabled={!isCurrent} onClick={() => curate({ kind: 'freeze' })}>
        Freeze the current order
      </Button>
      <IconButton icon={X} label="Do not offer freezing" onClick={() => setDismissed(true)} />
    </Banner>
  );
}

/** Says that the order on show is adopted, or that a sort would undo one that someone may have arranged. */
export function CuratingBanners(): ReactNode {
  return (
    <>
      <Adopted />
      <ManyMoves />
    </>
  );
}
