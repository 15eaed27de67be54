import { basename } from 'node:path';
import { refuseGaps } from '@loadstone/core';
import {
  applyLoadOrder,
  type Install,
  type InstallOptions,
  type LoadOrderPlan,
  LoadOrderWriteError,
  openInstall,
  type PlannedLoadOrder,
  planLoadOrder,
} from '@loadstone/game';
import { lockFolders, readBack } from '@loadstone/game/internal';
import { type Diagnostic, foldName } from '@loadstone/model';
import { diagnoseError } from '../failure.js';
import { type EncodedTexts, type TextEdit, UserlistFile } from '../storage/userlist-file.js';

/** What came of applying an order. */
export interface AppliedOrder {
  readonly ok: boolean;
  /** The order that the game would load now. `other` is neither the old one nor the one asked for. */
  readonly inForce: 'new' | 'old' | 'other';
  /** The folder that holds what was replaced. Absent if nothing was. */
  readonly backup?: string;
  /** That backup's number, by which an undo can name it. */
  readonly backupNumber?: number;
  readonly diagnostics: readonly Diagnostic[];
}

export interface ApplyRequest {
  readonly install: Install;
  /** How the install was opened, to read it back the same way. */
  readonly options: InstallOptions;
  readonly gaps: readonly Diagnostic[];
  /** Absent to write only the texts. */
  readonly order?: readonly string[] | undefined;
  /** The plugins that are said to have moved, so that it is their lines that do. */
  readonly moved?: readonly string[] | undefined;
  /** Are written with the order as one change. Undoing it takes each back, unless it has changed since. */
  readonly texts?: readonly TextEdit[] | undefined;
  /** What this write is, for the list of backups. */
  readonly label?: string | undefined;
  readonly force: boolean;
  readonly backupsFolder: string;
}

/** Describes the first way in which an install is not as planned. */
function findDifference(before: Install, after: Install, planned: readonly string[]): string | undefined {
  const activeIn = ({ plugins }: Install): Set<string> =>
    new Set(plugins.filter(({ active }) => active).map(({ name }) => foldName(name)));
  const [wasActive, isActive] = [activeIn(before), activeIn(after)];
  const switched = [...before.plugins, ...after.plugins].find(
    ({ name }) => wasActive.has(foldName(name)) !== isActive.has(foldName(name)),
  );
  if (switched) return `"${switched.name}" is ${isActive.has(foldName(switched.name)) ? 'now' : 'no longer'} active`;

  // OpenMW's config has no place for inactive plugins.
  const isStored = (name: string): boolean => after.game.mechanism !== 'openmw' || isActive.has(foldName(name));
  const found = after.plugins.map(({ name }) => name).filter(isStored);
  const order = planned.filter(isStored);
  const length = Math.max(found.length, order.length);
  for (let i = 0; i < length; i++) {
    if (foldName(found[i] ?? '') === foldName(order[i] ?? '')) continue;
    const describe = (name: string | undefined): string => (name === undefined ? 'nothing' : `"${name}"`);
    return `position ${i + 1} holds ${describe(found[i])} instead of ${describe(order[i])}`;
  }
  return undefined;
}

function readOrderBack({ install, options }: ApplyRequest, order: readonly string[]): AppliedOrder {
  let [difference, inForce]: [string | undefined, AppliedOrder['inForce']] = [undefined, 'other'];
  try {
    const opened = openInstall(options);
    if (opened.ok) {
      difference = findDifference(install, opened.install, order);
      const oldOrder = install.plugins.map(({ name }) => name);
      if (difference && !findDifference(install, opened.install, oldOrder)) inForce = 'old';
    } else difference = opened.diagnostics.at(-1)?.message ?? 'it cannot be read';
  } catch (error) {
    difference = diagnoseError(error).message;
  }
  if (difference === undefined) return { ok: true, inForce: 'new', diagnostics: [] };
  const message = `the order was written, but does not read back as planned: ${difference}`;
  const help = 'if the game, its launcher or a mod manager is open, close it and sort again';
  return { ok: false, inForce, diagnostics: [{ severity: 'error', code: 'not-as-planned', message, help }] };
}

function describeBackup(backup: string | undefined): Pick<AppliedOrder, 'backup' | 'backupNumber'> {
  return backup === undefined ? {} : { backup, backupNumber: Number.parseInt(basename(backup), 10) };
}

function writeAndReadBack(request: ApplyRequest, plan: LoadOrderPlan, texts: EncodedTexts): AppliedOrder {
  const { order, backupsFolder, label } = request;
  const applied = applyLoadOrder(plan, backupsFolder, { texts: texts.edits, label });
  if (!applied.ok) return { ok: false, inForce: 'old', diagnostics: applied.diagnostics };
  texts.markAsSaved();
  const whole: AppliedOrder = { ok: true, inForce: 'new', diagnostics: [] };
  if (!applied.backup) return whole;
  const read = order ? readOrderBack(request, order) : whole;
  const lost = readBack(texts.edits);
  const diagnostics = [...read.diagnostics, ...lost, ...(applied.notes ?? [])];
  return { ok: read.ok && lost.length === 0, inForce: read.inForce, ...describeBackup(applied.backup), diagnostics };
}

function write(request: ApplyRequest, plan: LoadOrderPlan): AppliedOrder {
  const texts = UserlistFile.encode(request.texts?.filter(({ file, text }) => text !== file.text) ?? []);
  if (texts.refusals.length > 0) return { ok: false, inForce: 'old', diagnostics: texts.refusals };
  const hasWork = [plan.files, plan.times, texts.edits].some(({ length }) => length > 0);
  try {
    // The lock is held until the order is read back, so that another run's order is not taken for a fault.
    return lockFolders(hasWork ? [request.backupsFolder] : [], () => writeAndReadBack(request, plan, texts));
  } catch (error) {
    // All else that `writeAndReadBack` throws is of that class, so this is the lock's.
    const unchanged = { orderIsUnchanged: true, backup: undefined };
    const failure = error instanceof LoadOrderWriteError ? error : new LoadOrderWriteError(error, unchanged);
    const inForce = failure.orderIsUnchanged ? 'old' : 'other';
    return { ok: false, inForce, ...describeBackup(failure.backup), diagnostics: [failure.diagnostic] };
  }
}

/** Writes an order only if the whole picture is known, and reports success only if it reads back. */
export function applyOrder(request: ApplyRequest): AppliedOrder {
  const { install, order, moved } = request;
  const planned: PlannedLoadOrder = order
    ? planLoadOrder(install, order, { moved })
    : { ok: true, plan: { install, files: [], times: [] }, diagnostics: [] };
  if (!planned.ok) return { ok: false, inForce: 'old', diagnostics: planned.diagnostics };
  const unstorable = planned.diagnostics.filter(({ code }) => code === 'order-not-storable');
  const refusal = refuseGaps([...request.gaps, ...unstorable], 'apply', request.force);
  if (refusal.length > 0) return { ok: false, inForce: 'old', diagnostics: refusal };
  const written = write(request, planned.plan);
  return { ...written, diagnostics: [...planned.diagnostics, ...written.diagnostics] };
}
