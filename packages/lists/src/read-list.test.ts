import { findGame } from '@loadstone/model';
import { codesOf } from '@loadstone/testing/inputs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readList } from './index.js';

const read = (text, game) => readList(text, { game: game && findGame(game) });
/** Names in order, the inactive ones in parentheses. */
const summary = ({ entries }) => entries?.map(({ name, active = true }) => (active ? name : `(${name})`)).join(' / ');

const hex = (number, width = 2) => number.toString(16).toUpperCase().padStart(width, '0');
const indexOf = ({ active, light, index }, between) =>
  !active ? '' : light ? `FE${between}${hex(index, 3)}` : hex(index);
const lootCells = ({ active, light, index }) =>
  !active ? [] : light ? ['254', 'FE', index.toString(16)] : [`${index}`, index.toString(16)];
const lootRow = (plugin) =>
  `${lootCells(plugin)
    .map((cell, i) => cell.padStart(i === 1 ? 2 : 3))
    .join(' ')
    .padEnd(11)}${plugin.name}`;
const each =
  (row, before = [], after = []) =>
  (plugins) =>
    [...before, ...plugins.map(row), ...after].join('\n');
const CRASH = [
  'Unhandled exception "EXCEPTION_ACCESS_VIOLATION"',
  'REGISTERS:',
  '\tFile: "Ferry.esp"',
  '\tModified by: Skyrim.esm -> Ferry.esp',
  'SKSE PLUGINS:',
  '\tglow.dll v1.2',
  '',
];

/** Each way to print a load order: its form, whether it shows inactive plugins, and the printer. */
const PRINTERS = {
  'plugins.txt': ['names', true, each(({ name, active }) => (active ? `*${name}` : name), ['# generated'])],
  'plugins.txt in a fence, in a post': [
    'names',
    true,
    each(({ name, active }) => (active ? `*${name}` : name), ['Hi all', 'my list', '```text'], ['```', 'thanks']),
  ],
  'plugins.txt as Reddit escapes it': [
    'names',
    true,
    each(({ name, active }) => `${active ? '\\*' : ''}${name.replace(/[_[\]]/g, '\\$&')}\n`),
  ],
  'names in a spoiler': [
    'names',
    false,
    (plugins) => `Help me\n[spoiler=Load order][code]${plugins.map(({ name }) => name).join('\n')}[/code][/spoiler]`,
  ],
  'names in a post': ['names', false, each(({ name }) => name, ['My load order:'], ['', 'Any ideas'])],
  'names in a quotation': ['names', false, each(({ name }) => `> ${name}`)],
  LOOT: ['loot', true, each(lootRow)],
  'LOOT in a post': [
    'loot',
    true,
    each(lootRow, ['It broke when I added Unlisted.esp', ''], ['', 'Is Skyrim.esm the cause?']),
  ],
  'LOOT with its spaces collapsed': ['loot', true, each((plugin) => [...lootCells(plugin), plugin.name].join(' '))],
  'LOOT double spaced': ['loot', true, each((plugin) => `${[...lootCells(plugin), plugin.name].join(' ')}\n`)],
  'LOOT with no-break spaces': ['loot', true, each((plugin) => lootRow(plugin).replaceAll(' ', '\u00a0'))],
  'names with no-break spaces': ['names', false, each(({ name }) => name.replace(' ', '\u00a0'))],
  'LOOT with tabs': ['table', true, each((plugin) => [...lootCells(plugin), plugin.name].join('\t'))],
  'LOOT broken into lines': ['broken-columns', true, each((plugin) => [...lootCells(plugin), plugin.name].join('\n'))],
  'Wrye Bash': [
    'indexed',
    true,
    each(
      (plugin, i) =>
        `${indexOf(plugin, ' ').padEnd(2)}  ${plugin.name}${i % 2 ? '  [Version 1.2]  [CRC: 0A1B2C3D]' : ''}`,
      ['[spoiler]', 'Active Mod Files:', ''],
      ['[/spoiler]'],
    ),
  ],
  "Wrye Bash's log": [
    'indexed',
    true,
    each((plugin) => `* ${indexOf(plugin, ':') || '++'}  ${plugin.name}`, ['=== Active Plugins:']),
  ],
  'Wrye Bash with its spaces collapsed': ['indexed', false, each((plugin) => `${indexOf(plugin, ' ')} ${plugin.name}`)],
  'Wrye Mash': ['indexed', false, each(({ name }, i) => `${`${i + 1}`.padStart(3, '0')}  ${name}`)],
  xEdit: ['indexed', false, each((plugin) => `[${indexOf(plugin, ' ')}] ${plugin.name}`)],
  mlox: ['numbered', false, each(({ name }, i) => `${i % 2 ? '*' : '_'}00${i}${i % 2 ? '*' : '_'} ${name}`)],
  'Crash Logger': [
    'crash-log',
    false,
    each(
      (plugin) => `\t${`[${indexOf(plugin, ':')}]`.padEnd(9)}${plugin.name}`,
      [...CRASH, 'PLUGINS:', '\tLight: 0\tRegular: 1\tTotal: 1'],
      ['SETTINGS:', '\tlast: Ferry.esp'],
    ),
  ],
  '.NET Script Framework': [
    'crash-log',
    false,
    each(
      (plugin) => `  [${indexOf(plugin, '')}] ${plugin.name}`,
      [...CRASH, 'Game plugins (1)', '{'],
      ['}', 'Modules', '{', '  game.exe: 0x7FF6', '}'],
    ),
  ],
  "New Vegas's crash logger": [
    'table',
    false,
    each(({ name }, i) => ` ${hex(i)} | ${name} | someone`, ['Mods:', '  # | Mod | Author']),
  ],
  'Nexus Mod Manager': [
    'nmm',
    true,
    each(({ name, active }) => `${name}=${Number(active)}`, ['GameMode=SkyrimSE', '']),
  ],
  'Fallout Mod Manager': ['checkboxes', true, each(({ name, active }) => `[${active ? 'X' : ' '}] ${name}`)],
  "Mod Organizer's columns": [
    'table',
    true,
    each((plugin, i) => `${plugin.name}\t${i}\t${indexOf(plugin, ':')}`, ['Name\tPriority\tMod Index']),
  ],
  "Mod Organizer's columns, with spaces": [
    'table',
    true,
    each((plugin, i) => `${plugin.name}  ${i}  ${indexOf(plugin, ':')}`),
  ],
  "Mod Organizer's columns, numbers first": [
    'indexed',
    true,
    each((plugin, i) => `${i} ${indexOf(plugin, ':').padEnd(6)} ${plugin.name}`),
  ],
  "Mod Organizer's columns, broken into lines": [
    'broken-columns',
    true,
    each((plugin, i) => `${plugin.name}\n${i}\n${indexOf(plugin, ':')}`, ['Name', 'Priority', 'Mod Index']),
  ],
  'CSV sorted by name': [
    'table',
    true,
    (plugins) =>
      [
        '#Priority,#Name,#Status',
        ...plugins
          .map(({ name, active }, i) => [name, `"${i}","${name}","${active ? '+' : '-'}"`])
          .sort()
          .map(([, row]) => row),
      ].join('\n'),
  ],
  'a Markdown table': [
    'table',
    true,
    each(
      ({ name, active }, i) => `| ${i + 1} | \`${name}\` | ${active ? 'Yes' : 'No'} |`,
      ['| # | Plugin | Enabled |', '|--:|:--|---|'],
    ),
  ],
  'a BBCode table': [
    'table',
    false,
    each(({ name }, i) => `[tr][td]${i}[/td][td]${name}[/td][/tr]`, ['[table]'], ['[/table]']),
  ],
  'a numbered list': ['numbered', false, each(({ name }, i) => `${i + 1}. **${name}**`, ['## Load order'])],
  'a list numbered with dashes': ['numbered', false, each(({ name }, i) => `${i + 1} - ${name}`)],
  'numbers on lines of their own': ['broken-columns', false, each(({ name }, i) => `${i + 1}\n${name}`)],
  'a list of links': ['bulleted', false, each(({ name }) => `- [${name}](https://example.org/mod)`)],
  'a list with stars for bullets': ['bulleted', false, each(({ name }) => `* ${name}`)],
  'a task list': ['checkboxes', true, each(({ name, active }) => `- [${active ? 'x' : ' '}] ${name}`)],
  'a BBCode list': [
    'names',
    false,
    (plugins) => `[list=1]${plugins.map(({ name }) => `[*][i]${name}[/i]`).join('')}[/list]`,
  ],
  'an HTML list': [
    'names',
    false,
    each(({ name }) => `<li>${name.replaceAll('&', '&amp;')}</li>`, ['<ol>'], ['</ol>']),
  ],
  'a paragraph': ['one-line', false, (plugins) => plugins.map(({ name }) => name).join(', ')],
  'LOOT as a paragraph': ['loot', true, (plugins) => plugins.map(lootRow).join(' ')],
  "Vortex's collection.json": [
    'vortex-collection',
    true,
    (plugins) =>
      JSON.stringify(
        { modRules: [], plugins: plugins.map(({ name, active }) => ({ name, enabled: active })) },
        null,
        2,
      ),
  ],
  'Morrowind.ini': [
    'morrowind-ini',
    false,
    each(
      ({ name }, i) => `GameFile${i}=${name}`,
      ['[General]', 'Show FPS=0', '[Game Files]', ';GameFile9=Old.esp'],
      ['[Archives]', 'Archive 0=Tribunal.bsa'],
    ),
  ],
  'openmw.cfg': [
    'openmw-cfg',
    false,
    each(
      ({ name }) => `content=${name}`,
      ['data="C:/Mods/Pack.esp"', 'groundcover=Grass.esp', '#content=Old.esp'],
      ['encoding=win1252'],
    ),
  ],
};

const AWKWARD = [
  '00 Core.esp',
  '3 Inns.esp',
  '[AB] Boots.esp',
  '[B] Hats.esp',
  'CC Patches - Fish.esp',
  'A Forest.esp',
  'Swords, Axes & Co.esp',
  '_Pack_v2.esl',
  'Miner’s Café (v1.2).esp',
  '灯.esp',
  'Ferry.esp',
];
const loadOrders = (withInactive) =>
  fc
    .tuple(
      fc.shuffledSubarray(AWKWARD, { minLength: 1, maxLength: 7 }),
      fc.infiniteStream(fc.constantFrom('full', 'full', 'light', withInactive ? 'off' : 'full')),
    )
    .map(([names, kinds]) => {
      const counts = { full: 0, light: 0, off: 0 };
      return ['Skyrim.esm', 'Update.esm', ...names].map((name, i) => {
        const kind = i < 2 ? 'full' : kinds.next().value;
        return { name, active: kind !== 'off', light: kind === 'light', index: counts[kind]++ };
      });
    });

describe.each(Object.entries(PRINTERS))('%s', (title, [form, withInactive, print]) => {
  test('is read whole, whatever the names look like', () => {
    const holds = (plugins, lineEnd) => {
      const reading = read(print(plugins).replaceAll('\n', lineEnd));
      expect([reading.form, summary(reading)]).toEqual([form, summary({ entries: plugins })]);
    };
    fc.assert(fc.property(loadOrders(withInactive), fc.constantFrom('\n', '\r\n'), holds), {
      numRuns: 40,
    });
  });

  test('gives a load order or an error when damaged, never a crash', () => {
    const damage = fc.array(fc.tuple(fc.nat(), fc.integer({ min: 0, max: 255 })), { minLength: 1, maxLength: 6 });
    const holds = (plugins, changes, length) => {
      const bytes = new TextEncoder().encode(print(plugins)).slice(0, length);
      for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
      const { entries, diagnostics } = read(bytes);
      expect(diagnostics.some(({ severity }) => severity === 'error')).toBe(entries === undefined);
    };
    fc.assert(fc.property(loadOrders(withInactive), damage, fc.integer({ min: 1, max: 600 }), holds), {
      numRuns: 40,
    });
  });

  // Nothing shows where a name ends in a paragraph but its extension.
  if (title.includes('paragraph')) return;
  test('is refused, not half read, when a name in it has lost its extension', () => {
    const holds = (plugins, at) => {
      const broken = plugins
        .toSpliced(2, 0, { name: 'Lost.es', active: true, index: 2 })
        .map((plugin, i) => (i > 2 && at ? { ...plugin, index: plugin.index + 1 } : plugin));
      expect(summary(read(print(broken)))).toBeUndefined();
    };
    fc.assert(fc.property(loadOrders(false), fc.boolean(), holds), { numRuns: 10 });
  });
});

test('a plain list keeps every name whole, with or without the main master', () => {
  const holds = (names, first) => {
    const reading = read([...first, ...names].join('\n'));
    expect([reading.form, summary(reading), reading.diagnostics]).toEqual([
      'names',
      [...first, ...names].join(' / '),
      [],
    ]);
  };
  fc.assert(
    fc.property(
      fc.shuffledSubarray([...AWKWARD, '01 Extra.esp', '1. First.esp', 'Beyond Skyrim.esm'], { minLength: 2 }),
      fc.subarray(['Skyrim.esm']),
      holds,
    ),
    { numRuns: 300 },
  );
});

test.each([
  [
    'a part of a list, by its rising indexes',
    '1A A.esp\n1B B.esp\n1C C.esp\n1D D.esp\n1E E.esp',
    'A.esp / B.esp / C.esp / D.esp / E.esp',
  ],
  [
    'numbered names under stars',
    '*01 A.esp\n*02 B.esp\n*03 C.esp\n*04 D.esp\n*05 E.esp',
    '01 A.esp / 02 B.esp / 03 C.esp / 04 D.esp / 05 E.esp',
  ],
  ['stars with a space after them', '* A.esp\nB.esp\n* C.esp', 'A.esp / (B.esp) / C.esp'],
  [
    'an inactive name that starts like an index',
    '00 Skyrim.esm\nCC Fish.esp\n01 A.esp',
    'Skyrim.esm / (CC Fish.esp) / A.esp',
  ],
  ["Wrye Bash's notes on masters", '00  Skyrim.esm\n01  A.esp\n    MISSING MASTER: B.esm', 'Skyrim.esm / A.esp'],
  ['headings in a list', 'Masters:\nSkyrim.esm\n\n--- Towns ---\nA.esp', 'Skyrim.esm / A.esp'],
  ['numbers after a hash', '#1 Skyrim.esm\n#2 A.esp\n# B.esp', 'Skyrim.esm / A.esp'],
  ["a spreadsheet's error in a cell", 'No,Name,Enabled\n#N/A,A.esp,\n1,B.esp,', 'A.esp / B.esp'],
  ['quoted ini values', 'GameFile0="A.esm"', 'A.esm'],
  ['a name that starts like a tag', '[b][B] Boots.esp[/b]\n[Code] Hats.esp', '[B] Boots.esp / [Code] Hats.esp'],
  ['a paragraph with a lead-in', 'My order: Skyrim.esm, A.esp', 'Skyrim.esm / A.esp'],
  ['indexes before dashes', '00 - Skyrim.esm\n01 - A.esp\n0A - B.esp', 'Skyrim.esm / A.esp / B.esp'],
  [
    'a crash log with two sections',
    'PLUGINS:\n[00] Skyrim.esm\nLIGHT PLUGINS:\n[FE:000] A.esl\nFILES:\nFile: "A.esl"',
    'Skyrim.esm / A.esl',
  ],
  ['light indexes in parentheses', '00 Skyrim.esm\nFE (000) A.esp\nFE(1) B.esp', 'Skyrim.esm / A.esp / B.esp'],
  ['light indexes of one digit', '00 Skyrim.esm\nFE 0 A.esp\nFE:1 B.esp', 'Skyrim.esm / A.esp / B.esp'],
  ['light plugins without indexes', '00 Skyrim.esm\nFE Inn.esp\nFE 3 Inns.esp', 'Skyrim.esm / Inn.esp / 3 Inns.esp'],
  ['ticks and crosses', '✅ A.esp\n❌ B.esp\n✔️ C.esp', 'A.esp / (B.esp) / C.esp'],
  [
    'numbers that count up, without a main master',
    '1.A.esp\n2.B.esp\n3.C.esp\n4.D.esp\n5.E.esp',
    'A.esp / B.esp / C.esp / D.esp / E.esp',
  ],
  ["Wrye Mash's versions", '001  Morrowind.esm\n002  A.esp  (Version 1.2)', 'Morrowind.esm / A.esp'],
  ['a link with parentheses', '- Skyrim.esm\n- [A.esp](https://example.org/A_(mod))', 'Skyrim.esm / A.esp'],
  [
    'sentences that end in a name',
    'I just installed C.esp\n\nSkyrim.esm\nA.esp\n\nI think the problem is D.esp',
    'Skyrim.esm / A.esp',
  ],
  [
    'a name with small words, set apart',
    'Skyrim.esm\nA.esp\n\nInns of the north.esp',
    'Skyrim.esm / A.esp / Inns of the north.esp',
  ],
  [
    "LOOT's backup",
    JSON.stringify({ name: 'Old', loadOrder: ['Skyrim.esm', '3 Inns.esp'] }, null, 2),
    'Skyrim.esm / 3 Inns.esp',
  ],
  [
    'a no-break space in a collection',
    JSON.stringify({ modRules: [], plugins: [{ name: 'Old\u00a0Roads.esp', enabled: true }] }),
    'Old Roads.esp',
  ],
  ['sorted ini keys', 'GameFile0=A.esm\nGameFile10=C.esp\nGameFile2=B.esp', 'A.esm / B.esp / C.esp'],
  [
    'a list split between two spoilers',
    '[spoiler]A.esp\nB.esp[/spoiler]\nand the rest\n[spoiler]C.esp[/spoiler]',
    'A.esp / B.esp / C.esp',
  ],
])('%s', (_, text, expected) => {
  expect(summary(read(text))).toBe(expected);
});

test.each([
  ['a row cut short at the end', '00  Skyrim.esm\n01  A.esp\n02  Harbo', 3],
  ['a remark after a name', '1. Skyrim.esm\n2. A.esp\n3. B.esp needs a patch', 3],
  ['text between bullets', '- Skyrim.esm\n- B.esp\nloose ends\n- D.esp', 3],
  ['a name after the fence', '```\nSkyrim.esm\nA.esp\n```\nB.esp', 5],
  ['a name far below the list', '0 0 Skyrim.esm\n1 1 A.esp\n\n\nalso B.esp', 5],
  ['two forms in one file', 'Skyrim.esm\nA.esp\nB.esp\n03  C.esp', 4],
  ['two lists', '00  Skyrim.esm\n01  A.esp\nAfter sorting:\n00  Skyrim.esm\n01  B.esp', 4],
  ['a mark that no form has', '=> Skyrim.esm\nA.esp\nB.esp', 1],
  ['another mark that no form has', '{0} Skyrim.esm\n{1} A.esp\n{2} B.esp', 1],
  ['a word that no form has', 'Enabled Skyrim.esm\nEnabled A.esp', 1],
  ['a name above the main master', 'A.esp\n0 0 Skyrim.esm\n1 1 B.esp', 1],
  ['two names on a line', 'A.esp\nB.esp C.esp\nD.esp', 2],
  ['a mistyped extension below a gap', 'A.esp\nB.esp\n\n\nC.eps', 5],
  ["something else in LOOT's backup", JSON.stringify({ loadOrder: ['A.esp', 'B.esp', 'C'] }, null, 2), 5],
  ['a bare name among settings', 'content=A.esp\ncontent=B.esp\nC.esp', 3],
])('%s is refused at its line', (_, text, line) => {
  expect(read(text).entries).toBeUndefined();
  expect(read(text).diagnostics).toMatchObject([{ severity: 'error', line }]);
});

test.each([
  ['notes', 'Remember to\nback up the saves\nand try\nA.esp'],
  ['a list of mods', '+Lanterns.esp\n-Old Roads.esp\n'],
  ['a list of locked plugins', '# generated\r\nA.esp|4\r\nB.esp|9\r\n'],
  ['a crash log without plugins', CRASH.join('\n')],
  ['JSON of something else', '{"name": "A.esp"}'],
  ['nothing', ' \n'],
])('%s has no form, so that a front end can pass it over', (_, text) => {
  expect(read(text).form).toBeUndefined();
  expect(read(text).entries ?? []).toEqual([]);
});

test('the form is said, with what was left out', () => {
  expect(read('My list\n\n  0  0     Skyrim.esm\n           A.esp').diagnostics).toMatchObject([
    {
      severity: 'info',
      code: 'list-form',
      message:
        "the list was read as LOOT's copy of the load order: 2 plugins, 1 of them inactive; line 1 is other text, and was left out",
    },
  ]);
});

test('an index tells which plugins are light, and in Starfield which are medium', () => {
  const text = '0 0 Main.esm\n254 FE 0 L.esp\n253 FD A Forest.esm';
  expect(read(text, 'starfield').entries).toMatchObject([
    { index: 0 },
    { light: true },
    { name: 'Forest.esm', medium: true },
  ]);
  expect(read(text, 'skyrimse').entries[2].name).toBe('A Forest.esm');
});

test.each([
  ['00  Skyrim.esm\n02  B.esp\n01  A.esp', 'lower index'],
  ['PLUGINS:\n\tTotal: 9\n\t[00] Skyrim.esm', 'cut off'],
  ['PLUGINS:\n[00] Skyrim.esm\n[01] A.esp\n[FE:000] B.esl\n[FE:001] C.esp', 'where they really load'],
])('a list that may not be the whole order says so: %j', (text, words) => {
  expect(codesOf(read(text).diagnostics)).toEqual(['info list-form', 'warning doubtful-list']);
  expect(read(text).diagnostics[1].message).toContain(words);
});

test("a collection's fault is placed among its plugins, not its mods or its rules", () => {
  const plugins = ['A.esp', 'B.esp', 'Notes'].map((name) => ({ name, enabled: true }));
  const lines = [{ mods: [{ name: 'Notes' }] }, { pluginRules: { plugins: [{ name: 'A.esp' }] } }, { plugins }];
  const text = `{\n${lines.map((line) => JSON.stringify(line).slice(1, -1)).join(',\n')}\n}`;
  expect(read(text).diagnostics).toMatchObject([{ code: 'invalid-plugin-list', line: 4 }]);
});

test.each([
  ['names', '*A.esp\r\n'.repeat(100_000), 'more than 90000 names'],
  ['names on one line', 'A.esp, '.repeat(100_000), 'more than 90000 names'],
  ['names in a code page', Buffer.from('Café.esp\n'.repeat(100_000), 'latin1'), 'more than 90000 names'],
  ["names in LOOT's backup", JSON.stringify({ loadOrder: Array(100_000).fill('A.esp') }), 'more than 90000 names'],
  ['entries', JSON.stringify({ plugins: Array(100_000).fill({ name: 'A' }) }), 'more than 90000 names'],
  ['other lines', 'x\n'.repeat(500_000), 'more than 450000 lines'],
])('far too many %s are refused by a count that stops early', (_, content, words) => {
  expect(read(content)).toMatchObject({
    diagnostics: [{ code: 'limit-exceeded', message: expect.stringContaining(words) }],
  });
});
