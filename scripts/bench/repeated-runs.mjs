// Compares two builds as a player meets them: a first run with nothing cached, then runs after one plugin changed.
import { execFileSync } from 'node:child_process';
import { appendFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { makeInstallWorkload } from './make-workload.mjs';
import { describeBuilds, median, runOnce, scratch } from './measure.mjs';
import { groupBytes } from './plugin-bytes.mjs';

const INSTALLS = [
  { scenario: 'skyrimse-869', count: 869, fullSize: true, commands: ['sort', 'check'] },
  { scenario: 'skyrimse-3740', count: 3740 },
  { scenario: 'skyrimse-869', count: 869 },
  { scenario: 'fallout4-445', count: 445 },
];
const HEADS = [
  'Work',
  'Repeated run, ms',
  'Times as fast',
  'By CPU time',
  'MB read',
  'First run, ms',
  'Times as long',
  'By CPU time',
];
/** A file that has only just changed is not cached, which would spare the run the cost of storing it. */
const SETTLING_MS = 100;

/** A published mod list in LOOT's order with ten plugins added, from the folder of recorded answers. */
function makeScenario(folder, { scenario: name, fullSize }, recorded) {
  const scenario = JSON.parse(readFileSync(join(recorded, 'corpus/scenarios', `${name}.json`), 'utf8'));
  const order = [...scenario.loot.filter((i) => !scenario.added.includes(i)), ...scenario.added];
  const file = join(folder, 'scenario.json');
  mkdirSync(folder);
  writeFileSync(file, JSON.stringify({ ...scenario, plugins: order.map((i) => scenario.plugins[i]) }));
  const tool = join(recorded, 'tools/make-game.mjs');
  execFileSync(process.execPath, [tool, file, folder, ...(fullSize ? ['--full-size'] : [])]);
  return [
    ...['--game', scenario.game, '--game-path', join(folder, 'game'), '--local-path', join(folder, 'local')],
    ...['--masterlist', join(recorded, 'data', scenario.masterlist)],
    ...(scenario.prelude ? ['--prelude', join(recorded, 'data', scenario.prelude)] : []),
  ];
}

/** Gives a function that adds a record to another plugin each time. */
function createChanger(folder) {
  const data = join(folder, 'game', 'Data');
  const names = readdirSync(data).filter((name) => name.endsWith('.esp'));
  let turn = 0;
  return () => appendFileSync(join(data, names[(++turn * 101) % names.length]), groupBytes([0x800 + turn]));
}

/** Runs both builds in each round, and lets them take turns at going first. */
async function runRounds({ builds, command, args }, count, prepare) {
  const rounds = [];
  for (let i = 0; i < count; i++) {
    prepare();
    await setTimeout(SETTLING_MS);
    const runs = (i % 2 ? builds.toReversed() : builds).map((build) => runOnce(build, command, args));
    if (runs[0].order !== runs[1].order) throw new Error('the orders differ');
    rounds.push(i % 2 ? runs.reverse() : runs);
  }
  return rounds;
}

async function measure(work, runs, changePlugin) {
  const forget = () => {
    for (const { home } of work.builds) rmSync(home, { recursive: true, force: true });
  };
  const first = await runRounds(work, Math.ceil(runs / 2), forget);
  const repeated = await runRounds(work, runs, changePlugin);
  const both = (rounds, key, unit = 1) =>
    [0, 1].map((i) => Math.round(median(rounds.map((round) => round[i][key])) / unit)).join('/');
  const ratios = (rounds, [over, under]) =>
    ['whole', 'cpu'].map((key) => median(rounds.map((round) => round[over][key] / round[under][key])).toFixed(2));
  return [
    both(repeated, 'whole'),
    ...ratios(repeated, [1, 0]),
    both(repeated, 'bytesRead', 1e6),
    both(first, 'whole'),
    ...ratios(first, [0, 1]),
  ];
}

/** Prints a table of this build against another. The installs are made up, unless `scenarios` names the recorded ones. */
export async function compareRepeatedRuns({ against, scenarios, runs }) {
  console.log(`Medians of ${runs} repeated and ${Math.ceil(runs / 2)} first runs, this build against the other`);
  const builds = describeBuilds(against);
  console.log(`| ${HEADS.join(' | ')} |\n|---|${'---:|'.repeat(HEADS.length - 1)}`);
  for (const install of INSTALLS) {
    const { scenario, count, fullSize, commands = ['sort'] } = install;
    const folder = join(scratch, 'work');
    const args = scenarios
      ? makeScenario(folder, install, scenarios)
      : makeInstallWorkload(folder, count, { fullSize });
    const label = `${scenarios ? scenario : `${count} plugins`}${fullSize ? ' at full size' : ''}`;
    const changePlugin = createChanger(folder);
    for (const command of commands) {
      const cells = await measure({ builds, command, args }, runs, changePlugin);
      console.log(`| ${label}, \`${command}\` | ${cells.join(' | ')} |`);
    }
    rmSync(folder, { recursive: true });
  }
}
