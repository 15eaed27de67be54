import { homedir } from 'node:os';
import { isExecutable } from './program-files.js';
import { run } from './run.js';
import { guardStandardError, openStandardStream } from './standard-streams.js';
import { waitAfterFailure } from './wait-after-failure.js';

/** The flags for `lootcli`, if the program has that name or is given that command. */
function lootcliFlags(args: readonly string[]): readonly string[] | undefined {
  const names = [process.argv[1] ?? '', ...(isExecutable() ? [process.argv0] : [])];
  if (names.some((name) => /(^|[/\\])lootcli(\.exe|\.c?js)?$/i.test(name))) return args;
  const [command, ...flags] = args;
  const wantsHelp = flags.length === 1 && (flags[0] === '--help' || flags[0] === '-h');
  return command === 'lootcli' && !wantsHelp ? flags : undefined;
}

/** Runs this process's command line, and ends the process. */
export async function main(): Promise<void> {
  guardStandardError();
  const given = process.argv.slice(2);
  const flags = lootcliFlags(given);
  if (flags) return (await import('./commands/lootcli.js')).lootcli(flags);

  const isDoubleClick = given.length === 0 && isExecutable();
  const args = isDoubleClick ? ['ui'] : given;
  const [stdout, stderr] = [openStandardStream(1), openStandardStream(2)];
  const { env, platform } = process;
  if (isDoubleClick && platform === 'win32' && stderr.isTTY) waitAfterFailure(stderr);
  process.exitCode = await run(args, {
    stdin: () => process.stdin,
    stdout,
    stderr,
    env,
    platform,
    home: homedir(),
    workingFolder: process.cwd(),
  });
  // Once all is written, there is no need to wait while Node frees the heap and finishes optimising.
  if (!stdout.writableLength && !stderr.writableLength) process.exit();
}
