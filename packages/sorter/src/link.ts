import type { Origin, SourceLocation } from '@loadstone/model';

/** The parts of a load order, which the game loads one after another. */
export type TierName = 'master' | 'non-master' | 'blueprint-master';

interface Pair {
  readonly earlier: string;
  readonly later: string;
}

/** A statement in a metadata file. The pair are groups for `group-after`, and plugins otherwise. */
export interface MetadataLink extends Pair, Origin {
  readonly kind: 'requirement' | 'load-after' | 'group-after';
  /** Set when the rule was given with no `layer`, so that it is from neither a masterlist nor a userlist. */
  readonly unlayered?: true;
}

/**
 * Two frozen plugins, which keep their order. Tell it by `isFrozenLink`. To a program that does not know of freezing
 * it looks like a user's `after` rule with no location, which is the nearest thing.
 */
export interface FrozenLink extends MetadataLink {
  readonly kind: 'load-after';
  readonly frozen: true;
}

/** A plugin's place in a group. It has no origin if the plugin is in `default` for want of another. */
export interface Membership {
  readonly group: string;
  readonly origin?: Origin;
}

/** Two plugins that their groups put in order. `path` leads from one group to the other. */
export interface GroupPathLink extends Pair {
  readonly kind: 'group';
  readonly earlierIn: Membership;
  readonly laterIn: Membership;
  readonly path: readonly MetadataLink[];
}

/** Two plugins that hold some of the same records or assets. */
export interface OverlapLink extends Pair {
  readonly kind: 'overlap';
  readonly of: 'records' | 'assets';
  /** How many they have in common. */
  readonly shared: number;
  /** Overrides, or assets. The plugin with more loads first. */
  readonly earlierCount: number;
  readonly laterCount: number;
}

/** Two plugins in different tiers. */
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
export type Link = MetadataLink | FrozenLink | GroupPathLink | OverlapLink | TierLink | GameLink;

/** Whether the reason is that both plugins are frozen. */
export function isFrozenLink(link: Link): link is FrozenLink {
  return 'frozen' in link;
}

/** The reason for the order of two frozen plugins. */
export function frozenLink(earlier: string, later: string): FrozenLink {
  return { kind: 'load-after', earlier, later, layer: 1, frozen: true };
}

export function isUserLink(link: Link): link is MetadataLink {
  return 'layer' in link && link.layer > 0;
}

export function metadataLink(
  kind: MetadataLink['kind'],
  earlier: string,
  later: string,
  { layer, location }: { readonly layer?: number; readonly location?: SourceLocation },
): MetadataLink {
  const link: MetadataLink =
    layer === undefined ? { kind, earlier, later, layer: 0, unlayered: true } : { kind, earlier, later, layer };
  return location ? { ...link, location } : link;
}
