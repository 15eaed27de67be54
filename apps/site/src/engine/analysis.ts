import type { GroupEdit } from '@loadstone/core';
import type { Diagnostic, SourceLocation } from '@loadstone/model';
import type { PairExplanation, PluginExplanation } from '@loadstone/sorter';
import type { Ranking } from '../graph/rank-groups.js';

export interface GroupView {
  readonly name: string;
  readonly description: string;
  readonly owner: 'built-in' | 'masterlist' | 'user' | 'missing';
  readonly inCycle: boolean;
  /** Installed plugins, or without a plugin list the entries of the files. */
  readonly members: readonly string[];
  readonly definitions: readonly SourceLocation[];
}

export interface LinkView {
  readonly earlier: string;
  readonly later: string;
  /** `masterlist` even if the userlist repeats it, since the user cannot take it away. */
  readonly owner: 'masterlist' | 'user';
  readonly inCycle: boolean;
  readonly statements: readonly SourceLocation[];
}

export interface GraphView {
  /** In load order, then the missing ones. */
  readonly groups: readonly GroupView[];
  readonly links: readonly LinkView[];
  readonly ranking: Ranking;
}

export interface OrderRow {
  readonly name: string;
  readonly group: string;
  /** From 0. */
  readonly position: number;
  /** How many places later it now loads. Absent unless it is among the fewest moves that give the new order. */
  readonly shift?: number;
}

export interface Fix {
  readonly label: string;
  readonly edit: GroupEdit;
}

export interface Finding extends Diagnostic {
  readonly fixes?: readonly Fix[];
}

/** What the views show of one workspace, as plain data that can leave the worker. */
export interface Analysis {
  readonly graph: GraphView;
  /** Absent without a plugin list, or if errors stop the sort. */
  readonly rows?: readonly OrderRow[];
  readonly findings: readonly Finding[];
  /** Whether the metadata has errors of its own, so that the graph may lack groups. */
  readonly unreadable: boolean;
}

export type Why =
  | { readonly kind: 'plugin'; readonly plugin: PluginExplanation; readonly move?: string }
  | { readonly kind: 'pair'; readonly pair: PairExplanation };
