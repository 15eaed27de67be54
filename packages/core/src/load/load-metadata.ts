import { type MergedMetadata, mergeMetadata } from '@loadstone/merge';
import {
  createDocument,
  DEFAULT_GROUP_NAME,
  type Diagnostic,
  type MergedGroup,
  type MetadataDocument,
} from '@loadstone/model';
import type { SourceFile } from '@loadstone/yaml';
import { type Layer, loadLayer } from './load-layer.js';

/** Metadata files that are loaded, but not yet merged. */
export interface Layers {
  readonly masterlist?: Layer;
  /** Later ones win. */
  readonly userlists?: readonly Layer[];
}

/** The masterlist and userlists, seen as one. */
export interface Metadata extends Layers {
  readonly userlists: readonly Layer[];
  readonly merged: MergedMetadata;
  /** What was wrong with the files as they were read. The use cases do not repeat these. */
  readonly diagnostics: readonly Diagnostic[];
}

/** Indexed by layer. Layer 0 is always the masterlist, if only an empty one. */
export function documentsOf({ masterlist, userlists = [] }: Layers): MetadataDocument[] {
  return [masterlist?.document ?? createDocument(), ...userlists.map(({ document }) => document)];
}

function masterlistLinksToUserGroups(groups: readonly MergedGroup[]): Diagnostic[] {
  const userOnly = new Set(groups.filter(({ definitions }) => definitions[0]?.layer).map(({ name }) => name));
  userOnly.delete(DEFAULT_GROUP_NAME);
  return groups.flatMap((group) =>
    group.links
      .filter(({ name, layer }) => layer === 0 && userOnly.has(name))
      .map(({ name, location }) => ({
        severity: 'warning' as const,
        code: 'loot-incompatible',
        message: `"${group.name}" loads after "${name}", which only a userlist defines; LOOT refuses this`,
        ...location,
        help: 'move this link to the userlist, or define the group in the masterlist',
      })),
  );
}

/** Joins layers that were loaded one by one, so that an unchanged masterlist need not be read again. */
export function combineLayers({ masterlist, userlists = [] }: Layers): Metadata {
  const merged = mergeMetadata(...documentsOf({ masterlist, userlists }));
  const diagnostics = [masterlist, ...userlists].flatMap((layer) => layer?.diagnostics ?? []);
  return {
    masterlist,
    userlists,
    merged,
    diagnostics: [...diagnostics, ...masterlistLinksToUserGroups(merged.groups)],
  };
}

/** Reads, validates and merges metadata files. Their problems are in the result's `diagnostics`. */
export function loadMetadata(files: {
  readonly masterlist?: SourceFile;
  readonly prelude?: SourceFile;
  readonly userlists?: readonly SourceFile[];
}): Metadata {
  return combineLayers({
    masterlist: files.masterlist && loadLayer(files.masterlist, { prelude: files.prelude }),
    userlists: files.userlists?.map((file) => loadLayer(file)),
  });
}
