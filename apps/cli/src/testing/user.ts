import { fileURLToPath } from 'node:url';
import { createInstall } from '@loadstone/testing/sandbox';
import { run } from '../run.js';

const example = (name: string) => fileURLToPath(new URL(`../../../../examples/${name}`, import.meta.url));

export const MASTERLIST = ['--masterlist', example('masterlist.yaml')];
export const PLUGINS = ['--plugins', example('snapshot.json')];
export const EXAMPLE = [...MASTERLIST, '--userlist', example('userlist.yaml'), ...PLUGINS];

/** A user whose home, `~` in arguments, is a fresh folder. It holds `files` and a Skyrim SE install of `plugins`. */
export function createUser(files = {}, plugins = {}, hostChanges = {}) {
  const sandbox = createInstall('skyrimse', plugins, files);
  const cli = async (args: string[], { isTTY = false, env = {} } = {}) => {
    const output = { stdout: '', stderr: '' };
    const into = (name) => ({ isTTY, write: (text) => (output[name] += text) });
    const host = {
      stdout: into('stdout'),
      stderr: into('stderr'),
      env,
      platform: 'linux',
      home: sandbox.root,
      drives: [],
      ...hostChanges,
    };
    const status = await run(
      args.map((arg) => arg.replace(/^~/, sandbox.root)),
      host,
    );
    return { status, ...output };
  };
  const json = async (args: string[]) => {
    const { status, stdout } = await cli([...args, '--json']);
    const printed = JSON.parse(stdout);
    return { status, codes: printed.diagnostics.map(({ code }) => code), ...printed };
  };
  return { ...sandbox, cli, json };
}
