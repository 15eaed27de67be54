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
import { basename, join, sep } from 'node:path';
import { promisify } from 'node:util';
import { inject } from 'postject';
import { licenceSection } from './packaging/licences.mjs';
import { fetchNode, NODE_VERSION, sha256Of } from './packaging/node-binaries.mjs';
import { inApp } from './packaging/paths.mjs';
import { warmUp } from './packaging/warm-up.mjs';
import { relabel, withoutChecksum } from './packaging/windows-resources.mjs';
import { hasWine, startWine } from './packaging/wine.mjs';

const PROGRAMS = { win32: 'loadstone.exe', linux: 'loadstone' };
const NOT_ASSETS = ['loadstone.js', 'package.json'];

if (!(process.platform in PROGRAMS) || process.arch !== 'x64') {
  console.error('Packaging runs the Node that it embeds, so it needs Linux or Windows on x64.');
  process.exit(2);
}

const { version } = JSON.parse(readFileSync(inApp('package.json'), 'utf8'));
const nodes = { win32: fetchNode('win32'), linux: fetchNode('linux') };
const scratch = mkdtempSync(join(tmpdir(), 'loadstone-package-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
const built = join(scratch, 'dist');
const bytecode = join(built, 'run.bytecode');

/** Bytecode is good only for the Node that made it. Where that one cannot be run, the program goes without. */
async function makeBytecode(platform) {
  rmSync(bytecode, { force: true });
  const node = nodes[platform];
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

function makeBlob() {
  const assets = readdirSync(built, { recursive: true })
    .filter((name) => !NOT_ASSETS.includes(basename(name)) && statSync(join(built, name)).isFile())
    .map((name) => [name.replaceAll(sep, '/'), name]);
  const output = join(scratch, 'blob');
  const config = {
    main: 'loadstone.js',
    output,
    disableExperimentalSEAWarning: true,
    // `NODE_OPTIONS` is meant for other programs. What it preloads could print a line that hangs Mod Organizer 2.
    execArgvExtension: 'none',
    assets: Object.fromEntries(assets),
  };
  writeFileSync(join(scratch, 'config.json'), JSON.stringify(config));
  // The blob's format belongs to the version of Node, and is the same on every platform.
  const args = ['--experimental-sea-config', join(scratch, 'config.json')];
  execFileSync(nodes[process.platform], args, { cwd: built, stdio: 'pipe' });
  return readFileSync(output);
}

execFileSync(process.execPath, [inApp('build.mjs'), '--out', built], { stdio: 'inherit' });
const nodeLicence = readFileSync(join(nodes.linux, '../../LICENSE'), 'utf8');
appendFileSync(join(built, 'licences.txt'), licenceSection(`Node.js ${NODE_VERSION}`, nodeLicence));

const release = inApp('release');
rmSync(release, { recursive: true, force: true });
mkdirSync(release);
for (const [platform, name] of Object.entries(PROGRAMS)) {
  await makeBytecode(platform);
  const [node, program] = [readFileSync(nodes[platform]), join(release, name)];
  writeFileSync(program, platform === 'win32' ? relabel(node, version) : node, { mode: 0o755 });
  await inject(program, 'NODE_SEA_BLOB', makeBlob(), {
    sentinelFuse: 'NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2',
  });
  if (platform === 'win32') writeFileSync(program, withoutChecksum(readFileSync(program)));
  appendFileSync(join(release, 'SHA256SUMS'), `${sha256Of(program)}  ${name}\n`);
  console.log(`Wrote ${program} (${Math.round(statSync(program).size / 1e6)} MB, Node ${NODE_VERSION})`);
}
