import { execFile } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, utimesSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import { makeInstallWorkload } from '../../../scripts/bench/make-workload.mjs';

const PLUGINS = 200;

const runWithThisNode = (args, env) => promisify(execFile)(process.execPath, args, { env });

/**
 * Saves the bytecode of the program in `folder` as `target`, for the Node that `runNode` starts. V8 compiles a
 * function when it is first called, so this is done after the commonest run: sorting an install again,
 * with one plugin changed.
 */
export async function warmUp(folder, target, runNode = runWithThisNode) {
  const home = mkdtempSync(join(tmpdir(), 'loadstone-warm-up-'));
  try {
    const sort = [join(folder, 'loadstone.js'), 'sort', ...makeInstallWorkload(join(home, 'install'), PLUGINS)];
    const env = { SystemRoot: process.env.SystemRoot, HOME: home, USERPROFILE: home, LOCALAPPDATA: home };
    await runNode(sort, env);
    const data = join(home, 'install', 'game', 'Data');
    utimesSync(join(data, readdirSync(data)[0]), 0, 0);
    // A file that has only just changed is not cached.
    await setTimeout(100);
    await runNode(sort, { ...env, LOADSTONE_SAVE_BYTECODE: target });
  } finally {
    rmSync(home, { recursive: true, force: true });
  }
}
