import type { Machine } from '@loadstone/game';
import type { Game } from '@loadstone/model';
import type { Pair } from '../storage/downloads.js';

const OFFICIAL_SOURCE = 'https://raw.githubusercontent.com/loot';
/** LOOT's repositories name their branches after the version of the metadata syntax. */
const BRANCH = 'v0.29';

/** Where to download from, and how long to wait. */
export interface UpdateOptions {
  /** A mirror laid out as `REPOSITORY/BRANCH/FILE`. */
  readonly source?: string;
  readonly masterlistUrl?: string;
  readonly preludeUrl?: string;
  /** For each file, in seconds. 60 unless given. */
  readonly timeout?: number;
  /** Cancels the download. Nothing is replaced after it has aborted. */
  readonly signal?: AbortSignal | undefined;
}

/** The options win over a source that the user chose in LOOT, and that over `LOADSTONE_SOURCE` and the official one. */
export function findAddresses(
  game: Game,
  options: UpdateOptions,
  chosen: Partial<Pair<string>>,
  { env }: Machine,
): Pair<string> {
  const source = (options.source ?? (env.LOADSTONE_SOURCE || OFFICIAL_SOURCE)).replace(/\/+$/, '');
  const { masterlist, prelude } = options.source === undefined ? chosen : {};
  return {
    masterlist:
      options.masterlistUrl ?? masterlist ?? `${source}/${game.masterlistRepository}/${BRANCH}/masterlist.yaml`,
    prelude: options.preludeUrl ?? prelude ?? `${source}/prelude/${BRANCH}/prelude.yaml`,
  };
}
