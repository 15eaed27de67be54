import type { Diagnostic, HiddenFinding, Remedy, SourceLocation } from '@loadstone/model';
import type { Link, PairExplanation, PluginExplanation } from '@loadstone/sorter';
import type { Problem } from '../check/index.js';
import type { ListedIgnoredRule } from '../curating/index.js';
import type { ListedRule } from '../rules/index.js';
import type { PluginCard } from '../show/index.js';
import type { Fix } from './edit.js';

/** One group in the graph. */
export interface GroupView {
  readonly name: string;
  readonly description: string;
  readonly owner: 'built-in' | 'masterlist' | 'user' | 'missing';
  readonly inCycle: boolean;
  /** Installed plugins, or without a plugin list the entries of the files. */
  readonly members: readonly string[];
  readonly definitions: readonly SourceLocation[];
}

/** One link in the graph. */
export interface LinkView {
  readonly earlier: string;
  readonly later: string;
  /** `masterlist` even if the userlist repeats it, since the user cannot take it away. */
  readonly owner: 'masterlist' | 'user';
  readonly inCycle: boolean;
  readonly statements: readonly SourceLocation[];
}

/** The groups and their links, for drawing. */
export interface GraphView {
  /** In load order, then the missing ones. */
  readonly groups: readonly GroupView[];
  readonly links: readonly LinkView[];
}

/** One plugin in the sorted order. */
export interface OrderRow {
  readonly name: string;
  readonly group: string;
  /** From 0, as is `from`, its position in the game now. */
  readonly position: number;
  readonly from: number;
  /** Set if it is among the fewest moves that give the new order. */
  readonly moved?: boolean;
  /** The game's, in hexadecimal. */
  readonly index?: string;
  readonly master?: boolean;
  readonly light?: boolean;
  readonly inactive?: boolean;
  /** Set if a userlist has an entry for it, or a rule that names it. */
  readonly mine?: boolean;
  readonly frozen?: boolean;
  /** Set if other plugins are frozen and it is not, so that a sort places it among them. */
  readonly isNew?: boolean;
  /** Set if it is moved, and gains or loses a record or an archived file. */
  readonly decisive?: boolean;
}

/** One cause, with the edits that would mend it. */
export interface ProblemView extends Omit<Problem, 'diagnostics'> {
  /** What it says of the files' own lines. Empty for a finding about mods. */
  readonly diagnostics: readonly Diagnostic[];
  /** Best first. */
  readonly fixes: readonly Fix[];
  readonly missingGroup?: string;
  /** What else can be done, such as downloading a masterlist. Those that are edits are in `fixes` too. */
  readonly remedies?: readonly Remedy[];
  /** What to hide, or to bring back, to do so with all of it. Absent if it cannot be hidden. */
  readonly findings?: readonly HiddenFinding[];
  readonly hidden?: boolean;
}

/** What the views show of one draft. */
export interface Analysis {
  readonly graph: GraphView;
  /** Absent without plugins, or if errors stop the sort. */
  readonly rows?: readonly OrderRow[];
  /** Those met while reading and sorting. A review has the rest too. */
  readonly problems: readonly ProblemView[];
  /** Whether the metadata has errors of its own, so that the graph may lack groups. */
  readonly unreadable: boolean;
  /** Whether the order is only a preview, for want of the plugins' masters and overlaps. */
  readonly namesOnly: boolean;
  /** Whether so many plugins move that freezing is worth offering. */
  readonly movesMany?: boolean;
}

/** `guess` words a link that rests on one, as those from a list of names may. */
export type Reason = Link & { readonly guess?: string };

/** Why two plugins load in their order. */
export interface PairView extends PairExplanation {
  readonly chain: readonly Reason[];
}

/** One plugin's card, with its reasons, rules and problems. */
export interface PluginView {
  readonly card: PluginCard;
  /** Absent if the plugins do not sort. */
  readonly why?: Omit<PluginExplanation, 'follows' | 'precedes'> & Record<'follows' | 'precedes', readonly Reason[]>;
  /** Why it moved, if it did, as the end of a sentence that starts "Moved". */
  readonly move?: string;
  /** The userlists' rules that apply to it or name it. */
  readonly rules: readonly ListedRule[];
  /** The masterlist's rules about it that are ignored. */
  readonly ignored?: readonly ListedIgnoredRule[];
  readonly problems: readonly ProblemView[];
}
