import { CloudDownload, Download } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Stop } from '../engine/engine.js';
import { IS_SERVED } from '../engine/server.js';
import { refreshAnalysis } from '../state/analysis-runner.js';
import { downloadFile } from '../state/download.js';
import { updateMasterlist } from '../state/game-actions.js';
import { inTurn, save, takeServedUserlist } from '../state/server-session.js';
import { currentWorkspace, useSite } from '../state/store.js';
import { Button } from '../ui/button.js';
import { FilePicker } from '../ui/file-picker.js';
import { visible } from '../ui/text.js';
import { lacksFiles } from '../workspace/workspace.js';
import { Banner } from './banner.js';
import { BrowserBanners } from './browser-banners.js';
import { MasterlistCopy } from './masterlist-copy.js';

const MONTH_MS = 31 * 86_400_000;

function DownloadUserlist(): ReactNode {
  return (
    <Button icon={Download} onClick={() => downloadFile(currentWorkspace().userlist)}>
      Download my version
    </Button>
  );
}

function Stopped({ stop }: { stop: Stop }): ReactNode {
  if (stop.reason === 'gone')
    return <Banner tone="error" text="Loadstone is no longer running. Start it again, and it opens a new page." />;
  const text = stop.reason === 'failed' ? `Loadstone could not finish: ${visible(stop.message)}.` : 'Cancelled.';
  const hasFiles = !IS_SERVED || useSite.getState().session?.setup;
  return (
    <Banner tone="error" text={text}>
      {hasFiles && <Button onClick={refreshAnalysis}>Run again</Button>}
    </Banner>
  );
}

function Unsaved(): ReactNode {
  const saving = useSite((state) => state.saving);
  if (saving.state === 'failed') {
    return (
      <Banner text={`Your last changes are not saved: ${visible(saving.reason)}.`}>
        <Button onClick={() => inTurn(save)}>Try again</Button>
        <DownloadUserlist />
      </Banner>
    );
  }
  if (saving.state !== 'conflict') return null;
  return (
    <Banner
      tone="error"
      text="The userlist was changed outside this page, so your last changes were not saved over it."
    >
      <DownloadUserlist />
      <Button onClick={takeServedUserlist}>Load the changed file</Button>
    </Banner>
  );
}

function MasterlistNeed(): ReactNode {
  const setup = useSite(({ session }) => session?.setup);
  const workspace = useSite(({ history }) => history.present);
  const isBusy = useSite(({ working }) => working !== undefined);
  if (!IS_SERVED) {
    if (workspace.masterlist || workspace.preset || lacksFiles(workspace)) return null;
    const text = (
      <>
        No masterlist yet, so only your own rules are used. LOOT keeps one under <code>%LOCALAPPDATA%\LOOT\games</code>.
      </>
    );
    return (
      <Banner text={text}>
        <FilePicker target="masterlist">Open</FilePicker>
      </Banner>
    );
  }
  const { masterlist, canUpdate } = setup ?? {};
  if (!canUpdate || (masterlist && Date.now() - Date.parse(masterlist.modified) < MONTH_MS)) return null;
  const text = masterlist
    ? 'The masterlist is more than a month old, so it may not know your newest mods.'
    : "There is no masterlist yet. It holds the community's rules and warnings, and a good sort needs it.";
  return (
    <Banner text={text} tone={masterlist && 'info'}>
      <Button
        icon={CloudDownload}
        tone={masterlist ? undefined : 'primary'}
        disabled={isBusy}
        onClick={updateMasterlist}
      >
        {masterlist ? 'Update the masterlist' : 'Download the masterlist'}
      </Button>
    </Banner>
  );
}

/** What holds for the whole page, for as long as it does. */
export function Banners(): ReactNode {
  const stop = useSite((state) => state.stop);
  const isPreview = useSite(({ analysis, history }) => analysis?.namesOnly && !lacksFiles(history.present));
  const isServedPreview = useSite(({ analysis }) => IS_SERVED && analysis?.namesOnly);
  return (
    <section className="banners" aria-label="Notices">
      {stop && <Stopped stop={stop} />}
      {IS_SERVED ? <Unsaved /> : <BrowserBanners />}
      <MasterlistNeed />
      <MasterlistCopy />
      {(isPreview || isServedPreview) && (
        <Banner text="A preview from names alone, without masters or overlaps. It is not an order to play with." />
      )}
    </section>
  );
}
