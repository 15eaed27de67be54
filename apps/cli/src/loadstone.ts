#!/usr/bin/env node
import { homedir } from 'node:os';
import { run } from './run.js';

for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    // A reader such as `head` may leave early, which is no fault of ours.
    if (error.code === 'EPIPE') return;
    if (stream === process.stdout) process.stderr.write(`error[io]: could not write the output: ${error.message}\n`);
    process.exit(2);
  });
}

const { stdout, stderr, env, platform } = process;
process.exitCode = await run(process.argv.slice(2), { stdout, stderr, env, platform, home: homedir() });
