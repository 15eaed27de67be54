import { compileFunction } from 'node:vm';
import { Worker } from 'node:worker_threads';
import type * as server from '@loadstone/bridges/lsp';
import { Failure } from '@loadstone/setup';
import { openInputs, setupOptionsOf } from '../inputs/open-inputs.js';
import type { Invocation } from '../invocation.js';
import { programFolder, readProgramFile } from '../program-files.js';

/** Takes over the process, until the editor ends it. The server is a bundle of its own, which no other command loads. */
export async function lsp(invocation: Invocation): Promise<never> {
  await openInputs(invocation, 'nothing');
  const source = readProgramFile('lsp.js')?.toString('latin1');
  if (!source) throw new Failure('io', `lsp.js is missing from ${programFolder()}`, 'build Loadstone again');
  const module = { exports: {} as typeof server };
  compileFunction(source, ['module', 'require', '__filename'])(module, require, import.meta.filename);
  await module.exports.serveLanguage({
    input: process.stdin,
    output: process.stdout,
    // The host has streams, which a thread cannot be given. The server finds the same machine itself.
    setup: { ...setupOptionsOf(invocation), machine: undefined },
    startThread: (workerData) => new Worker(`${source};module.exports.runAnalyst()`, { eval: true, workerData }),
  });
  return new Promise(() => {});
}
