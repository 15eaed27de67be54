import { check } from '@loadstone/core';
import type { Diagnostic } from '@loadstone/model';
import type { Project } from '../project.js';

/** All that `check` finds in the files. With a load order, that includes what it finds at their lines about plugins. */
export function diagnose({ metadata, files: { loadOrder } }: Project): Diagnostic[] {
  const found = check(metadata, { loadOrder, isAuthor: true });
  return [...metadata.diagnostics, ...found.filter(({ file }) => file !== undefined)];
}
