import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { applyLoadOrder, openInstall, planLoadOrder } from '@loadstone/game';
import { findGame } from '@loadstone/model';
import { onTestFinished } from 'vitest';
import { type PluginSpec, pluginBytes } from './binary-builders.js';

type Files = Record<string, Uint8Array | string>;

/** A folder that is removed when the test ends. */
export function createSandbox(files: Files = {}) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'loadstone-')));
  onTestFinished(() => fs.rmSync(root, { recursive: true, force: true }));
  const at = (relative: string) => path.join(root, relative);
  const write = (added: Files) => {
    for (const [name, content] of Object.entries(added)) {
      fs.mkdirSync(path.dirname(at(name)), { recursive: true });
      fs.writeFileSync(at(name), content);
    }
  };
  write(files);
  return {
    root,
    at,
    write,
    read: (name: string, encoding: BufferEncoding = 'latin1') => fs.readFileSync(at(name), encoding),
  };
}

/** An install in `game` and `local`. Plugins are dated a minute apart in the order given, unless they have an `mtime`. */
export function createInstall(id: string, plugins: Record<string, PluginSpec & { mtime?: number }>, files: Files = {}) {
  const game = findGame(id);
  const sandbox = createSandbox(files);
  const data = `game/${game.dataFolder}`;
  for (const folder of [data, 'local']) fs.mkdirSync(sandbox.at(folder), { recursive: true });
  if (!Object.keys(files).some((name) => name.startsWith('local/'))) sandbox.write({ 'local/Plugins.txt': '' });
  Object.entries(plugins).forEach(([name, spec], index) => {
    const time = spec.mtime ?? 1.6e9 + 60 * index;
    sandbox.write({ [`${data}/${name}`]: pluginBytes(game, spec) });
    fs.utimesSync(sandbox.at(`${data}/${name}`), time, time);
  });
  const machine = { env: {}, home: sandbox.at('home'), platform: 'linux' };
  const open = (options = {}) =>
    openInstall({ game, machine, gamePath: sandbox.at('game'), localPath: sandbox.at('local'), ...options });
  return { ...sandbox, game, machine, open };
}

/** Plans an order and applies it, with backups in `backups`. Gives the plan's diagnostics. */
export function applyNames(install, names: string[], sandbox: { at: (relative: string) => string }) {
  const planned = planLoadOrder(install, names);
  if (planned.ok) applyLoadOrder(planned.plan, sandbox.at('backups'));
  return planned.diagnostics;
}

export const codesOf = (diagnostics) => diagnostics.map(({ code }) => code);

/** The order, with `*` before the active plugins. */
export const describeOrder = ({ plugins }) => plugins.map(({ name, active }) => (active ? `*${name}` : name));

/** Every folder under `root` but `backups`, and every file with its bytes and its time in microseconds. */
export function captureTree(root: string) {
  const names = fs
    .readdirSync(root, { recursive: true, encoding: 'utf8' })
    .filter((name) => !name.startsWith('backups'));
  return Object.fromEntries(
    names.map((name) => {
      const stats = fs.statSync(path.join(root, name));
      return [
        name,
        stats.isFile() && [fs.readFileSync(path.join(root, name), 'latin1'), Math.round(stats.mtimeMs * 1000)],
      ];
    }),
  );
}
