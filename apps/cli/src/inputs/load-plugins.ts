import type { Diagnostic } from '@loadstone/model';
import { Failure, type Plugins, type Setup } from '@loadstone/setup';
import type { Invocation } from '../invocation.js';
import { withProgress } from '../output/progress.js';
import { hasNoMetadata } from './load-metadata.js';
import { installFlagOf } from './open-inputs.js';

type Depth = 'headers' | 'contents';

function noteFiles({ files, options }: Invocation, { install }: Partial<Plugins>): void {
  if (options.plugins !== undefined) files.plugins = options.plugins;
  if (!install) return;
  const { gamePath, localPath = null, mo2Profile = null, listFiles } = install;
  Object.assign(files, { gamePath, localPath, mo2Profile, loadOrder: listFiles });
}

/** A snapshot names its game, which makes it easy to think that the game's metadata is used too. */
function warnOfNoMetadata(setup: Setup, { loadOrder }: Plugins): Diagnostic[] {
  if (!loadOrder.game || !hasNoMetadata(setup)) return [];
  const message = 'no masterlist or userlist was given, so no groups and rules are used';
  const help = `add --game ${loadOrder.game.id} to use the ones on this computer, or --masterlist`;
  return [{ severity: 'warning', code: 'no-masterlist', message, help }];
}

function load(invocation: Invocation, setup: Setup, depth: Depth, isRequired: boolean): Plugins | undefined {
  const reading = withProgress(invocation, (onProgress) => setup.readPlugins(depth, { onProgress }));
  const missing = !reading.ok && reading.reason === 'not-found' ? reading.diagnostics.at(-1) : undefined;
  if (!missing) {
    noteFiles(invocation, reading.ok ? reading : {});
    invocation.report([...reading.diagnostics, ...(reading.ok ? warnOfNoMetadata(setup, reading) : [])]);
    return reading.ok ? reading : undefined;
  }
  const help = `${missing.help} (--game-path, --local-path, --mo2-instance, --mo2-profile)`;
  if (isRequired || installFlagOf(invocation.options)) throw new Failure(missing.code, missing.message, help);
  invocation.report([{ ...missing, severity: 'info', message: `${missing.message}, so no plugins were read`, help }]);
  return undefined;
}

/** For commands that also work on metadata alone. Gives nothing if there are no plugins, or they have errors. */
export function loadPlugins(invocation: Invocation, setup: Setup, depth: Depth): Plugins | undefined {
  return setup.hasPlugins ? load(invocation, setup, depth, false) : undefined;
}

/** Gives nothing only after reporting an error. */
export function requirePlugins(invocation: Invocation, setup: Setup, depth: Depth): Plugins | undefined {
  if (setup.hasPlugins) return load(invocation, setup, depth, true);
  const help =
    'give --game and --game-path for an install, --mo2-instance for Mod Organizer 2, or --plugins for a file';
  throw new Failure('usage', 'there are no plugins to work on, as no game was found', help);
}
