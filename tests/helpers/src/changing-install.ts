import fs from 'node:fs';
import path from 'node:path';
import { crc32 } from 'node:zlib';
import type { Game } from '@loadstone/model';
import { ba2Bytes, bsaBytes, join, type PluginSpec, pluginBytes, tes3Record } from './binary-builders.js';

const STEMS = ['A', 'B', 'C', 'D', 'E', 'F'];
const VARIANTS = 12;

function seededRandom(seed: number): (bound: number) => number {
  let state = seed;
  return (bound) => {
    state = (Math.imul(state, 1103515245) + 12345) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}

function holding(game: Game, formIds: number[]): PluginSpec {
  const keyed = (id: number): Buffer => tes3Record('MISC', ['NAME', `${(id % 2 ** 24).toString(16)}\0`]);
  return game.signature === 'TES3' ? { body: join(...formIds.map(keyed)) } : { formIds };
}

/** All of one size. They are too large to be read whole with their headers, unless `isSmall`. */
function makePlugin(game: Game, random: (bound: number) => number, isSmall: boolean): Buffer {
  const masters = [game.mainMaster, `${STEMS[random(2)]}.esm`];
  const description = `Version 1.${random(10)} {{BASH:${random(2) ? 'Delev' : 'Relev'}}}`;
  const ids = Array.from({ length: isSmall ? 8 : 200 }, () => random(3) * 2 ** 24 + 0x800 + random(isSmall ? 9 : 900));
  return pluginBytes(game, { masters, description, light: random(4) === 0, ...holding(game, ids) });
}

function makeMaster(game: Game, random: (bound: number) => number): Buffer {
  const ids = Array.from({ length: 200 }, () => 0x800 + random(900));
  return pluginBytes(game, { master: true, light: random(3) === 0, ...holding(game, ids) });
}

function makeArchive(game: Game, random: (bound: number) => number): Buffer {
  const names = (): string[] => Array.from({ length: 4 }, () => `${random(6)}.nif`);
  const folders = { [`a${random(3)}`]: names(), [`b${random(3)}`]: names() };
  if (game.archives?.extension !== '.ba2') return bsaBytes(folders);
  return ba2Bytes(Object.entries(folders).flatMap(([folder, files]) => files.map((file) => `${folder}\\${file}`)));
}

/**
 * Fills a data folder with plugins and archives. `change` then changes one at random, mostly keeping its size and
 * time, and says what it did. The masterlist calls half of the plugins' contents dirty, so their CRCs matter too.
 */
export function createChangingInstall(game: Game, data: string, seed: number) {
  const random = seededRandom(seed);
  const pick = <T>(items: readonly T[]): T => items[random(items.length)] as T;
  const extension = game.archives?.extension ?? '.bsa';
  const variants = (make: () => Buffer): Buffer[] => Array.from({ length: VARIANTS }, make);
  const masters = { names: ['A.esm', 'B.esm'], contents: variants(() => makeMaster(game, random)) };
  const plugins = {
    names: STEMS.map((stem) => `${stem}.esp`),
    contents: variants(() => makePlugin(game, random, false)),
  };
  const small = { names: ['G.esp', 'H.esp', 'I.esp'], contents: variants(() => makePlugin(game, random, true)) };
  const archives = {
    names: STEMS.map((stem) => `${stem}${extension === '.ba2' ? ' - Main' : ''}${extension}`),
    contents: variants(() => makeArchive(game, random)),
  };

  const at = (name: string): string => path.join(data, name);
  const find = (name: string): string | undefined => [at(name), at(`${name}.ghost`)].find(fs.existsSync);
  const put = (file: string, content: Buffer, time = new Date(1.6e12)): void => {
    fs.writeFileSync(file, content);
    fs.utimesSync(file, time, time);
  };
  const changes: Record<string, (file: string, content: Buffer, other: string) => void> = {
    overwrite: (file, content) => put(file, content, fs.statSync(file).mtime),
    replace(file, content) {
      put(at('new'), content, fs.statSync(file).mtime);
      fs.renameSync(at('new'), file);
    },
    swap(file, _, other) {
      if (other === file) return;
      fs.renameSync(file, at('old'));
      if (fs.existsSync(other)) fs.renameSync(other, file);
      fs.renameSync(at('old'), other);
    },
    ghost: (file) => fs.renameSync(file, file.endsWith('.ghost') ? file.slice(0, -6) : `${file}.ghost`),
    retime: (file) => fs.utimesSync(file, 1.6e9, 1.6e9 + 60 * random(20)),
    cut: (file, content) => put(file, content.subarray(0, -3)),
    remove: (file) => fs.rmSync(file),
  };

  const kinds = [masters, plugins, plugins, small, archives, archives];
  fs.mkdirSync(data, { recursive: true });
  put(at(game.mainMaster), pluginBytes(game, { master: true }));
  for (const { names, contents } of kinds) for (const name of names) put(at(name), pick(contents));
  const entries = [masters, plugins, small].flatMap(({ names, contents }) => {
    const dirty = contents.slice(VARIANTS / 2).map((content) => ({ crc: crc32(content), util: 'An editor', itm: 1 }));
    return names.map((name) => ({ name, dirty }));
  });

  return {
    masterlist: JSON.stringify({ plugins: entries }),
    change(): string {
      const { names, contents } = pick(kinds);
      const [name, other] = [pick(names), pick(names)];
      const file = find(name);
      const how = file ? pick(['overwrite', 'overwrite', ...Object.keys(changes)]) : 'add';
      if (file) changes[how]?.(file, pick(contents), find(other) ?? at(other));
      else put(at(name), pick(contents));
      return `${how} ${name}`;
    },
  };
}
