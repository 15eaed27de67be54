import { homedir } from 'node:os';
import { isExecutable } from './program-files.js';
import { run } from './run.js';
import { openStandardStream } from './standard-streams.js';

/** Runs this process's command line, and ends the process. */
export async function main(): Promise<void> {
  const given = process.argv.slice(2);
  // A double click gives no arguments.
  const args = given.length === 0 && isExecutable() ? ['ui'] : given;
  const [stdout, stderr] = [openStandardStream(1), openStandardStream(2)];
  const { env, platform } = process;
  process.exitCode = await run(args, { stdin: () => process.stdin, stdout, stderr, env, platform, home: homedir() });
  // Once all is written, there is no need to wait while Node frees the heap and finishes optimising.
  if (!stdout.writableLength && !stderr.writableLength) process.exit();
}
