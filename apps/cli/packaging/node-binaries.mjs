import { execFileSync, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { inRepository } from './paths.mjs';

/** The newest maintained line that starts under Wine 8, where the Windows program is tested. 24 and 26 abort there. */
const WINDOWS_VERSION = '22.22.2';

export class PackagingError extends Error {}

export const sha256Of = (file) => createHash('sha256').update(readFileSync(file)).digest('hex');

const hasMicromamba = () => spawnSync('micromamba', ['--version'], { stdio: 'ignore' }).status === 0;

/** Installs conda-forge's Node once, and gives its path. */
function fromCondaForge(platform, version) {
  const prefix = inRepository('node_modules/.cache/loadstone', `node-${platform}-${version}`);
  const binary = join(prefix, platform === 'win32' ? 'node.exe' : 'bin/node');
  if (existsSync(binary)) return binary;
  const target = platform === 'win32' ? ['--platform', 'win-64', '--no-deps'] : [];
  const channel = ['--override-channels', '--channel', 'conda-forge'];
  const args = ['create', '--yes', '--quiet', '--prefix', prefix, ...channel, ...target, `nodejs=${version}`];
  execFileSync('micromamba', args, { stdio: ['ignore', 'ignore', 'inherit'] });
  return binary;
}

/** conda-forge's build for Windows is the makers' own. Its build for Linux needs conda's libraries, so it will not do. */
export function windowsNode() {
  if (process.platform === 'win32') return process.execPath;
  return hasMicromamba() ? fromCondaForge('win32', WINDOWS_VERSION) : undefined;
}

/** The Node that is running, which must not need libraries that a player lacks. */
export function ownNode() {
  const isShared = Object.entries(process.config.variables).some(
    ([key, on]) => /^node_shared/.test(key) && on === true,
  );
  if (isShared)
    throw new PackagingError(
      `${process.execPath} needs shared libraries of its own. Run this with a Node from nodejs.org.`,
    );
  return process.execPath;
}

/** It is read from the file, since another system's Node cannot be asked. */
export function versionOf(node) {
  if (node === process.execPath) return process.versions.node;
  const [, version] = /node-v(\d+\.\d+\.\d+)-headers/.exec(readFileSync(node, 'latin1')) ?? [];
  if (!version) throw new PackagingError(`${node} is not a release of Node.`);
  return version;
}

/** A Node of this version that runs here. The format of what is embedded belongs to the version, not to the system. */
export function runnableNode(version) {
  if (version === process.versions.node) return process.execPath;
  if (hasMicromamba()) return fromCondaForge(process.platform, version);
  throw new PackagingError(`To embed Node ${version}, run this with that version, or install micromamba.`);
}

function condaLicence(prefix) {
  const records = join(prefix, 'conda-meta');
  const record = existsSync(records) && readdirSync(records).find((name) => name.startsWith('nodejs-'));
  const unpacked = record && JSON.parse(readFileSync(join(records, record), 'utf8')).extracted_package_dir;
  return unpacked && join(unpacked, 'info/licenses/LICENSE');
}

/** The licence that came with a binary, or failing that the one of the Node that is running. */
export function licenceOf(node) {
  const file = [node, process.execPath]
    .map((binary) => dirname(realpathSync(binary)))
    .flatMap((folder) => [
      ...['LICENSE', '../LICENSE', '../share/doc/nodejs/LICENSE'].map((path) => join(folder, path)),
      condaLicence(folder),
    ])
    .find((path) => path && existsSync(path));
  if (!file) throw new PackagingError(`Node's LICENSE has to be handed on with it. Put it beside ${node}.`);
  return readFileSync(file, 'utf8');
}
