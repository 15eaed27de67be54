// Times the built command line. Plugin counts given as arguments replace the usual sizes.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { makeChainWorkload, makeInstallWorkload } from './make-workload.mjs';

const LARGE = 10_000;
const CHAIN_LENGTH = 4000;
const cli = fileURLToPath(new URL('../../apps/cli/dist/loadstone.js', import.meta.url));
const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [400, 2000, 4000, 20_000];
const scratch = mkdtempSync(join(tmpdir(), 'loadstone-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));

const reportPeakMemory = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

function runOnce(args) {
  const env = { ...process.env, XDG_CACHE_HOME: scratch, LOCALAPPDATA: scratch };
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--import', reportPeakMemory, cli, 'sort', ...args, '--json'],
    { env, encoding: 'utf8', maxBuffer: 2 ** 30 },
  );
  const whole = performance.now() - started;
  if (status !== 0) throw new Error(`the sort failed: ${stderr}${stdout.slice(0, 2000)}`);
  return { ...JSON.parse(stdout).ms, whole, megabytes: Number(stderr) / 1024 };
}

function printRow([label, ...cells]) {
  console.log(`| ${[label.padEnd(30), ...cells.map((cell) => String(cell).padStart(11))].join(' | ')} |`);
}

function measure(label, args, count = 5) {
  const runs = Array.from({ length: count }, () => runOnce(args));
  const median = (key) => Math.round(runs.map((run) => run[key]).sort((a, b) => a - b)[count >> 1]);
  printRow([label, ...['metadata', 'plugins', 'sort', 'whole', 'megabytes'].map(median)]);
}

console.log(
  `${cpus().length} x ${cpus()[0]?.model}, Node ${process.version}; medians of 5 runs, or 1 run from ${LARGE} plugins up\n`,
);
printRow(['Work', 'Metadata ms', 'Plugins ms', 'Sort ms', 'Whole ms', 'Peak MB']);
printRow(['-'.repeat(30), ...Array(5).fill(`${'-'.repeat(10)}:`)]);
for (const size of sizes) {
  const args = makeInstallWorkload(join(scratch, `install-${size}`), size);
  const count = size < LARGE ? undefined : 1;
  runOnce(args);
  measure(`${size} plugins`, args, count);
  measure(`${size} plugins, no cache`, [...args, '--no-cache'], count);
  measure(`${size} plugins, fewest moves`, [...args, '--fewest-moves'], count);
}
const chain = makeChainWorkload(join(scratch, 'chain'), CHAIN_LENGTH);
runOnce(chain);
measure(`Chain of ${CHAIN_LENGTH} groups`, chain);
measure(`Chain of ${CHAIN_LENGTH}, no cache`, [...chain, '--no-cache']);
