import type { Diagnostic, HiddenFinding } from '@loadstone/model';
import type { InstallFacts } from '../check/install-facts.js';
import type { CurationFile } from '../curating/curation-file.js';
import type { Layer } from '../load/load-layer.js';
import type { Metadata } from '../load/load-metadata.js';
import type { LoadOrder } from '../load/load-order.js';

/** All that a use case knows beside the metadata. */
export interface Surroundings {
  readonly loadOrder?: LoadOrder;
  /** Given only for an install. */
  readonly facts?: InstallFacts;
  /** For the metadata's messages, as `ll` or `ll_CC`. English unless given. */
  readonly language?: string;
  /** What was wrong as the game was found and its plugins were read. */
  readonly diagnostics?: readonly Diagnostic[];
  /** What a player should know before trusting an order, such as that the masterlist is old. */
  readonly advice?: readonly Diagnostic[];
  /** The masterlist that this one replaced. It is asked for only where a userlist may have lost a group. */
  readonly oldMasterlist?: () => Layer | undefined;
  /** The mod manager's other profiles that share the userlist. */
  readonly otherProfiles?: readonly string[];
  /** Where this profile could keep a userlist of its own. */
  readonly profileUserlist?: string;
  /** The profile's `loadstone.yaml`, whether it exists yet or not. Set it through `withCuration`. */
  readonly curationFile?: CurationFile;
  /** Whether Vortex manages the game, and reads another `loadstone.yaml` than this. */
  readonly isCurationUnseenByVortex?: boolean;
  /** The messages that the user has hidden in LOOT. */
  readonly hiddenInLoot?: readonly HiddenFinding[];
  /** Whether edits go to Vortex's own userlist. */
  readonly isVortexUserlist?: boolean;
}

/** What a use case works on. */
export interface Situation extends Surroundings {
  readonly metadata: Metadata;
}

/** A use case that had nothing to give. The diagnostics say why. */
export interface Unanswered {
  readonly ok: false;
  readonly diagnostics: readonly Diagnostic[];
}

/** What was wrong with the inputs as they were read. */
export function inputProblems({ diagnostics = [], metadata }: Situation): Diagnostic[] {
  return [...diagnostics, ...metadata.diagnostics];
}
