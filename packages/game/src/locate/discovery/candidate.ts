import type { Game } from '@loadstone/model';
import type { Store } from './store-listings.js';

/** A folder in which a store or the registry says that a game is. It may have been deleted since. */
export interface Candidate {
  readonly folder: string;
  /** Absent if the source does not say. */
  readonly store?: Store;
  /** Outside Windows: the Wine prefix in which the store runs this copy. */
  readonly prefix?: string | undefined;
}

/** One place to look. It reads nothing until it is asked, and nothing twice. */
export type Source = (game: Game) => Iterable<Candidate>;
