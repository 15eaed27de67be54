// What the release scripts share: the checkout, its libraries, a scratch folder, and running commands as a user would.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

export const root = resolve(import.meta.dirname, '../..');
export const libraries = readdirSync(join(root, 'packages'));
export const manifestOf = (folder) => JSON.parse(readFileSync(resolve(root, folder, 'package.json'), 'utf8'));

export const scratch = mkdtempSync(join(tmpdir(), 'loadstone-release-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

/** A user's shell has none of the variables that pnpm sets for scripts. */
export const userEnv = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^p?npm_(?!config_registry)/.test(name)),
);

export function runWith(env, cwd, command, ...args) {
  // On Windows, npm and pnpm are scripts that only a shell can start.
  const shell = process.platform === 'win32' && /^p?np[mx]$/.test(command);
  const words = shell ? args.map((arg) => `"${arg}"`) : args;
  const stdio = ['ignore', 'pipe', 'inherit'];
  return execFileSync(command, words, { cwd, shell, stdio, encoding: 'utf8', env: { ...userEnv, ...env } });
}

export const run = (...args) => runWith({}, ...args);

export function emptyProject(name) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  return folder;
}
