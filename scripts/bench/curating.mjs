// Times placing new plugins among frozen ones, and finding winners, against a plain sort: curating.mjs [FOLDER MASTERLIST]
// FOLDER holds a Skyrim SE install in `game` and its list in `local`. Without it a made-up one is used.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { makeInstallWorkload } from './make-workload.mjs';
import { describeBuilds, median, runOnce, scratch } from './measure.mjs';

const [FROZEN, ADDED, RUNS] = [3740, 20, 15];
const [build] = describeBuilds();
const [folder = join(scratch, 'work'), masterlist = join(folder, 'masterlist.yaml')] = process.argv.slice(2);
const local = join(scratch, 'local');
const install = ['--game', 'skyrimse', '--game-path', join(folder, 'game'), '--local-path', local];

function write(name, text) {
  writeFileSync(join(scratch, name), text);
  return join(scratch, name);
}

if (process.argv.length === 2) makeInstallWorkload(folder, FROZEN + ADDED);
mkdirSync(local);
write('local/Plugins.txt', readFileSync(join(folder, 'local', 'Plugins.txt')));

// Like a published list, a sort by the plugins alone is one that the game allows and the masterlist would change.
const published =
  process.argv.length === 2
    ? runOnce(build, 'sort', [...install, '--masterlist', write('none.yaml', '{}')]).order.split('\n')
    : readFileSync(join(local, 'Plugins.txt'), 'latin1').match(/(?<=^\*?)[^*#\r\n].*/gm);
const step = Math.floor(published.length / 2 / ADDED);
const added = Array.from({ length: ADDED }, (_, i) => published.at(-1 - i * step));
const frozen = published.filter((name) => !added.includes(name));
write('local/Plugins.txt', Buffer.from([...frozen, ...added].map((name) => `*${name}\n`).join(''), 'latin1'));
const config = write('loadstone.yaml', `frozen:\n${frozen.map((name) => `  - ${JSON.stringify(name)}\n`).join('')}`);

const works = {
  'A plain sort': [],
  [`${ADDED} placed among ${frozen.length} frozen`]: ['--config', config],
  'A plain sort with `--winners`': ['--winners'],
};
const runEach = () =>
  Object.values(works).map((flags) => runOnce(build, 'sort', [...install, '--masterlist', masterlist, ...flags]));
runEach();
const rounds = Array.from({ length: RUNS }, runEach);

console.log(`Medians of ${RUNS} runs, by turns\n`);
console.log('| Work | Sort ms | Whole ms | CPU ms | CPU over a plain sort |\n|---|--:|--:|--:|--:|');
Object.keys(works).forEach((label, i) => {
  const cells = ['sort', 'whole', 'cpu'].map((key) => Math.round(median(rounds.map((round) => round[i][key]))));
  const ratio = median(rounds.map((round) => round[i].cpu / round[0].cpu)).toFixed(2);
  console.log(`| ${[label, ...cells, ratio].join(' | ')} |`);
});
