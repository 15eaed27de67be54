// Writes a small made-up Skyrim Special Edition, to try `loadstone ui` on: node examples/make-game.mjs FOLDER
import { copyFileSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** In their unsorted order. `edits` are the game's records that a plugin overrides. */
const PLUGINS = {
  'Skyrim.esm': { master: true, masters: [] },
  'Update.esm': { master: true, edits: [1, 2] },
  'Shared Assets.esm': { master: true, version: '2.1' },
  'Coastal Worldspace.esm': { master: true, masters: ['Shared Assets.esm'], version: '1.4.2' },
  'Warm Interiors.esp': { edits: [4, 5, 6, 9, 30], version: '3.2' },
  'Harbour Lanterns.esp': { light: true, edits: [7], version: '1.0' },
  'Roadside Inns.esp': { masters: ['Shared Assets.esm'], edits: [3, 4, 9], version: '2.0.1' },
  'Better Roads.esp': { edits: [3, 10, 11], version: '4.5' },
  'Fishing Villages.esp': { masters: ['Coastal Worldspace.esm'], edits: [7, 8] },
  'Quick Inventory.esp': { light: true, version: '5.2' },
  'Travel Journal.esp': { light: true },
  'Sharper Swords.esp': { light: true, edits: [20] },
  'Weapon Overhaul.esp': { edits: [20, 21, 22, 23], version: '7.0' },
  'Northern Skies.esp': { edits: [40, 41] },
  'Campfire Cooking.esp': { edits: [50] },
  'Old Watchtowers.esp': { inactive: true, edits: [10] },
  'Mountain Herbs.esp': { light: true },
  'Market Stalls.esp': { edits: [30, 31] },
  'Market Stalls - Better Roads Patch.esp': { light: true, masters: ['Better Roads.esp', 'Market Stalls.esp'], edits: [11, 31] },
  'Merged Patch.esp': { masters: ['Weapon Overhaul.esp'], edits: [21] },
  'Wandering Bards.esp': {},
  'Quiet Horses.esp': { light: true },
  'Community Fixes.esp': { masters: ['Update.esm'], edits: [1, 5, 22], version: '4.3' },
};

const numbers = (...values) => Buffer.from(Uint32Array.from(values).buffer);
const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part, 'latin1')));
const field = (type, data) => bytes(type, numbers(data.length).subarray(0, 2), data);
const record = (type, flags, id, data) => bytes(type, numbers(data.length, flags, id, 0, 0), data);

function pluginFile(name, { master, light, masters = [], edits = [], version }) {
  const allMasters = name === 'Skyrim.esm' ? [] : ['Skyrim.esm', ...masters];
  const ids = [allMasters.length * 2 ** 24 + 0x800, ...edits.map((edit) => 0x800 + edit)];
  const header = bytes(
    field('HEDR', bytes(Float32Array.of(1.7).buffer, numbers(ids.length + 1, 0x801))),
    field('SNAM', `${version ? `Version ${version}` : ''}\0`),
    ...allMasters.flatMap((each) => [field('MAST', `${each}\0`), field('DATA', numbers(0, 0))]),
  );
  const records = bytes(...ids.map((id) => record('MISC', 0, id, '')));
  const group = bytes('GRUP', numbers(records.length + 24), 'MISC', numbers(0, 0, 0), records);
  return bytes(record('TES4', (master ? 1 : 0) | (light ? 0x200 : 0), 0, header), group);
}

/** Writes the install into `game`, its load order into `local`, and `masterlist.yaml` beside them. */
export function makeGame(folder) {
  for (const part of ['game/Data', 'local']) mkdirSync(join(folder, part), { recursive: true });
  writeFileSync(join(folder, 'game/SkyrimSE.exe'), '');
  const plugins = Object.entries(PLUGINS);
  for (const [name, plugin] of plugins) writeFileSync(join(folder, 'game/Data', name), pluginFile(name, plugin));
  const lines = plugins.slice(2).map(([name, { inactive }]) => `${inactive ? '' : '*'}${name}\r\n`);
  writeFileSync(join(folder, 'local/Plugins.txt'), lines.join(''));
  copyFileSync(new URL('game/masterlist.yaml', import.meta.url), join(folder, 'masterlist.yaml'));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [folder] = process.argv.slice(2);
  if (!folder) {
    console.error('usage: node examples/make-game.mjs FOLDER');
    process.exit(2);
  }
  makeGame(folder);
  // `sort` and `check` refuse a --userlist that is not there.
  const userlist = join(folder, 'userlist.yaml');
  if (!existsSync(userlist)) writeFileSync(userlist, '# Your own rules.\n{}\n');
  const paths = { 'game-path': 'game', 'local-path': 'local', masterlist: 'masterlist.yaml', userlist: 'userlist.yaml' };
  const flags = Object.entries(paths).map(([flag, name]) => `--${flag} "${join(folder, name)}"`);
  console.log(`node apps/cli/dist/loadstone.js ui ${flags.join(' ')}`);
}
