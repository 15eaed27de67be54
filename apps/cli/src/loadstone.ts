#!/usr/bin/env node
import { homedir } from 'node:os';
import { loadBundle } from './load-bundle.js';

for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    // A reader such as `head` may leave early, which is no fault of ours.
    if (error.code === 'EPIPE') return;
    if (stream === process.stdout) process.stderr.write(`error[io]: could not write the output: ${error.message}\n`);
    process.exit(2);
  });
}

const { stdout, stderr, env, platform } = process;
loadBundle(__dirname)
  .run(process.argv.slice(2), { stdout, stderr, env, platform, home: homedir() })
  .then((status) => {
    process.exitCode = status;
    // Once all is written, there is no need to wait while Node frees the heap and finishes optimising.
    setImmediate(() => stdout.writableLength + stderr.writableLength === 0 && process.exit());
  });
