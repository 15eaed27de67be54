import {
  applyLoadOrder,
  type Install,
  type InstallOptions,
  type LoadOrderPlan,
  LoadOrderWriteError,
  openInstall,
  planLoadOrder,
} from '@loadstone/game';
import { type Diagnostic, foldName } from '@loadstone/model';
import { diagnoseError } from '../failure.js';

export interface AppliedOrder {
  readonly ok: boolean;
  /** The order that the game would load now. `other` is neither the old one nor the one asked for. */
  readonly inForce: 'new' | 'old' | 'other';
  /** The folder that holds what was replaced. Absent if nothing was. */
  readonly backup?: string;
  readonly diagnostics: readonly Diagnostic[];
}

export interface ApplyRequest {
  readonly install: Install;
  /** How the install was opened, to read it back the same way. */
  readonly options: InstallOptions;
  readonly gaps: readonly Diagnostic[];
  readonly order: readonly string[];
  readonly force: boolean;
  readonly backupsFolder: string;
}

function refuse(causes: readonly Diagnostic[]): Diagnostic {
  return {
    severity: 'error',
    code: 'incomplete-setup',
    message: 'the order was not applied, because it might be wrong for the game as you play it',
    related: causes.map(({ message, file, line }) => ({ message, file, line })),
  };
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

function readBack({ install, options, order }: ApplyRequest, backup: string): AppliedOrder {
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
  if (difference === undefined) return { ok: true, inForce: 'new', backup, diagnostics: [] };
  const message = `the order was written, but does not read back as planned: ${difference}`;
  const help = 'if the game, its launcher or a mod manager is open, close it and sort again';
  return { ok: false, inForce, backup, diagnostics: [{ severity: 'error', code: 'not-as-planned', message, help }] };
}

function write(request: ApplyRequest, plan: LoadOrderPlan): AppliedOrder {
  try {
    const applied = applyLoadOrder(plan, request.backupsFolder);
    if (!applied.ok) return { ok: false, inForce: 'old', diagnostics: applied.diagnostics };
    return applied.backup ? readBack(request, applied.backup) : { ok: true, inForce: 'new', diagnostics: [] };
  } catch (error) {
    if (!(error instanceof LoadOrderWriteError)) throw error;
    const { orderIsUnchanged, backup, diagnostic } = error;
    return { ok: false, inForce: orderIsUnchanged ? 'old' : 'other', backup, diagnostics: [diagnostic] };
  }
}

/** Writes an order only if the whole picture is known, and reports success only if it reads back. */
export function applyOrder(request: ApplyRequest): AppliedOrder {
  const planned = planLoadOrder(request.install, request.order);
  if (!planned.ok) return { ok: false, inForce: 'old', diagnostics: planned.diagnostics };
  const unstorable = planned.diagnostics.filter(({ code }) => code === 'order-not-storable');
  const doubts = [...request.gaps, ...unstorable];
  if (doubts.length > 0 && !request.force) return { ok: false, inForce: 'old', diagnostics: [refuse(doubts)] };
  const written = write(request, planned.plan);
  return { ...written, diagnostics: [...planned.diagnostics, ...written.diagnostics] };
}
