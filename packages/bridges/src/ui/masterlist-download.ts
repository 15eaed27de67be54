import type { ServedSetup, Verdict } from '@loadstone/core/workbench';
import { diagnoseError, type Setup } from '@loadstone/setup';

async function download(setup: Setup, signal: AbortSignal): Promise<Verdict> {
  const hasOne = setup.paths.masterlist !== undefined;
  const update = await setup.update({ signal });
  if (update.ok) {
    const news = `${hasOne ? 'Updated' : 'Downloaded'} the masterlist.`;
    const summary = update.changed === 'nothing' ? 'The masterlist is up to date.' : news;
    return { ok: true, summary, diagnostics: update.diagnostics };
  }
  if (signal.aborted) return { ok: true, summary: 'Cancelled the download.', diagnostics: [] };
  const cause = update.reason === 'invalid' ? 'The download is not a masterlist that loads' : 'The download failed';
  const summary = `${cause}, so sorting goes on ${hasOne ? 'with the masterlist you have' : 'without a masterlist'}.`;
  return { ok: false, summary, diagnostics: update.diagnostics };
}

/** One download at a time, which every page of the set-up sees and may cancel. */
export class MasterlistDownload {
  readonly #onChange: () => void;
  #running: { readonly verdict: Promise<Verdict>; readonly canceller: AbortController } | undefined;
  #failure: Verdict | undefined;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  get state(): ServedSetup['download'] {
    return this.#running ? 'running' : this.#failure;
  }

  /** Joins the download that is running, if there is one. */
  run(setup: Setup): Promise<Verdict> {
    if (this.#running) return this.#running.verdict;
    const canceller = new AbortController();
    const verdict = download(setup, canceller.signal)
      .catch((error): Verdict => ({ ok: false, summary: 'The download failed.', diagnostics: [diagnoseError(error)] }))
      .then((outcome) => {
        this.#running = undefined;
        this.#failure = outcome.ok ? undefined : outcome;
        this.#onChange();
        return outcome;
      });
    this.#running = { verdict, canceller };
    this.#onChange();
    return verdict;
  }

  /** Ends the download, or forgets the last one's failure. */
  cancel(): void {
    this.#running?.canceller.abort();
    this.#failure = undefined;
    this.#onChange();
  }
}
