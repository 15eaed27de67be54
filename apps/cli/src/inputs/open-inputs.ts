import { LIMITS } from '@loadstone/model';
import { Failure, type OpenedSetup, openSetup, type Setup, type SetupOptions } from '@loadstone/setup';
import type { SourceFile } from '@loadstone/yaml';
import type { Host } from '../host.js';
import { argumentsPicking, asCommandLine, type InputOptions } from '../input-options.js';
import type { Invocation } from '../invocation.js';

/** What a command cannot do without. If no flag gives it, the only game on the machine is taken. */
export type Need = 'nothing' | 'game' | 'plugins' | 'plugins or metadata' | 'userlist' | 'masterlist' | 'anything';

/** The first flag given that points at an install, if any. */
function installFlagOf(options: InputOptions): string | undefined {
  const flags = {
    '--game-path': options.gamePath,
    '--local-path': options.localPath,
    '--my-games-path': options.myGamesPath,
    '--mo2-instance': options.mo2Instance,
    '--mo2-profile': options.mo2Profile,
  };
  return Object.entries(flags).find(([, value]) => value !== undefined)?.[0];
}

export function requireOneSource(options: InputOptions): void {
  const flag = options.plugins === undefined ? undefined : installFlagOf(options);
  if (flag) throw new Failure('usage', `--plugins stands in for an install, so it cannot be given with ${flag}`);
}

function isUnmet(need: Need, { plugins, userlist, masterlist, prelude }: InputOptions): boolean {
  const given = {
    nothing: true,
    game: undefined,
    plugins,
    'plugins or metadata': plugins,
    userlist,
    masterlist,
    anything: plugins ?? userlist ?? masterlist ?? prelude,
  };
  return given[need] === undefined;
}

/** The flags as `setup` takes them. */
export function setupOptionsOf({ options, host }: Invocation): SetupOptions {
  const { userlist, json, ...same } = options;
  return { ...same, userlists: userlist, machine: host };
}

export async function readStandardInput({ stdin }: Host): Promise<SourceFile> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stdin?.() ?? []) {
    chunks.push(chunk);
    size += chunk.length;
    // Just past the limit is enough for the reader to refuse it.
    if (size > LIMITS.pluginListBytes) break;
  }
  return { name: '(standard input)', content: Buffer.concat(chunks) };
}

function failureOf({ diagnostics, candidates }: Extract<OpenedSetup, { ok: false }>): Failure {
  const diagnostic = diagnostics.at(-1);
  const { code = 'usage', message = '' } = diagnostic ?? {};
  if (!candidates) return Object.assign(new Failure(code, message), diagnostic && { diagnostic });
  const related = candidates.map((each) => ({
    message: `${each.label}: ${asCommandLine(argumentsPicking(each, candidates))}`,
  }));
  return new Failure(code, message, 'add the flags of one of them', related);
}

/** Opens the set-up that the flags describe, with `changes` in place of some. */
export async function openInputs(invocation: Invocation, need: Need, changes: SetupOptions = {}): Promise<Setup> {
  const { options, host } = invocation;
  requireOneSource(options);
  const plugins = options.plugins === '-' ? await readStandardInput(host) : options.plugins;
  const opened = await openSetup({
    ...setupOptionsOf(invocation),
    plugins,
    findGame: isUnmet(need, options),
    ...changes,
  });
  // With several games on the machine and none named, the named metadata is all that is meant.
  if (!opened.ok && opened.candidates && need === 'plugins or metadata' && !isUnmet('anything', options))
    return openInputs(invocation, 'nothing', changes);
  if (!opened.ok) {
    throw failureOf(opened);
  }
  const { setup } = opened;
  const { masterlist = null, prelude = null, userlists, config } = setup.paths;
  Object.assign(
    invocation.files,
    { masterlist, prelude, userlists },
    config && { config },
    options.plugins && { plugins: options.plugins },
  );
  invocation.setup = setup;
  // A download is about to mend the lack of a masterlist.
  invocation.report(opened.diagnostics.filter(({ code }) => need !== 'game' || code !== 'no-masterlist'));
  return setup;
}
