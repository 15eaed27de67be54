// Writes release/loadstone.exe and release/loadstone: Node with the whole build inside, and their checksums.
import { execFile, execFileSync } from 'node:child_process';
import {
  appendFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve, sep } from 'node:path';
import { parseArgs, promisify } from 'node:util';
import { inject } from 'postject';
import { licenceSection } from './packaging/licences.mjs';
import {
  licenceOf,
  ownNode,
  PackagingError,
  runnableNode,
  sha256Of,
  versionOf,
  windowsNode,
} from './packaging/node-binaries.mjs';
import { inApp } from './packaging/paths.mjs';
import { warmUp } from './packaging/warm-up.mjs';
import { relabel, withoutChecksum } from './packaging/windows-resources.mjs';
import { hasWine, startWine } from './packaging/wine.mjs';

const PROGRAMS = { win32: 'loadstone.exe', linux: 'loadstone' };
const NOT_ASSETS = ['loadstone.js', 'package.json'];
const FLAGS = { win32: 'windows-node', linux: 'linux-node' };

process.on('uncaughtException', (error) => {
  const isExpected = error instanceof PackagingError || /^(ENOENT|ERR_PARSE_ARGS)/.test(error.code);
  console.error(isExpected ? error.message : error);
  process.exit(2);
});

if (!(process.platform in PROGRAMS) || process.arch !== 'x64')
  throw new PackagingError('Packaging runs the Node that it embeds, so it needs Linux or Windows on x64.');

const { values } = parseArgs({
  options: Object.fromEntries(Object.values(FLAGS).map((flag) => [flag, { type: 'string' }])),
});

function findNode(platform) {
  const named = values[FLAGS[platform]];
  if (named !== undefined) return resolve(process.env.INIT_CWD ?? '', named);
  if (platform === process.platform) return ownNode();
  return platform === 'win32' ? windowsNode() : undefined;
}

const { version } = JSON.parse(readFileSync(inApp('package.json'), 'utf8'));
const scratch = mkdtempSync(join(tmpdir(), 'loadstone-package-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
const built = join(scratch, 'dist');
const bytecode = join(built, 'run.bytecode');

/** Bytecode is good only for the Node that made it. Where that one cannot be run, the program goes without. */
async function makeBytecode(platform, node) {
  rmSync(bytecode, { force: true });
  if (platform === process.platform) {
    await warmUp(built, bytecode, (args, env) => promisify(execFile)(node, args, { env }));
  } else if (platform === 'win32' && hasWine()) {
    let wine;
    try {
      wine = await startWine();
      const runNode = (args, { LOADSTONE_SAVE_BYTECODE }) => wine.run(node, args, { env: { LOADSTONE_SAVE_BYTECODE } });
      await warmUp(built, bytecode, runNode);
    } catch (error) {
      console.error(`Wine could not run Node: ${error.message}`);
      rmSync(bytecode, { force: true });
    } finally {
      wine?.close();
    }
  }
  if (!existsSync(bytecode)) console.error(`${PROGRAMS[platform]} has no bytecode, and will start a little later.`);
}

function makeBlob(nodeVersion) {
  const assets = readdirSync(built, { recursive: true })
    .filter((name) => !NOT_ASSETS.includes(basename(name)) && statSync(join(built, name)).isFile())
    .map((name) => [name.replaceAll(sep, '/'), name]);
  const output = join(scratch, 'blob');
  const config = {
    main: 'loadstone.js',
    output,
    disableExperimentalSEAWarning: true,
    // `NODE_OPTIONS` is meant for other programs. What it preloads could print a line that hangs Mod Organizer 2.
    // Node 20 knows no such setting, and passes over it.
    execArgvExtension: 'none',
    assets: Object.fromEntries(assets),
  };
  writeFileSync(join(scratch, 'config.json'), JSON.stringify(config));
  const args = ['--experimental-sea-config', join(scratch, 'config.json')];
  execFileSync(runnableNode(nodeVersion), args, { cwd: built, stdio: 'pipe' });
  return readFileSync(output);
}

execFileSync(process.execPath, [inApp('build.mjs'), '--out', built], { stdio: 'inherit' });
const licences = readFileSync(join(built, 'licences.txt'), 'utf8');

const release = inApp('release');
rmSync(release, { recursive: true, force: true });
mkdirSync(release);
for (const [platform, name] of Object.entries(PROGRAMS)) {
  const binary = findNode(platform);
  if (binary === undefined) {
    console.error(`${name} was not built. Name a Node for that system with --${FLAGS[platform]} FILE.`);
    continue;
  }
  const nodeVersion = versionOf(binary);
  writeFileSync(join(built, 'licences.txt'), licences + licenceSection(`Node.js ${nodeVersion}`, licenceOf(binary)));
  await makeBytecode(platform, binary);
  const [node, program] = [readFileSync(binary), join(release, name)];
  writeFileSync(program, platform === 'win32' ? relabel(node, version) : node, { mode: 0o755 });
  await inject(program, 'NODE_SEA_BLOB', makeBlob(nodeVersion), {
    sentinelFuse: 'NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2',
  });
  if (platform === 'win32') writeFileSync(program, withoutChecksum(readFileSync(program)));
  appendFileSync(join(release, 'SHA256SUMS'), `${sha256Of(program)}  ${name}\n`);
  console.log(`Wrote ${program} (${Math.round(statSync(program).size / 1e6)} MB, Node ${nodeVersion})`);
}
