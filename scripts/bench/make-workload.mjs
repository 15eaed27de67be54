// Writes made-up installs and masterlists that have the proportions of real ones.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { addBulk } from './add-bulk.mjs';
import { pluginBytes } from './plugin-bytes.mjs';

const MASTERLIST_ENTRIES = 4500;
const GROUPS = 32;
const MAIN_MASTER_RECORDS = 300_000;

function seededRandom(seed) {
  let state = seed;
  return (bound) => {
    state = (Math.imul(state, 1103515245) + 12345) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}

function shuffled(items, random) {
  return items
    .map((item) => ({ item, key: random(2 ** 30) }))
    .sort((a, b) => a.key - b.key)
    .map(({ item }) => item);
}

const isMaster = (i, count) => i < count / 16;
const stem = (i) => `${(Math.imul(i, 2654435761) >>> 12).toString(36)} Mod ${i}`;
const pluginName = (i, count) => (i === 0 ? 'Skyrim.esm' : `${stem(i)}.${isMaster(i, count) ? 'esm' : 'esp'}`);

function writeInstall(folder, count, random, fullSize) {
  const data = join(folder, 'game', 'Data');
  mkdirSync(data, { recursive: true });
  mkdirSync(join(folder, 'local'));
  const names = Array.from({ length: count }, (_, i) => pluginName(i, count));
  names.forEach((name, i) => {
    const masters =
      i === 0 ? [] : [...new Set([0, ...Array.from({ length: random(3) }, () => random(i))])].map((j) => names[j]);
    // Overrides crowd on the main master's first records, as they do on a game's popular cells.
    const overrides = Array.from(
      { length: i && random(1 + random(200)) },
      () => 0x800 + random(1 + random(1 + random(MAIN_MASTER_RECORDS))),
    );
    const worldspace = i > 0 && random(4) === 0 ? [0x3c] : [];
    const own = Array.from({ length: random(120) }, (_, j) => masters.length * 2 ** 24 + 0x800 + j);
    writeFileSync(
      join(data, name),
      pluginBytes(masters, [...worldspace, ...overrides, ...own], Number(isMaster(i, count))),
    );
    if (fullSize && i > 0) addBulk(join(data, name), stem(i), masters.length, random);
  });
  writeFileSync(
    join(folder, 'local', 'Plugins.txt'),
    shuffled(names, random)
      .map((name) => `*${name}\n`)
      .join(''),
  );
}

function groupChain(names) {
  return [
    'groups:',
    ...names.map((name, i) => `  - name: '${name}'${i > 0 ? `\n    after: [ '${names[i - 1]}' ]` : ''}`),
  ];
}

function masterlistLines(count, random) {
  const groups = Array.from({ length: GROUPS }, (_, i) => (i === 5 ? 'default' : `Group ${i}`));
  const pool = Math.max(count, MASTERLIST_ENTRIES) * 3;
  const entry = (i) => [
    random(5) === 0 ? `  - name: '${stem(i)}( - Patch)?\\.es[mp]'` : `  - name: '${pluginName(i, count)}'`,
    `    url: [ 'https://example.org/mods/${i}' ]`,
    ...(random(5) === 0 ? [`    group: '${groups[random(GROUPS)]}'`] : []),
    ...(random(5) === 0 ? ['    after:', `      - '${pluginName(random(i), count)}'`] : []),
    ...(random(2) === 0
      ? [
          '    msg:',
          '      - <<: *patch',
          `        subs: [ 'Mod ${i}' ]`,
          `        condition: 'active("${stem(random(pool))}.esp") and not file("${stem(i)} - Patch.esp")'`,
        ]
      : []),
    '    clean:',
    `      - crc: 0x${random(2 ** 32).toString(16)}`,
    "        util: 'Editor v4'",
  ];
  const listed = shuffled(
    Array.from({ length: pool }, (_, i) => i + 1),
    random,
  ).slice(0, MASTERLIST_ENTRIES);
  return [
    'common:',
    '  - &patch',
    '    type: say',
    "    content: 'A patch for {0} is available.'",
    ...groupChain(groups),
    'plugins:',
    ...listed.flatMap(entry),
  ];
}

/** A shuffled install with a masterlist the size of Skyrim SE's. Gives the arguments that sort it. */
export function makeInstallWorkload(folder, count, { fullSize = false } = {}) {
  const random = seededRandom(count);
  writeInstall(folder, count, random, fullSize);
  writeFileSync(join(folder, 'masterlist.yaml'), `${masterlistLines(count, random).join('\n')}\n`);
  return [
    '--game',
    'skyrimse',
    '--game-path',
    join(folder, 'game'),
    '--local-path',
    join(folder, 'local'),
    '--masterlist',
    join(folder, 'masterlist.yaml'),
  ];
}

/** An order frozen by a userlist that gives each plugin a group of its own, and those plugins shuffled. */
export function makeChainWorkload(folder, count) {
  const groups = Array.from({ length: count }, (_, i) => stem(i));
  const entries = groups.map((group) => `  - name: '${group}.esp'\n    group: '${group}'`);
  const plugins = shuffled(groups, seededRandom(count)).map((group) => ({ name: `${group}.esp` }));
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'userlist.yaml'), `${[...groupChain(groups), 'plugins:', ...entries].join('\n')}\n`);
  writeFileSync(join(folder, 'snapshot.json'), JSON.stringify({ plugins }));
  return ['--userlist', join(folder, 'userlist.yaml'), '--plugins', join(folder, 'snapshot.json')];
}
