import { answerFrom, type LoadOrder, readLoadOrder } from '@loadstone/core';
import { type Install, openInstall, readPluginContents } from '@loadstone/game';
import { type Diagnostic, LIMITS } from '@loadstone/model';
import { Failure } from '../failure.js';
import type { Invocation } from '../invocation.js';
import { withProgress } from '../output/progress.js';
import { installFlagOf } from './find-install.js';
import type { Locations } from './locate.js';
import { readInput } from './read-input.js';

export interface Plugins {
  readonly loadOrder: LoadOrder;
  readonly install?: Install;
  /** Faults that do not affect the order, and so are for `check` alone. */
  readonly findings?: readonly Diagnostic[];
}

/** Only ordering needs the plugins' records and assets. */
type Depth = 'headers' | 'contents';

function readList(invocation: Invocation, path: string, { game }: Locations): Plugins | undefined {
  const file = readInput(invocation, 'plugin list', path, LIMITS.pluginListBytes);
  const { loadOrder, diagnostics } = readLoadOrder(file, { game });
  invocation.files.plugins = path;
  invocation.report(diagnostics);
  return loadOrder && { loadOrder };
}

function readInstall(invocation: Invocation, install: Install, depth: Depth): Plugins {
  const { game, gamePath, localPath = null, mo2Profile = null, listFiles, earlyLoaders, environment } = install;
  Object.assign(invocation.files, { gamePath, localPath, mo2Profile, loadOrder: listFiles });
  const contents =
    depth === 'contents'
      ? withProgress(invocation, (onProgress) => readPluginContents(install, { onProgress }))
      : undefined;
  invocation.report(contents?.diagnostics ?? []);
  const loadOrder = { game, plugins: (contents ?? install).plugins, earlyLoaders, answer: answerFrom(environment) };
  return { loadOrder, install, findings: contents?.kindDiagnostics };
}

function load(invocation: Invocation, locations: Locations, depth: Depth, isRequired: boolean): Plugins | undefined {
  const { options } = invocation;
  if (options.plugins !== undefined) return readList(invocation, options.plugins, locations);
  if (!locations.install) {
    if (!isRequired) return undefined;
    throw new Failure(
      'usage',
      'there are no plugins to work on',
      'give --game for an install, or --plugins for a file',
    );
  }

  const opened = openInstall(locations.install);
  const missing = !opened.ok && opened.reason === 'not-found' ? opened.diagnostics.at(-1) : undefined;
  if (!missing) {
    invocation.report(opened.diagnostics);
    return opened.ok ? readInstall(invocation, opened.install, depth) : undefined;
  }
  const help = `${missing.help} (--game-path, --local-path, --mo2-profile)`;
  if (isRequired || installFlagOf(options)) throw new Failure(missing.code, missing.message, help);
  invocation.report([{ ...missing, severity: 'info', message: `${missing.message}, so no plugins were read`, help }]);
  return undefined;
}

/** For commands that also work on metadata alone. Gives nothing if there are no plugins, or they have errors. */
export function loadPlugins(invocation: Invocation, locations: Locations, depth: Depth): Plugins | undefined {
  return load(invocation, locations, depth, false);
}

/** Gives nothing only after reporting an error. */
export function requirePlugins(invocation: Invocation, locations: Locations, depth: Depth): Plugins | undefined {
  return load(invocation, locations, depth, true);
}
