import { answerFrom, type InstallFacts, type LoadOrder, readLoadOrder } from '@loadstone/core';
import { type ContentOptions, type Install, openInstall, readPluginContents } from '@loadstone/game';
import type { Diagnostic, Game } from '@loadstone/model';
import type { SourceFile } from '@loadstone/yaml';
import type { FoundInstall } from '../find/find-install.js';
import { doubtFolders } from './doubt-folders.js';
import { factsOf } from './install-facts.js';

/** Only ordering needs the plugins' records and assets. */
export type Depth = 'headers' | 'contents';

export interface Plugins {
  readonly loadOrder: LoadOrder;
  /** Absent for a list or a snapshot. */
  readonly install?: Install;
  /** For `core`'s checks and cards. Absent without an install. */
  readonly facts?: InstallFacts;
  /** Faults that do not affect the order, and so are for `check` alone. One may restate a warning as an error. */
  readonly findings: readonly Diagnostic[];
  /** Why this may not be the whole picture. An order is not applied while there are any. */
  readonly gaps: readonly Diagnostic[];
}

export type PluginReading =
  | ({ readonly ok: true; readonly diagnostics: readonly Diagnostic[] } & Plugins)
  /** With `not-found`, the last diagnostic names the folder. */
  | { readonly ok: false; readonly reason: 'not-found' | 'invalid'; readonly diagnostics: readonly Diagnostic[] };

export function readList(file: SourceFile, options: { game?: Game; codePage?: number }): PluginReading {
  const { loadOrder, diagnostics } = readLoadOrder(file, options);
  return loadOrder
    ? { ok: true, loadOrder, diagnostics, findings: [], gaps: [] }
    : { ok: false, reason: 'invalid', diagnostics };
}

export function readInstall(found: FoundInstall, depth: Depth, contentOptions: ContentOptions): PluginReading {
  const opened = openInstall(found.options);
  if (!opened.ok) return opened;
  const { install } = opened;
  const { game, earlyLoaders, primaryPlugins, environment } = install;
  const contents = depth === 'contents' ? readPluginContents(install, contentOptions) : undefined;
  const doubts = doubtFolders(found, install);
  return {
    ok: true,
    install,
    facts: factsOf(install),
    loadOrder: {
      game,
      plugins: (contents ?? install).plugins,
      earlyLoaders,
      primaryPlugins,
      answer: answerFrom(environment),
    },
    diagnostics: [...doubts, ...opened.diagnostics, ...(contents?.diagnostics ?? [])],
    findings: [...install.faults, ...(contents?.kindDiagnostics ?? [])],
    gaps: [...doubts, ...install.gaps, ...(contents?.gaps ?? [])],
  };
}
