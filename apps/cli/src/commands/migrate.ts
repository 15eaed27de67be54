import { existsSync } from 'node:fs';
import { planMigration } from '@loadstone/core';
import { Failure } from '../failure.js';
import { loadEditTarget, readOldMasterlist } from '../inputs/load-metadata.js';
import { type Locations, locate } from '../inputs/locate.js';
import type { Invocation, Outcome } from '../invocation.js';
import { downloadedPair } from '../storage/downloads.js';
import { formatSuccession } from './diff.js';
import { changeUserlist } from './userlist-change.js';

export interface MigrateOptions {
  readonly from?: string;
  readonly write?: boolean;
}

function findOldMasterlist(
  { host }: Invocation,
  { game, prelude }: Locations,
  from: string | undefined,
): { masterlist: string; prelude?: string } {
  if (from !== undefined) return { masterlist: from, prelude };
  const previous = game && downloadedPair(host, game, 'previous');
  if (previous && existsSync(previous.masterlist)) return previous;
  throw new Failure(
    'usage',
    'the old masterlist is not known',
    game
      ? 'give --from OLD_MASTERLIST; loadstone update has not replaced one yet, and LOOT keeps none'
      : 'give --from OLD_MASTERLIST, or --game to use the one that the last update replaced',
  );
}

export async function migrate(invocation: Invocation, { from, write }: MigrateOptions): Promise<Outcome> {
  const locations = await locate(invocation);
  if (locations.masterlist === undefined)
    throw new Failure('usage', 'the new masterlist is not known', 'give --masterlist');
  if (locations.userlists.length === 0)
    throw new Failure('usage', 'there is no userlist to migrate', 'give --userlist');
  const old = findOldMasterlist(invocation, locations, from);
  const { file, target } = loadEditTarget(invocation, locations);
  if (!existsSync(file.path))
    throw new Failure('io', `could not read the userlist ${file.path}: there is no such file`);

  const { text, successions, diagnostics } = planMigration(
    readOldMasterlist(invocation, old.masterlist, old.prelude),
    target,
  );
  const change = changeUserlist(invocation, file, text, Boolean(write));
  invocation.sources.set(file.path, text);
  invocation.report(diagnostics);
  return {
    json: () => ({ successions, ...change.json() }),
    text: change.diff,
    remarks: () => [
      ...successions.map(formatSuccession),
      ...(successions.length === 0 && !invocation.hasErrors
        ? ['The userlist uses no group that the update removed.']
        : []),
      ...(change.isChanged && !write ? ['Nothing was written. Add --write to make this change.'] : change.remarks),
    ],
  };
}
