// Times the built command line on made-up installs: run.mjs [WORK...] [--against CHECKOUT] [--runs N]
// WORK is a count of plugins, `full-size` or `chain`. CHECKOUT is another built copy of the project, timed by turns.
import { rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { makeChainWorkload, makeInstallWorkload } from './make-workload.mjs';
import { scratch, startTable } from './measure.mjs';

const USUAL_WORK = ['400', '2000', '4000', '20000', 'full-size', 'chain'];
const LARGE = 10_000;
const FULL_SIZE_COUNT = 900;
const CHAIN_LENGTH = 4000;

const { values, positionals } = parseArgs({
  options: { against: { type: 'string' }, runs: { type: 'string' } },
  allowPositionals: true,
});
const isCount = (text) => /^[1-9]\d*$/.test(text);
if (!positionals.every((work) => isCount(work) || USUAL_WORK.includes(work)) || !isCount(values.runs ?? '1')) {
  console.error('usage: pnpm bench [COUNT | full-size | chain]... [--against CHECKOUT] [--runs N]');
  process.exit(2);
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
    return { label: `${FULL_SIZE_COUNT} full-size plugins`, args, variants: [] };
  }
  const variants = [noCache, ['fewest moves', '--fewest-moves']];
  return { label: `${work} plugins`, args: makeInstallWorkload(folder, Number(work)), variants };
}

console.log(`Medians of ${values.runs ? `${values.runs} runs` : `5 runs, or 1 run from ${LARGE} plugins up`}`);
// pnpm starts scripts in the project's folder, and tells where it was called from.
const measure = startTable(values.against && resolve(process.env.INIT_CWD ?? '.', values.against));
for (const work of positionals.length > 0 ? positionals : USUAL_WORK) {
  const folder = join(scratch, 'work');
  const { label, args, variants } = describeWork(work, folder);
  const runs = Number(values.runs ?? (Number(work) >= LARGE ? 1 : 5));
  measure(label, args, { runs });
  for (const [name, flag] of variants) measure(`${label}, ${name}`, [...args, flag], { runs, warmUp: false });
  rmSync(folder, { recursive: true });
}
