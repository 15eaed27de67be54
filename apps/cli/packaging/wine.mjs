import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const PATIENCE_MS = 300_000;

export const hasWine = () => spawnSync('wine', ['--version'], { stdio: 'ignore' }).status === 0;

/** A fresh Windows 10 in a temporary folder, for a user called `user`. `close` stops it and removes it. */
export async function startWine(user = 'player') {
  const root = mkdtempSync(join(tmpdir(), 'loadstone-wine-'));
  const prefix = join(root, 'prefix');
  const wineEnv = {
    PATH: process.env.PATH,
    HOME: root,
    USER: user,
    LC_ALL: 'C.UTF-8',
    WINEPREFIX: prefix,
    WINEDEBUG: '-all',
    // Keeps Wine from downloading Mono and Gecko, and from adding menu entries.
    WINEDLLOVERRIDES: 'mscoree,mshtml,winemenubuilder.exe=',
  };
  let runs = 0;

  /** Output goes through files, since a Windows program cannot use a pipe that comes from outside Wine. */
  const start = (program, args, { env, cwd = root } = {}) => {
    const files = ['out', 'err'].map((name) => join(root, `${runs++}.${name}`));
    const descriptors = files.map((file) => openSync(file, 'w'));
    const options = { cwd, env: { ...wineEnv, ...env }, stdio: ['ignore', ...descriptors], timeout: PATIENCE_MS };
    const child = spawn('wine', [program, ...args], options);
    descriptors.forEach(closeSync);
    const output = () => ({ stdout: readFileSync(files[0], 'utf8'), stderr: readFileSync(files[1], 'utf8') });
    return { child, output, ended: once(child, 'exit').then(([status]) => ({ status, ...output() })) };
  };
  /** In a console of its own, as after a double click. What is written to the child's input is typed there. */
  const startInConsole = (program, { env } = {}) => {
    const options = { cwd: root, env: { ...wineEnv, ...env, PROGRAM: program }, timeout: PATIENCE_MS };
    return spawn('script', ['--quiet', '--return', '--command', 'wine "$PROGRAM"', '/dev/null'], options);
  };
  const run = async (program, args, options) => {
    const result = await start(program, args, options).ended;
    if (result.status !== 0) throw new Error(`${program} ended with ${result.status}: ${result.stderr}`);
    return result;
  };
  const close = () => {
    for (const flag of ['-k', '-w']) spawnSync('wineserver', [flag], { env: wineEnv, stdio: 'ignore' });
    rmSync(root, { recursive: true, force: true, maxRetries: 5 });
  };

  try {
    await run('wineboot', ['-i']);
    await run('winecfg', ['-v', 'win10']);
  } catch (error) {
    close();
    throw error;
  }
  return { prefix, start, startInConsole, run, close };
}
