// Times `keep` on a generated install, through the built packages: bench-keep.mjs [PLUGINS]
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { combineLayers, planKeep, sortLoadOrder } from '../packages/core/dist/index.js';
import { openSetup } from '../packages/setup/dist/index.js';
import { makeInstallWorkload } from './bench/make-workload.mjs';

const count = Number(process.argv[2] ?? 4000);
const scratch = mkdtempSync(join(tmpdir(), 'loadstone-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));

const flags = makeInstallWorkload(scratch, count);
const flag = (name) => flags[flags.indexOf(name) + 1];
const { setup } = await openSetup({
  game: flag('--game'),
  gamePath: flag('--game-path'),
  localPath: flag('--local-path'),
  masterlist: flag('--masterlist'),
  userlists: [join(scratch, 'userlist.yaml')],
  cache: false,
});
const { loadOrder } = setup.readPlugins();
const { target } = setup.openUserlist();
const plugins = new Map(loadOrder.plugins.map((plugin) => [plugin.name, plugin]));
const inOrder = (names) => ({ ...loadOrder, plugins: names.map((name) => plugins.get(name)) });
const sorted = sortLoadOrder(combineLayers({ masterlist: target.masterlist }), loadOrder).order;
const masters = loadOrder.plugins.filter(({ master }) => master).length;

/** The nth of a sequence of places that spreads evenly over the non-masters. */
const place = (n) => masters + Math.floor(((n * 0.6180339887) % 1) * (count - masters));

function withMove(names, n) {
  const from = place(n * n);
  return { order: names.toSpliced(from, 1).toSpliced(place(n), 0, names[from]), dragged: names[from] };
}

function timed(current, options) {
  const started = performance.now();
  const plan = planKeep(target, current, options);
  if (!plan.ok) throw new Error(plan.diagnostics[0].message);
  return { ...plan, ms: Math.round(performance.now() - started) };
}

/** Shows the slowest of the runs. */
function printRow(label, goal, runs) {
  const { ms, added, unkept } = runs.reduce((slowest, run) => (run.ms > slowest.ms ? run : slowest));
  console.log(`| ${[label, ms, goal, added.length, unkept.length].join(' | ')} |`);
}

const times = (length, make) => Array.from({ length }, (_, i) => make(i + 2));

console.log(`${cpus().length} x ${cpus()[0]?.model}, Node ${process.version}; ${count} plugins, already read\n`);
console.log('| Work | ms | Goal, ms | Rules added | Not kept |\n|---|--:|--:|--:|--:|');
printRow(
  'One plugin dragged, slowest of 20',
  1000,
  times(20, (n) => timed(inOrder(sorted), withMove(sorted, n))),
);
printRow(
  '40 plugins moved, slowest of 3',
  5000,
  times(3, (run) =>
    timed(inOrder(times(40, (n) => run * 40 + n).reduce((names, n) => withMove(names, n).order, sorted))),
  ),
);
printRow('Never sorted', 30_000, [timed(loadOrder)]);
