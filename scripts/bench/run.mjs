// Times the built command line on made-up installs: run.mjs [WORK...] [--against BUILD] [--runs N]
// WORK is a count of plugins, `full-size` or `chain`. BUILD is another built checkout or its script, timed by turns.
// With `--repeated [--scenarios FOLDER]` it compares first and repeated runs with BUILD's instead.
import { rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { makeChainWorkload, makeInstallWorkload } from './make-workload.mjs';
import { scratch, startTable } from './measure.mjs';
import { compareRepeatedRuns } from './repeated-runs.mjs';

const USUAL_WORK = ['400', '2000', '4000', '20000', 'full-size', 'chain'];
const LARGE = 10_000;
const FULL_SIZE_COUNT = 900;
const CHAIN_LENGTH = 4000;

const { values, positionals } = parseArgs({
  options: {
    against: { type: 'string' },
    runs: { type: 'string' },
    repeated: { type: 'boolean' },
    scenarios: { type: 'string' },
  },
  allowPositionals: true,
});
const isCount = (text) => /^[1-9]\d*$/.test(text);
const isUnderstood = values.repeated
  ? values.against && positionals.length === 0
  : !values.scenarios && positionals.every((work) => isCount(work) || USUAL_WORK.includes(work));
if (!isUnderstood || !isCount(values.runs ?? '1')) {
  console.error('usage: pnpm bench [COUNT | full-size | chain]... [--against BUILD] [--runs N]');
  console.error('       pnpm bench --repeated --against BUILD [--scenarios FOLDER] [--runs N]');
  process.exit(2);
}
// pnpm starts scripts in the project's folder, and tells where it was called from.
const [against, scenarios] = [values.against, values.scenarios].map(
  (path) => path && resolve(process.env.INIT_CWD ?? '.', path),
);
if (values.repeated) {
  await compareRepeatedRuns({ against, scenarios, runs: Number(values.runs ?? 11) });
  process.exit();
}

function describeWork(work, folder) {
  const noCache = ['no cache', '--no-cache'];
  if (work === 'chain') {
    return {
      label: `Chain of ${CHAIN_LENGTH} groups`,
      args: makeChainWorkload(folder, CHAIN_LENGTH),
      variants: [noCache],
    };
  }
  if (work === 'full-size') {
    const args = makeInstallWorkload(folder, FULL_SIZE_COUNT, { fullSize: true });
    return { label: `${FULL_SIZE_COUNT} full-size plugins`, args, variants: [noCache] };
  }
  const variants = [noCache, ['fewest moves', '--fewest-moves']];
  return { label: `${work} plugins`, args: makeInstallWorkload(folder, Number(work)), variants };
}

console.log(`Medians of ${values.runs ? `${values.runs} runs` : `5 runs, or 1 run from ${LARGE} plugins up`}`);
const measure = startTable(against);
for (const work of positionals.length > 0 ? positionals : USUAL_WORK) {
  const folder = join(scratch, 'work');
  const { label, args, variants } = describeWork(work, folder);
  const runs = Number(values.runs ?? (Number(work) >= LARGE ? 1 : 5));
  measure(label, args, { runs });
  for (const [name, flag] of variants) measure(`${label}, ${name}`, [...args, flag], { runs, warmUp: false });
  rmSync(folder, { recursive: true });
}
