import { existsSync } from 'node:fs';
import { combineLayers, type EditTarget, type Layer, type Metadata } from '@loadstone/core';
import { hasErrors, LIMITS } from '@loadstone/model';
import { Failure } from '../failure.js';
import type { Invocation } from '../invocation.js';
import { type Detail, loadThroughCache } from '../storage/layer-cache.js';
import { cacheFolder } from '../storage/own-folders.js';
import { UserlistFile } from '../storage/userlist-file.js';
import type { Locations } from './locate.js';
import { type InputFile, readInput } from './read-input.js';

/** A smaller userlist is parsed in no time, and its every edit would push a masterlist out of the cache. */
const LEAST_CACHED_USERLIST = 32 * 1024;

function chosenCache({ options, host }: Invocation): string | undefined {
  return options.cache === false ? undefined : cacheFolder(host);
}

function read(invocation: Invocation, role: string, path: string): InputFile {
  return readInput(invocation, role, path, LIMITS.metadataBytes);
}

export function readMasterlist(
  invocation: Invocation,
  path: string,
  preludePath: string | undefined,
  detail: Detail,
): Layer {
  const file = read(invocation, 'masterlist', path);
  const prelude = preludePath === undefined ? undefined : read(invocation, 'prelude', preludePath);
  return loadThroughCache(file, prelude, detail, chosenCache(invocation));
}

/** An old masterlist may use anchors that today's prelude lacks, but it carries stand-ins for them itself. */
export function readOldMasterlist(invocation: Invocation, path: string, preludePath: string | undefined): Layer {
  const layer = readMasterlist(invocation, path, preludePath, 'ordering');
  return preludePath !== undefined && hasErrors(layer.diagnostics)
    ? readMasterlist(invocation, path, undefined, 'ordering')
    : layer;
}

export function readUserlists(invocation: Invocation, paths: readonly string[]): Layer[] {
  return paths.map((path) => {
    const file = read(invocation, 'userlist', path);
    const cache = file.content.length < LEAST_CACHED_USERLIST ? undefined : chosenCache(invocation);
    return loadThroughCache(file, undefined, 'everything', cache);
  });
}

function readLocatedMasterlist(
  invocation: Invocation,
  { masterlist, prelude }: Locations,
  detail: Detail,
): Layer | undefined {
  if (masterlist === undefined) return undefined;
  const layer = readMasterlist(invocation, masterlist, prelude, detail);
  // A player cannot act on slips in the official masterlist, so only `check` shows them unasked.
  const isQuiet = detail === 'ordering' && invocation.options.masterlist === undefined;
  return isQuiet ? { ...layer, diagnostics: layer.diagnostics.filter(({ severity }) => severity === 'error') } : layer;
}

/** Loads every layer, and reports what is wrong with the files. */
export function loadMetadata(invocation: Invocation, locations: Locations, detail: Detail): Metadata {
  const masterlist = readLocatedMasterlist(invocation, locations, detail);
  const metadata = combineLayers({ masterlist, userlists: readUserlists(invocation, locations.userlists) });
  invocation.report(metadata.diagnostics);
  return metadata;
}

/** Opens the last userlist for editing, with the layers under it. */
export function loadEditTarget(
  invocation: Invocation,
  locations: Locations,
): { file: UserlistFile; target: EditTarget } {
  const path = locations.editableUserlist;
  if (path === undefined)
    throw new Failure('usage', 'there is no userlist to edit', 'name one with --userlist; it is created if need be');
  const file = new UserlistFile(path, existsSync(path) ? read(invocation, 'userlist', path) : undefined);
  const masterlist = readLocatedMasterlist(invocation, locations, 'ordering');
  const userlists = readUserlists(
    invocation,
    locations.userlists.filter((other) => other !== path),
  );
  return { file, target: { masterlist, userlists, userlist: { name: path, content: file.text } } };
}
