import { findGame } from '@loadstone/model';
import { ba2Bytes, bsaBytes, executableBytes, pluginBytes, tes3Record } from '@loadstone/testing/binary-builders';
import { createInstall } from '@loadstone/testing/sandbox';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readPluginContents } from './index.js';

/** Sizes and counts are where a parser goes wrong, so most changes write an extreme one. */
const WORDS = [0, 1, 0x7f, 0xffff, 0x7fffffff, 0x80000000, 0xfffffff0, 0xffffffff];

function mutationsOf(original) {
  const word = fc.oneof(fc.constantFrom(...WORDS), fc.nat(300));
  const changes = fc.array(fc.tuple(fc.nat(original.length - 4), word), { maxLength: 4 });
  return fc.tuple(changes, fc.option(fc.nat(original.length), { freq: 2 })).map(([writes, cut]) => {
    const bytes = Buffer.from(original);
    for (const [offset, value] of writes) bytes.writeUInt32LE(value, offset);
    return bytes.subarray(0, cut ?? undefined);
  });
}

/** `check` gets each mutant's install, and gives the complaints about it. Some mutants must draw one. */
function fuzz(id, file, original, check) {
  const { open, write, at } = createInstall(
    id,
    { 'M.esm': { master: true }, 'A.esp': {} },
    { 'game/Morrowind.ini': '' },
  );
  let complaints = 0;
  fc.assert(
    fc.property(mutationsOf(original), (bytes) => {
      write({ [file]: bytes });
      const before = process.memoryUsage().arrayBuffers;
      complaints += check(open(), at(file));
      expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(2 ** 24);
    }),
    { numRuns: 300 },
  );
  expect(complaints).toBeGreaterThan(0);
}

function readEverything({ install, diagnostics }, file) {
  const found = [...diagnostics, ...(install ? readPluginContents(install).diagnostics : [])];
  expect(found.filter((diagnostic) => diagnostic.file !== file)).toEqual([]);
  return found.length;
}

test.each(['morrowind', 'oblivion', 'skyrimse', 'starfield'])('a damaged %s plugin never crashes the reader', (id) => {
  const game = findGame(id);
  const cell = tes3Record('CELL', ['NAME', 'inn\0'], ['DATA', Buffer.alloc(12)]);
  const records = id === 'morrowind' ? { body: Buffer.concat([cell, cell]) } : { formIds: [1, 0x1000800, 0xfe000001] };
  const original = pluginBytes(game, { masters: ['M.esm'], description: 'v1 {{BASH:Delev}}', ...records });
  fuzz(id, `game/${game.dataFolder}/B.esp`, original, readEverything);
});

test.each([
  ['oblivion', 'A.bsa', bsaBytes({ meshes: ['a.nif', 'b.nif'], sound: ['c.wav'] }, 103)],
  ['skyrimse', 'A.bsa', bsaBytes({ meshes: ['a.nif', 'b.nif'], sound: ['c.wav'] })],
  ['fallout4', 'A - Main.ba2', ba2Bytes(['meshes\\a.nif', 'sound\\c.wav'])],
])('a damaged %s archive never crashes the reader', (id, name, original) => {
  fuzz(id, `game/Data/${name}`, original, readEverything);
});

test.each([32, 64])('a damaged %i-bit executable gives a version, none or a reason', (bits) => {
  const original = executableBytes({ version: [1, 2, 3, 4], tables: [{ ProductVersion: '5.6' }], bits });
  fuzz('skyrimse', 'game/Data/a.dll', original, ({ install: { environment } }) => {
    const answers = [environment.version('a.dll'), environment.productVersion('a.dll')];
    const failures = answers.filter((answer) => answer !== null && typeof answer !== 'string');
    for (const { error } of failures) expect(error).toContain('a.dll');
    return failures.length;
  });
});

test.each([
  ['skyrimse', 'local/Plugins.txt', '# list\r\n*M.esm\r\n*A.esp\r\nGone.esp\r\n'],
  ['skyrim', 'local/loadorder.txt', 'M.esm\r\nA.esp\r\nGone.esp\r\n'],
  ['morrowind', 'game/Morrowind.ini', '[Game Files]\r\nGameFile0=M.esm\r\nGameFile1=A.esp\r\n'],
])('a damaged %s list is refused or loses no plugin', (id, file, text) => {
  fuzz(id, file, Buffer.from(text), (opened, path) => {
    if (opened.ok) expect(opened.install.plugins).toHaveLength(2);
    return readEverything(opened, path);
  });
});
