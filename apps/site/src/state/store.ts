import type { GroupPair } from '@loadstone/core';
import type { Diagnostic, SourceLocation } from '@loadstone/model';
import { create } from 'zustand';
import type { Analysis, Finding } from '../engine/analysis.js';
import type { Stop } from '../engine/engine-client.js';
import type { History } from '../workspace/history.js';
import { FIRST_PRESET, workspaceOf } from '../workspace/presets.js';
import type { Role, Workspace } from '../workspace/workspace.js';

export type Selection =
  | { readonly kind: 'group'; readonly name: string }
  | ({ readonly kind: 'link' } & GroupPair)
  | { readonly kind: 'plugins'; readonly names: readonly string[] };

export type Dialog =
  | { readonly kind: 'files' }
  | { readonly kind: 'add'; readonly after?: string }
  | { readonly kind: 'rename' | 'describe' | 'remove'; readonly name: string };

export type View = 'graph' | 'order' | 'yaml';

export interface Notice {
  readonly tone: 'done' | 'refused';
  readonly title: string;
  readonly diagnostics?: readonly Diagnostic[];
  readonly undoable?: boolean;
}

export interface SiteState {
  readonly history: History;
  readonly saving: 'saved' | 'saving' | 'failed';
  readonly analysis?: Analysis;
  /** The workspace that `analysis` is of. It lags behind the present one while the worker runs. */
  readonly analysed?: Workspace;
  /** The findings of the slower checks, beyond those of the analysis. */
  readonly review?: { readonly of: Workspace; readonly findings: readonly Finding[] };
  readonly busy: boolean;
  readonly stop?: Stop;
  readonly selection?: Selection;
  /** The group from which a link is being made. */
  readonly linkingFrom?: string;
  readonly dialog?: Dialog;
  readonly notice?: Notice;
  /** The one view shown on a narrow screen, or while `enlarged`. */
  readonly view: View;
  readonly enlarged: boolean;
  readonly sidebar: 'details' | 'problems';
  readonly shownFile: Role;
  /** A place for the editor to scroll to. */
  readonly revealed?: SourceLocation;
}

export const useSite = create<SiteState>(() => ({
  history: { past: [], present: workspaceOf(FIRST_PRESET), future: [] },
  saving: 'saved',
  busy: false,
  view: 'graph',
  enlarged: false,
  sidebar: 'details',
  shownFile: 'userlist',
}));

export function currentWorkspace(): Workspace {
  return useSite.getState().history.present;
}

export function notify(notice: Notice | undefined): void {
  useSite.setState({ notice });
}

export function openDialog(dialog: Dialog | undefined): void {
  useSite.setState({ dialog });
}
