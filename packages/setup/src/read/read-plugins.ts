import { answerFrom, type InstallFacts, type LoadOrder, readLoadOrder } from '@loadstone/core';
import {
  type ContentOptions,
  findInterruptedWrite,
  type Install,
  openInstall,
  readPluginContents,
} from '@loadstone/game';
import type { Diagnostic, Game } from '@loadstone/model';
import type { SourceFile } from '@loadstone/yaml';
import { noteOtherCopies } from '../advice.js';
import type { FoundInstall } from '../find/find-install.js';
import { thisMachine } from '../options.js';
import { backupsFolder } from '../storage/own-folders.js';
import { doubtFolders } from './doubt-folders.js';
import { factsOf } from './install-facts.js';

/** Only ordering needs the plugins' records and assets. */
export type Depth = 'headers' | 'contents';

/** The plugins of a set-up, from an install, a list or a snapshot. */
export interface Plugins {
  readonly loadOrder: LoadOrder;
  /** Absent for a list or a snapshot. */
  readonly install?: Install;
  /** For `core`'s checks and cards. Absent without an install. */
  readonly facts?: InstallFacts;
  /** @deprecated These are `loadOrder.faults` and `loadOrder.findings`. */
  readonly findings: readonly Diagnostic[];
  /** The same as `loadOrder.gaps`. */
  readonly gaps: readonly Diagnostic[];
}

/** The plugins as they were read, or why they could not be. */
export type PluginReading =
  | ({ readonly ok: true; readonly diagnostics: readonly Diagnostic[] } & Plugins)
  /** With `not-found`, the last diagnostic names the folder. */
  | { readonly ok: false; readonly reason: 'not-found' | 'invalid'; readonly diagnostics: readonly Diagnostic[] };

function readingOf(loadOrder: LoadOrder, diagnostics: readonly Diagnostic[], install?: Install): PluginReading {
  const { gaps = [], faults = [], findings = [] } = loadOrder;
  const facts = install && factsOf(install);
  return { ok: true, loadOrder, install, facts, diagnostics, gaps, findings: [...faults, ...findings] };
}

export function readList(file: SourceFile, options: { game?: Game; codePage?: number }): PluginReading {
  const { loadOrder, diagnostics } = readLoadOrder(file, options);
  return loadOrder ? readingOf(loadOrder, diagnostics) : { ok: false, reason: 'invalid', diagnostics };
}

export function readInstall(found: FoundInstall, depth: Depth, contentOptions: ContentOptions): PluginReading {
  const opened = openInstall(found.options);
  if (!opened.ok) return opened;
  const { install } = opened;
  const { game, earlyLoaders, primaryPlugins, lockedPlugins, faults, environment } = install;
  const contents = depth === 'contents' ? readPluginContents(install, contentOptions) : undefined;
  const backups = backupsFolder(found.options.machine ?? thisMachine());
  const doubts = [...findInterruptedWrite(backups, install), ...doubtFolders(found, install)];
  const gaps = [...doubts, ...install.gaps, ...(contents?.gaps ?? [])];
  const read = [...opened.diagnostics, ...(contents?.diagnostics ?? [])];
  const told = new Set([...gaps, ...(faults ?? [])].map(({ message }) => message));
  const loadOrder = {
    game,
    plugins: (contents ?? install).plugins,
    earlyLoaders,
    primaryPlugins,
    lockedPlugins,
    unplacedPlugins: install.unplacedPlugins,
    inheritedFrom: install.inheritedFrom,
    isAmbiguous: opened.diagnostics.some(({ meaning }) => meaning === 'lists-disagree'),
    gaps,
    faults,
    findings: contents?.kindDiagnostics,
    warnings: read.filter(({ severity, message }) => severity === 'warning' && !told.has(message)),
    answer: answerFrom(environment),
  };
  return readingOf(loadOrder, [...noteOtherCopies(found), ...doubts, ...read], install);
}
