import { existsSync } from 'node:fs';
import { planMigration } from '@loadstone/core';
import { Failure } from '@loadstone/setup';
import { openUserlist } from '../inputs/load-metadata.js';
import { openInputs } from '../inputs/open-inputs.js';
import type { Invocation, Outcome } from '../invocation.js';
import { formatSuccession } from './diff.js';
import { changeUserlist } from './userlist-change.js';

export interface MigrateOptions {
  readonly from?: string;
  readonly write?: boolean;
}

export async function migrate(invocation: Invocation, { from, write }: MigrateOptions): Promise<Outcome> {
  const setup = await openInputs(invocation, 'masterlist');
  if (setup.paths.masterlist === undefined)
    throw new Failure('usage', 'the new masterlist is not known', 'give --masterlist');
  if (setup.paths.userlists.length === 0)
    throw new Failure('usage', 'there is no userlist to migrate', 'give --userlist');
  const old = setup.readOldMasterlist(from);
  if (!old) {
    const help = setup.game
      ? 'give --from OLD_MASTERLIST; loadstone update has not replaced one yet, and LOOT keeps none'
      : 'give --from OLD_MASTERLIST, or --game to use the one that the last update replaced';
    throw new Failure('usage', 'the old masterlist is not known', help);
  }
  const { file, target } = openUserlist(setup);
  if (!existsSync(file.path))
    throw new Failure('io', `could not read the userlist ${file.path}: there is no such file`);

  const { text, successions, diagnostics } = planMigration(old, target);
  const change = changeUserlist(invocation, file, text, Boolean(write));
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
