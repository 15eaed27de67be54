import type { MergedMetadata } from '@loadstone/merge';
import {
  type Cause,
  compareNames,
  type Diagnostic,
  escapeMarkdown,
  type FileReference,
  type Plugin,
} from '@loadstone/model';
import type { Inspection } from './inspection.js';
import { causeOfNeed } from './needs.js';

const labelOf = ({ name, display }: FileReference): string => display ?? escapeMarkdown(name);

/** A mod is often named once for each of its files, under one display name. */
const oncePerLabel = (files: readonly FileReference[]): FileReference[] => [
  ...new Map(files.map((file) => [labelOf(file), file])).values(),
];

export function checkRequirements(
  { name }: Plugin,
  req: readonly FileReference[],
  inspection: Inspection,
): Diagnostic[] {
  const missing = inspection.applying(req).filter((file) => inspection.exists(file) === false);
  return oncePerLabel(missing).map((file) => {
    const help = inspection.text(file.detail);
    const label = labelOf(file);
    // A file that fails a constraint may well be there.
    const files = missing.filter((each) => labelOf(each) === label && !each.constraint).map((each) => each.name);
    return {
      severity: 'error',
      code: 'missing-requirement',
      message: `${name} requires ${file.display ?? file.name}, which is missing`,
      ...file.location,
      help: help ?? `install ${file.display ?? file.name}, or deactivate ${name}`,
      plugin: name,
      other: file.name,
      cause: { ...causeOfNeed({ label, files, state: 'missing' }), ...(help && { help }) },
    };
  });
}

/** Two plugins that each name the other have one quarrel, not two. */
function causeOfClash(plugin: Plugin, file: FileReference, merged: MergedMetadata, inspection: Inspection): Cause {
  const other = inspection.find(file.name);
  const inReturn = other && merged.metadataOf(other.name)?.inc.filter(({ name }) => inspection.find(name) === plugin);
  if (!other || inspection.applying(inReturn).length === 0) {
    return { text: `${labelOf(file)} is ${other ? 'active' : 'installed'}`, relation: 'but incompatible with' };
  }
  const pair = [plugin.name, other.name].sort(compareNames).map(escapeMarkdown);
  return { text: `${pair.join(' and ')} are incompatible, and both are active` };
}

export function checkIncompatibilities(
  plugin: Plugin,
  inc: readonly FileReference[],
  merged: MergedMetadata,
  inspection: Inspection,
): Diagnostic[] {
  // A regex entry often names one of the plugins that it matches, to rule out the others.
  const present = inspection
    .applying(inc)
    .filter((file) => inspection.find(file.name) !== plugin && inspection.isInUse(file));
  return oncePerLabel(present).map((file) => {
    const help = inspection.text(file.detail);
    return {
      severity: 'error',
      code: 'incompatible',
      message: `${plugin.name} is incompatible with ${file.display ?? file.name}, and both are present`,
      ...file.location,
      ...(help && { help }),
      plugin: plugin.name,
      other: file.name,
      cause: { ...causeOfClash(plugin, file, merged, inspection), help: help ?? 'use only one or the other' },
    };
  });
}
