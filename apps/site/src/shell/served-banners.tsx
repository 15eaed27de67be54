import { counted } from '@loadstone/model/internal';
import { CloudDownload, Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { inTurn } from '../state/connection.js';
import { downloadFile } from '../state/download.js';
import { cancelUpdate, chooseSetup, updateMasterlist } from '../state/game-actions.js';
import { discardMoves, save, settleUserlist } from '../state/server-session.js';
import { holdsUnsavedText } from '../state/start.js';
import { currentWorkspace, notify, openDialog, type SiteState, useSite } from '../state/store.js';
import { Button } from '../ui/button.js';
import { Spinner } from '../ui/pending.js';
import { asSentence, visible } from '../ui/text.js';
import { Banner } from './banner.js';

const MONTH_MS = 31 * 86_400_000;

function Unsaved(): ReactNode {
  const saving = useSite((state) => state.saving);
  if (saving.state !== 'failed') return null;
  return (
    <Banner text={`Your last changes are not saved: ${visible(saving.reason)}.`}>
      <Button onClick={() => inTurn(save)}>Try again</Button>
      <Button icon={Download} onClick={() => downloadFile(currentWorkspace().userlist)}>
        Download my version
      </Button>
    </Banner>
  );
}

function OutsideChange(): ReactNode {
  const rival = useSite((state) => state.rival);
  if (!rival) return null;
  const shown = rival.mine === undefined ? 'You see yours, which is not saved over it.' : 'You see that version.';
  return (
    <Banner
      tone="error"
      text={`The userlist was changed outside this page, and lacks changes that you made here. ${shown}`}
    >
      <Button onClick={() => settleUserlist('mine')}>Keep mine</Button>
      <Button onClick={() => settleUserlist('theirs')}>Take theirs</Button>
      {rival.canMerge && <Button onClick={() => settleUserlist('merge')}>Merge</Button>}
    </Banner>
  );
}

function OtherProfile(): ReactNode {
  const profile = useSite(({ session }) => session?.setup?.profile);
  const passed = useSite(({ passedProfile }) => passedProfile);
  const selected = profile?.selected;
  if (!selected || selected.id === passed) return null;
  const follow = async (): Promise<void> => {
    // The chooser warns of what would be lost.
    if (holdsUnsavedText(useSite.getState())) return openDialog({ kind: 'games' });
    const { ok, summary, diagnostics } = await chooseSetup({ id: selected.id });
    if (!ok) notify({ tone: 'refused', title: summary, diagnostics });
  };
  const text = `Mod Organizer 2 has the profile "${selected.name}" selected. This page shows and writes "${profile.name}".`;
  return (
    <Banner text={visible(text)}>
      <Button onClick={follow}>Switch to {visible(selected.name)}</Button>
      <Button onClick={() => useSite.setState({ passedProfile: selected.id })}>Stay here</Button>
    </Banner>
  );
}

function isMasterlistDamaged({ session, analysis }: SiteState): boolean {
  const { masterlist, prelude } = session?.setup ?? {};
  const errors = analysis?.problems.filter(({ severity }) => severity === 'error') ?? [];
  const isInIt = (file?: string): boolean => file !== undefined && [masterlist?.path, prelude?.path].includes(file);
  return (
    masterlist?.text.trim() === '' ||
    (analysis?.unreadable === true && errors.some(({ diagnostics }) => diagnostics.some(({ file }) => isInIt(file))))
  );
}

function MasterlistState(): ReactNode {
  const { masterlist, canUpdate, download } = useSite(({ session }) => session?.setup) ?? {};
  const isDamaged = useSite(isMasterlistDamaged);
  if (download === 'running') {
    const text = (
      <span className="rechecking" role="status">
        <Spinner /> Downloading the masterlist…
      </span>
    );
    return (
      <Banner tone="info" text={text}>
        <Button onClick={cancelUpdate}>Cancel</Button>
      </Banner>
    );
  }
  const update = (
    <Button icon={CloudDownload} tone={masterlist && !isDamaged ? undefined : 'primary'} onClick={updateMasterlist}>
      {masterlist ? 'Update the masterlist' : 'Download the masterlist'}
    </Button>
  );
  if (download) {
    const cause = download.diagnostics[0]?.message;
    return (
      <Banner tone="error" text={visible(`${download.summary}${cause ? ` ${asSentence(cause)}.` : ''}`)}>
        {update}
        <Button onClick={cancelUpdate}>Not now</Button>
      </Banner>
    );
  }
  if (!canUpdate) return null;
  if (isDamaged) return <Banner text="The masterlist is damaged. Updating it gets a new copy.">{update}</Banner>;
  if (masterlist && Date.now() - Date.parse(masterlist.modified) < MONTH_MS) return null;
  const text = masterlist
    ? 'The masterlist is more than a month old, so it may not know your newest mods.'
    : "There is no masterlist yet. It holds the community's rules and warnings, and a good sort needs it.";
  return (
    <Banner text={text} tone={masterlist && 'info'}>
      {update}
    </Banner>
  );
}

/** It stands in the bottom bar, since a banner that came with the first move would shift the list under the pointer. */
export function PendingNote(): ReactNode {
  const plugins = useSite(({ history }) => history.present.pending?.plugins);
  if (!plugins) return null;
  return (
    <div className="pending-note">
      {counted(plugins.length, 'move')} not applied yet
      <Button onClick={discardMoves}>Discard</Button>
    </div>
  );
}

/** Where the page and the disk differ, and what the set-up lacks. */
export function ServedBanners(): ReactNode {
  return (
    <>
      <Unsaved />
      <OutsideChange />
      <OtherProfile />
      <MasterlistState />
    </>
  );
}
