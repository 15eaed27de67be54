import type { GroupPair, NamedOrder } from '@loadstone/core';
import type { Analysis, Fix, ProblemView, Session } from '@loadstone/core/workbench';
import type { Diagnostic, SourceLocation } from '@loadstone/model';
import type { Move } from '@loadstone/sorter';
import { create } from 'zustand';
import type { Stop } from '../engine/engine.js';
import { type History, startHistory } from '../workspace/history.js';
import { EMPTY_WORKSPACE, type Role, type Workspace } from '../workspace/workspace.js';

export type Selection =
  | { readonly kind: 'group'; readonly name: string }
  | ({ readonly kind: 'link' } & GroupPair)
  | { readonly kind: 'plugins'; readonly names: readonly string[] };

export type Dialog =
  | { readonly kind: 'files' | 'keep' | 'paste' | 'preview' | 'apply' | 'games' | 'backups' | 'userlists' | 'keys' }
  | { readonly kind: 'replace'; readonly doubts: readonly string[]; readonly replace: () => void }
  | { readonly kind: 'compare'; readonly order?: NamedOrder; readonly refusal?: readonly Diagnostic[] }
  | { readonly kind: 'add'; readonly after?: string }
  | { readonly kind: 'rename' | 'describe' | 'remove'; readonly name: string };

export type View = 'order' | 'groups' | 'problems';

export interface Notice {
  readonly tone: 'done' | 'refused';
  readonly title: string;
  readonly diagnostics?: readonly Diagnostic[];
  readonly fixes?: readonly Fix[];
  /** The last step of the history, or the write that made a backup. */
  readonly undoes?: 'edit' | { readonly backup: number };
  /** Set if it is followed by what moved in the list. `returns` are moves back to where the game has them. */
  readonly tells?: 'moves' | 'returns' | 'nothing';
  /** The plugins that the edit was about. */
  readonly about?: readonly string[];
}

/** A plugin is shown if it passes them all. */
export interface Filters {
  readonly query: string;
  readonly moved?: boolean;
  readonly problems?: boolean;
  readonly mine?: boolean;
  readonly inactive?: boolean;
  readonly frozen?: boolean;
  readonly isNew?: boolean;
  readonly decisive?: boolean;
  readonly group?: string;
  /** A set of plugins picked out elsewhere, such as those that overlap one. */
  readonly only?: { readonly label: string; readonly names: readonly string[] };
}

export type Saving =
  { readonly state: 'saved' | 'saving' | 'conflict' } | { readonly state: 'failed'; readonly reason: string };

export interface SiteState {
  readonly history: History;
  /** The user's own work, while an example is shown in its place. */
  readonly parked?: History;
  /** What a tab of an earlier release has saved beside it. */
  readonly olderWork?: History;
  readonly saving: Saving;
  /** What the server has open, if the page is served. */
  readonly session?: Session;
  /** Set while another program's userlist lacks the page's changes. `mine` is set if theirs is shown in its place. */
  readonly rival?: { readonly canMerge: boolean; readonly mine?: string; readonly theirs?: string };
  /** The profile that Mod Organizer 2 has selected, once the user has declined to follow it. */
  readonly passedProfile?: string;

  readonly analysis?: Analysis;
  /** The workspace that `analysis` is of. It lags behind the present one while the engine runs. */
  readonly analysed?: Workspace;
  readonly review?: { readonly of: Workspace; readonly problems: readonly ProblemView[] };
  /** What the notice's change moved, if there was an order before it and after. */
  readonly lastMoves?: readonly Move[];
  /** What is being waited for, other than the analysis. */
  readonly working?: { readonly label: string; readonly canCancel: boolean };
  readonly stop?: Stop;

  readonly view: View;
  readonly filters: Filters;
  readonly selection?: Selection;
  /** The group from which a link is being made. */
  readonly linkingFrom?: string;
  readonly dialog?: Dialog;
  readonly notice?: Notice;
  /** The file that edits go to. */
  readonly aim: 'userlist' | 'masterlist';
  readonly showsYaml: boolean;
  readonly shownFile: Role;
  /** A place for the editor to scroll to. */
  readonly revealed?: SourceLocation;
}

export const NO_FILTERS: Filters = { query: '' };

/** What makes no sense once other files are shown. */
export const FRESH_START = {
  analysis: undefined,
  analysed: undefined,
  review: undefined,
  lastMoves: undefined,
  filters: NO_FILTERS,
  selection: undefined,
  linkingFrom: undefined,
  notice: undefined,
  aim: 'userlist',
  shownFile: 'userlist',
  revealed: undefined,
} as const satisfies Partial<SiteState>;

export const useSite = create<SiteState>(() => ({
  ...FRESH_START,
  history: startHistory(EMPTY_WORKSPACE),
  saving: { state: 'saved' },
  view: 'order',
  showsYaml: false,
}));

export function currentWorkspace(): Workspace {
  return useSite.getState().history.present;
}

export function isAnalysed({ analysed, history }: SiteState): boolean {
  return analysed === history.present;
}

export function notify(notice: Notice | undefined): void {
  useSite.setState({ notice, lastMoves: undefined });
}

export function openDialog(dialog: Dialog | undefined): void {
  useSite.setState({ dialog });
}

export function setFilters(changes: Partial<Filters>): void {
  useSite.setState(({ filters }) => ({ filters: { ...filters, ...changes } }));
}

export function showOnly(label: string, names: readonly string[]): void {
  useSite.setState({ view: 'order', filters: { ...NO_FILTERS, only: { label, names } } });
}

export async function whileWorking<T>(label: string, work: Promise<T>, canCancel = false): Promise<T> {
  const working = { label, canCancel };
  useSite.setState({ working });
  const result = await work;
  if (useSite.getState().working === working) useSite.setState({ working: undefined });
  return result;
}
