import type { Origin, SourceLocation } from '@loadstone/model';

export type TierName = 'master' | 'non-master' | 'blueprint-master';

interface Pair {
  readonly earlier: string;
  readonly later: string;
}

/** A statement in a metadata file. The pair are groups for `group-after`, and plugins otherwise. */
export interface MetadataLink extends Pair, Origin {
  readonly kind: 'requirement' | 'load-after' | 'group-after';
}

/** A plugin's place in a group. It has no origin if the plugin is in `default` for want of another. */
export interface Membership {
  readonly group: string;
  readonly origin?: Origin;
}

export interface GroupPathLink extends Pair {
  readonly kind: 'group';
  readonly earlierIn: Membership;
  readonly laterIn: Membership;
  readonly path: readonly MetadataLink[];
}

export interface OverlapLink extends Pair {
  readonly kind: 'overlap';
  readonly of: 'records' | 'assets';
  /** How many they have in common. */
  readonly shared: number;
  /** Overrides, or assets. The plugin with more loads first. */
  readonly earlierCount: number;
  readonly laterCount: number;
}

export interface TierLink extends Pair {
  readonly kind: 'tier';
  readonly earlierTier: TierName;
  readonly laterTier: TierName;
}

/** A rule that the game imposes. */
export interface GameLink extends Pair {
  readonly kind: 'master' | 'early-loader';
  /** Set when the early loader is one of the `primaryPlugins`. */
  readonly primary?: boolean;
}

/** One rule that puts `earlier` before `later`. */
export type Link = MetadataLink | GroupPathLink | OverlapLink | TierLink | GameLink;

export function isUserLink(link: Link): link is MetadataLink {
  return 'layer' in link && link.layer > 0;
}

export function metadataLink(
  kind: MetadataLink['kind'],
  earlier: string,
  later: string,
  { layer = 0, location }: { readonly layer?: number; readonly location?: SourceLocation },
): MetadataLink {
  return location ? { kind, earlier, later, layer, location } : { kind, earlier, later, layer };
}
