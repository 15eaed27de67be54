import { check } from '@loadstone/core';
import type { Diagnostic } from '@loadstone/model';
import type { Project } from '../project.js';

const placeOf = ({ code, file, line, column }: Diagnostic): string => `${code} ${file}:${line}:${column}`;

/** All that `check` finds in the files. With a load order, that includes what it finds at their lines about plugins. */
export function diagnose({ metadata, files: { loadOrder } }: Project): Diagnostic[] {
  const withPlugins = loadOrder ? check(metadata, { loadOrder }).filter(({ line }) => line !== undefined) : [];
  const told = new Set(withPlugins.map(placeOf));
  return [...metadata.diagnostics, ...withPlugins, ...check(metadata).filter((each) => !told.has(placeOf(each)))];
}
