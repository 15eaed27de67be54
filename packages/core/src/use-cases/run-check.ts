import { type Diagnostic, hasErrors } from '@loadstone/model';
import { findMoves, reportFreezing } from '@loadstone/sorter';
import { check } from '../check/check.js';
import { demoteMasterlistSlips } from '../check/demote-masterlist-slips.js';
import { findMissingGroups } from '../masterlist-changes/missing-groups.js';
import { sortLoadOrder } from '../sort/sort-load-order.js';
import { noteRearranging } from './run-sort.js';
import { inputProblems, type Situation } from './situation.js';
import { warnOfLocks } from './warn-of-locks.js';
import { markHidden } from './with-curation.js';

/** How to check. */
export interface CheckRequest {
  /** Warnings fail the check too. */
  readonly strict?: boolean;
  /** The masterlist is the reader's own work, so its slips count even where an install is checked. */
  readonly isAuthor?: boolean;
  /** The order that the game is about to get, if that is known already. */
  readonly order?: readonly string[];
}

/** All that is wrong. */
export interface CheckAnswer {
  /** Whether there is no error, and in a strict check no warning. */
  readonly ok: boolean;
  readonly diagnostics: readonly Diagnostic[];
}

/** What reading alone found, as a check tells it: a fault that only warns a sort is an error here. */
export function readingFindings(situation: Situation): Diagnostic[] {
  const { faults = [], findings = [] } = situation.loadOrder ?? {};
  const isFault = ({ code, message }: Diagnostic): boolean =>
    faults.some((fault) => fault.code === code && fault.message === message);
  return [...inputProblems(situation).filter((each) => !isFault(each)), ...faults, ...findings];
}

/**
 * Marks what is hidden. Lists and snapshots are also what maintainers test a masterlist with, so only an install's
 * player is spared its slips.
 */
export function forReader(diagnostics: Diagnostic[], situation: Situation, isAuthor = false): Diagnostic[] {
  const { metadata, facts } = situation;
  return [...markHidden(facts && !isAuthor ? demoteMasterlistSlips(diagnostics, metadata) : diagnostics, situation)];
}

export function warnOfStranding(group: string): Diagnostic {
  return {
    severity: 'warning',
    code: 'stranded-group',
    message: `the masterlist no longer has the group "${group}", so what you tied to it is cut off from the other groups`,
    remedies: [{ kind: 'migrate' }],
  };
}

function findStranded({ metadata, oldMasterlist }: Situation): Diagnostic[] {
  const hasOwnGroups = metadata.userlists.some(({ document }) => document.groups.length > 0);
  const old = hasOwnGroups && !hasErrors(metadata.diagnostics) ? oldMasterlist?.() : undefined;
  if (!old) return [];
  const missing = findMissingGroups(metadata, { oldMasterlist: old });
  return missing.filter(({ isStranded }) => isStranded).map(({ name }) => warnOfStranding(name));
}

/** What a sort says of the frozen and the locked plugins. It sorts once, and only if there are any. */
function checkHeldPlugins(situation: Situation, order: readonly string[] | undefined): Diagnostic[] {
  const { metadata, loadOrder } = situation;
  if (!loadOrder) return [];
  const hasFrozen = Boolean(loadOrder.curation?.frozen.length);
  const hasLocked = Boolean(loadOrder.lockedPlugins?.length);
  const result = hasFrozen || (hasLocked && !order) ? sortLoadOrder(metadata, loadOrder) : undefined;
  const sorted = result?.ok ? result : undefined;
  const coming = order ?? sorted?.order;
  const current = loadOrder.plugins.map(({ name }) => name);
  return [
    ...(hasFrozen && sorted?.freezing ? reportFreezing(sorted.freezing) : []),
    ...noteRearranging(situation),
    ...(hasLocked && coming ? warnOfLocks(findMoves(current, coming), loadOrder) : []),
  ];
}

/** Finds all that is wrong with the inputs and the mods, and gives the advice that a sort would. */
export function runCheck(situation: Situation, { strict, isAuthor, order }: CheckRequest = {}): CheckAnswer {
  const found = [
    ...readingFindings(situation),
    ...check(situation.metadata, { ...situation, isAuthor: isAuthor || !situation.loadOrder }),
    ...findStranded(situation),
    ...checkHeldPlugins(situation, order),
    ...(situation.advice ?? []),
  ];
  const diagnostics = forReader(found, situation, isAuthor);
  const fails = ({ severity, hidden }: Diagnostic): boolean =>
    !hidden && (severity === 'error' || (strict === true && severity === 'warning'));
  return { ok: !diagnostics.some(fails), diagnostics };
}
