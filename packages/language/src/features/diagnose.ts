import { check } from '@loadstone/core';
import type { Diagnostic } from '@loadstone/model';
import type { Project } from '../project.js';

/**
 * All that `check` finds in the files. With a load order, that includes what it finds at their lines about plugins.
 * If `edited` names a userlist, the masterlist is spared the checks for its authors, which is quicker.
 */
export function diagnose({ metadata, files: { loadOrder, userlists } }: Project, edited?: string): Diagnostic[] {
  const found = check(metadata, { loadOrder, isAuthor: !userlists?.some(({ name }) => name === edited) });
  return [...metadata.diagnostics, ...found.filter(({ file }) => file !== undefined)];
}
