import type { ReactNode } from 'react';
import type { Stop } from '../engine/engine.js';
import { IS_SERVED } from '../engine/server.js';
import { refreshAnalysis } from '../state/analysis-runner.js';
import { useSite } from '../state/store.js';
import { Button } from '../ui/button.js';
import { FilePicker } from '../ui/file-picker.js';
import { visible } from '../ui/text.js';
import { lacksFiles } from '../workspace/workspace.js';
import { Banner } from './banner.js';
import { BrowserBanners } from './browser-banners.js';
import { CuratingBanners } from './curating-banners.js';
import { MasterlistCopy } from './masterlist-copy.js';
import { ServedBanners } from './served-banners.js';

function Stopped({ stop }: { stop: Stop }): ReactNode {
  if (stop.reason === 'gone')
    return (
      <Banner
        tone="error"
        text="Loadstone is not answering, and this page keeps trying. If it is no longer running, start it again."
      />
    );
  const text = stop.reason === 'failed' ? `Loadstone could not finish: ${visible(stop.message)}.` : 'Cancelled.';
  const hasFiles = !IS_SERVED || useSite.getState().session?.setup;
  return (
    <Banner tone="error" text={text}>
      {hasFiles && <Button onClick={refreshAnalysis}>Run again</Button>}
    </Banner>
  );
}

function MasterlistNeed(): ReactNode {
  const workspace = useSite(({ history }) => history.present);
  if (IS_SERVED || workspace.masterlist || workspace.preset || lacksFiles(workspace)) return null;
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

/** What holds for the whole page, for as long as it does. */
export function Banners(): ReactNode {
  const stop = useSite((state) => state.stop);
  const isPreview = useSite(({ analysis, history }) => analysis?.namesOnly && !lacksFiles(history.present));
  const isServedPreview = useSite(({ analysis }) => IS_SERVED && analysis?.namesOnly);
  return (
    <section className="banners" aria-label="Notices">
      {stop && <Stopped stop={stop} />}
      {IS_SERVED ? <ServedBanners /> : <BrowserBanners />}
      <MasterlistNeed />
      <MasterlistCopy />
      <CuratingBanners />
      {(isPreview || isServedPreview) && (
        <Banner text="A preview from names alone, without masters or overlaps. It is not an order to play with." />
      )}
    </section>
  );
}
