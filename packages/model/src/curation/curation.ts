import { foldName } from '../plugins/names.js';

/** A pair of plugins whose order the masterlist's `after` or `req` is not to decide. */
export interface IgnoredRule {
  readonly plugin: string;
  readonly after: string;
}

/** A finding to hide: a metadata message by its `text`, or one of Loadstone's own by its `code`. */
export interface HiddenFinding {
  /** Unset for a finding about no plugin in particular. */
  readonly plugin?: string;
  /** The message's whole CommonMark text, in any of its languages. */
  readonly text?: string;
  readonly code?: string;
  /** The other file that the finding concerns, if there is one. */
  readonly other?: string;
}

/** The choices for one profile that LOOT's format cannot hold, as `loadstone.yaml` has them. */
export interface Curation {
  /** The plugins that keep their order among themselves, in the order that they had when they were frozen. */
  readonly frozen: readonly string[];
  readonly ignore: readonly IgnoredRule[];
  readonly hide: readonly HiddenFinding[];
  /** A list's own userlists, relative to the file. They lie under the player's. */
  readonly userlists: readonly string[];
}

/** What an absent or empty `loadstone.yaml` says. */
export const NO_CURATION: Curation = /* @__PURE__ */ Object.freeze({ frozen: [], ignore: [], hide: [], userlists: [] });

/** Equal for two entries of `ignore` that mean the same. */
export function ignoredRuleKey({ plugin, after }: IgnoredRule): string {
  return `${foldName(plugin)}/${foldName(after)}`;
}

/** Equal for two entries of `hide` that mean the same. */
export function hiddenFindingKey({ plugin = '', text, code, other = '' }: HiddenFinding): string {
  return JSON.stringify([foldName(plugin), text ?? [code, foldName(other)]]);
}
