// Times a command in one build, or in two by turns, so that both meet the same state of the machine.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const here = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const COLUMNS = {
  metadata: 'Metadata ms',
  plugins: 'Plugins ms',
  sort: 'Sort ms',
  whole: 'Whole ms',
  megabytes: 'Peak MB',
};
const LABEL_WIDTH = 42;

export const scratch = mkdtempSync(join(tmpdir(), 'loadstone-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));

/** Each build gets a home of its own, so that it has its own cache and finds no userlist. */
function describeBuild(place, name) {
  const script = place.endsWith('.js') ? place : resolve(place, 'apps/cli/dist/loadstone.js');
  if (!existsSync(script)) throw new Error(`${script} is missing: build that checkout first`);
  const home = join(scratch, name);
  const homes = [
    'HOME',
    'USERPROFILE',
    'LOCALAPPDATA',
    'APPDATA',
    'XDG_CACHE_HOME',
    'XDG_DATA_HOME',
    'XDG_CONFIG_HOME',
  ];
  // Reading extra certificates adds about 90 ms to Node's start, and players have none.
  const { NODE_EXTRA_CA_CERTS: _certificates, NODE_OPTIONS: _options, ...env } = process.env;
  return { script, home, env: { ...env, ...Object.fromEntries(homes.map((variable) => [variable, home])) } };
}

/** This checkout's build, and then that of `against`, which is a checkout or a `loadstone.js`. */
export function describeBuilds(against) {
  console.log(`${cpus().length} x ${cpus()[0]?.model}, Node ${process.version}\n`);
  return [describeBuild(here('../..'), 'this'), ...(against ? [describeBuild(against, 'other')] : [])];
}

/** Gives the times, what the run used, and the order if there is one. */
export function runOnce({ script, env }, command, args) {
  const started = performance.now();
  const { status, output, error } = spawnSync(
    process.execPath,
    ['--require', here('report-usage.cjs'), script, command, ...args, '--json'],
    { env, encoding: 'utf8', maxBuffer: 2 ** 30, stdio: ['ignore', 'pipe', 'pipe', 'pipe'] },
  );
  const whole = performance.now() - started;
  if (error) throw error;
  const [, stdout, stderr, usage] = output;
  // `check` exits with 1 when it finds errors.
  if (status !== 0 && !(command === 'check' && status === 1))
    throw new Error(`${script} failed: ${stderr}${stdout.slice(0, 2000)}`);
  const { ms, order } = JSON.parse(stdout);
  return { ...ms, whole, ...JSON.parse(usage), order: order?.join('\n') };
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

function mediansOf(runs) {
  return Object.keys(COLUMNS).map((key) => median(runs.map((run) => run[key])));
}

function printRow(label, cells) {
  console.log(`| ${[label.padEnd(LABEL_WIDTH), ...cells.map((cell) => String(cell).padStart(11))].join(' | ')} |`);
}

/** Prints a table's head, and gives a function that adds the medians for some arguments of `sort`. */
export function startTable(against) {
  const builds = describeBuilds(against);
  printRow('Work', Object.values(COLUMNS));
  printRow('-'.repeat(LABEL_WIDTH), Object.keys(COLUMNS).fill(`${'-'.repeat(10)}:`));

  return (label, args, { runs = 5, warmUp = true } = {}) => {
    const runEach = () => builds.map((build) => runOnce(build, 'sort', args));
    if (warmUp) runEach();
    const rounds = Array.from({ length: runs }, runEach);
    if (new Set(rounds.flat().map(({ order }) => order)).size > 1) throw new Error(`${label}: the orders differ`);
    const [ours, theirs] = builds.map((_, i) => mediansOf(rounds.map((round) => round[i])));
    printRow(label, ours.map(Math.round));
    if (!theirs) return;
    printRow('  the other build', theirs.map(Math.round));
    printRow(
      '  the other over this',
      ours.map((value, i) => (theirs[i] / value).toFixed(2)),
    );
  };
}
