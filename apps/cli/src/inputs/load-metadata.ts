import type { Metadata } from '@loadstone/core';
import { Failure, type OpenUserlist, type Setup } from '@loadstone/setup';
import type { Invocation } from '../invocation.js';

type Detail = 'ordering' | 'everything';

/** Loads every layer, and reports what is wrong with the files. */
export function loadMetadata(invocation: Invocation, setup: Setup, detail: Detail): Metadata {
  const metadata = setup.readMetadata(detail);
  invocation.report(metadata.diagnostics);
  return metadata;
}

/** Whether nothing names a metadata file, or a game whose files could be looked for. */
export function hasNoMetadata(setup: Setup): boolean {
  if (setup.game) return false;
  const { masterlist, userlists } = setup.paths;
  return masterlist === undefined && userlists.length === 0;
}

export function openUserlist(setup: Setup, detail?: Detail): OpenUserlist {
  if (setup.paths.editableUserlist === undefined)
    throw new Failure('usage', 'there is no userlist to edit', 'name one with --userlist; it is created if need be');
  return setup.openUserlist(detail);
}
