import { statSync } from 'node:fs';
import type { Diagnostic, Game } from '@loadstone/model';

const DAY_MS = 86_400_000;
const MONTH_IN_DAYS = 31;

export function noMasterlist({ id }: Game): Diagnostic {
  const message = "no masterlist was found, so none of the community's groups and rules are used";
  const help = `download one with: loadstone update --game ${id}`;
  return { severity: 'warning', code: 'no-masterlist', message, help };
}

export function noteOldMasterlist(path: string, { id }: Game): Diagnostic[] {
  const days = Math.floor((Date.now() - statSync(path).mtimeMs) / DAY_MS);
  if (days < MONTH_IN_DAYS) return [];
  const message = `the masterlist is ${days} days old, so it may not know your newest mods`;
  const help = `download the newest with: loadstone update --game ${id}`;
  return [{ severity: 'info', code: 'old-masterlist', message, help }];
}
