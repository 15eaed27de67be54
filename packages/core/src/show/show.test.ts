import { codesOf, listOf, metadataOf, snapshotOf } from '@loadstone/testing/inputs';
import { describe, expect, test, vi } from 'vitest';
import { createPluginDescriber, evaluateMetadata, findGameIndexes, resolvePluginName } from '../index.js';

const MASTERLIST = `globals: [{type: say, content: Always}, {type: say, content: Never, condition: 'file("Gone.esp")'}]
plugins:
  - name: Inn.esp
    url: [https://example.org/inn]
    after: [Road.esp, {name: Old.esp, condition: 'file("Gone.esp")'}]
    req: [{name: x.dll, display: '**X**'}, Off.esp]
    tag: [Names, -Sound, {name: Stats, condition: 'file("Gone.esp")'}]
    msg: [{type: warn, content: [{lang: en, text: Hello}, {lang: de, text: Hallo}]}]
    dirty: [{crc: 1, util: Editor, itm: 2}]
    clean: [{crc: 2, util: Editor}]
  - {name: Sign.esp, req: [inn.esp]}
`;
const PLUGINS = [
  { name: 'Road.esp', records: [1, 2, 2, 9] },
  { name: 'Off.esp', active: false, records: [3] },
  { name: 'Inn.esp', masters: ['road.esp', 'Off.esp', 'Gone.esm'], records: [1, 2, 3], assets: [1], tags: ['Delev'] },
  { name: 'Patch.esp', light: true, masters: ['Inn.esp'], records: [1, 2], assets: [1] },
  { name: 'Sign.esp', records: [7] },
];
const CONDITIONS = { 'checksum("Inn.esp", 1)': false, 'checksum("Inn.esp", 2)': true };
const metadata = metadataOf(MASTERLIST, 'plugins: [{name: Inn.esp, group: Gone}]');
const loadOrder = snapshotOf(PLUGINS, { conditions: CONDITIONS });

describe('a card', () => {
  test('has what applies of the metadata, in the language asked for', () => {
    const card = createPluginDescriber(metadata, loadOrder, { language: 'de' })('INN.esp', { cleaning: true });
    expect(card).toMatchObject({
      name: 'Inn.esp',
      position: 2,
      index: '01',
      masters: [
        { name: 'Road.esp', state: 'present' },
        { name: 'Off.esp', state: 'inactive' },
        { name: 'Gone.esm', state: 'missing' },
      ],
      after: [{ name: 'Road.esp' }],
      requirements: [{ display: '**X**', state: 'unknown' }, { state: 'inactive' }],
      messages: [{ type: 'warn', text: 'Hallo' }],
      tags: { current: ['Delev'], add: ['Names'], remove: ['Sound'] },
      links: [{ link: 'https://example.org/inn' }],
      dirty: [],
      clean: [{ crc: 2 }],
      userMetadata: [{ file: 'userlist.yaml', metadata: { group: 'Gone', after: [] } }],
      neededBy: [
        { name: 'Patch.esp', as: 'master' },
        { name: 'Sign.esp', as: 'requirement' },
      ],
    });
    expect(codesOf(card.diagnostics)).toEqual([
      'error undefined-group',
      'error inactive-master',
      'error missing-master',
      'warning message',
    ]);
    expect(JSON.parse(JSON.stringify(card))).toEqual(card);
  });

  test('counts each shared item once, and the later active plugin wins', () => {
    const overlapsIn = (order) =>
      createPluginDescriber(metadata, loadOrder, { order })('Inn.esp', { overlaps: true }).overlaps;
    expect(overlapsIn(undefined)).toEqual([
      { name: 'Patch.esp', active: true, records: 2, assets: 1, winner: 'Patch.esp' },
      { name: 'Road.esp', active: true, records: 2, assets: 0, winner: 'Inn.esp' },
      { name: 'Off.esp', active: false, records: 1, assets: 0, winner: 'Inn.esp' },
    ]);
    expect(overlapsIn(['Patch.esp', 'Inn.esp']).map(({ winner }) => winner)).toEqual([
      'Inn.esp',
      'Road.esp',
      'Inn.esp',
    ]);
  });

  test('reads no file unless asked to', () => {
    const answer = vi.fn(loadOrder.answer);
    const facts = { plugin: () => ({ version: '1.2', other: 1 }), crc: vi.fn(() => 2), bashTagsFile: () => undefined };
    const describePlugin = createPluginDescriber(metadata, { ...loadOrder, answer }, { facts });
    expect(describePlugin('Inn.esp')).toMatchObject({ version: '1.2' });
    expect(describePlugin('Inn.esp')).not.toHaveProperty('other');
    expect(facts.crc).not.toHaveBeenCalled();
    expect(answer).not.toHaveBeenCalledWith(expect.stringContaining('checksum'));
    expect(describePlugin('Inn.esp', { crc: true }).crc).toBe(2);
  });

  test('claims no overlaps or index that it cannot know', () => {
    const cardOf = (order, name) => createPluginDescriber(metadata, order)(name, { overlaps: true });
    const guessed = cardOf(listOf(['Inn.esp']), 'Inn.esp');
    expect([guessed.guessed, guessed.index, guessed.overlaps]).toEqual([true, undefined, undefined]);
    expect(cardOf(snapshotOf([{ name: 'Skyrim.esm' }], { game: 'skyrim' }), 'Skyrim.esm').overlaps).toBeUndefined();
    expect(cardOf(loadOrder, 'Gone.esp')).toBeUndefined();
  });
});

test('active plugins are numbered for each scale', () => {
  const full = Array.from({ length: 11 }, (_, i) => ({ name: `${i}.esm` }));
  const rest = [
    { name: 'Off.esm', active: false },
    { name: 'L.esm', light: true },
    { name: 'M.esm', medium: true },
  ];
  const indexes = findGameIndexes(snapshotOf([...rest, ...full]));
  expect(['Off.esm', 'L.esm', 'M.esm', '10.esm'].map((name) => indexes.get(name))).toEqual([
    undefined,
    'FE:000',
    'FD:00',
    '0A',
  ]);
});

test('evaluated metadata keeps only what applies, in all its languages', () => {
  const evaluated = evaluateMetadata(metadata, loadOrder);
  expect(evaluated.generalMessages()).toMatchObject([{ content: [{ text: 'Always' }] }]);
  expect(evaluated.metadataOf('Inn.esp')).toMatchObject({
    after: [{ name: 'Road.esp' }],
    tag: [{ name: 'Names' }, { name: 'Sound' }],
    msg: [{ content: { length: 2 } }],
    dirty: [],
    clean: [{ crc: 2 }],
  });
});

describe('a name', () => {
  const plugins = ['Lux Via.esp', 'Lux.esp', 'Lux Orbis - Inn patch.esp', 'Inn.esp', 'Inn.esm', 'Écu.esp'].map(
    (name) => ({ name }),
  );

  test.each([
    ['lux.ESP.ghost', 'Lux.esp'],
    [' lux ', 'Lux.esp'],
    ['orb', 'Lux Orbis - Inn patch.esp'],
    ['patch lux', 'Lux Orbis - Inn patch.esp'],
    ['éCU', 'Écu.esp'],
  ])('%j means %s', (given, name) => {
    expect(resolvePluginName(given, plugins)).toEqual({ ok: true, name });
  });

  test.each([
    ['inn', ['Inn.esp', 'Inn.esm'], 'Inn.esp, Inn.esm'],
    ['Lux Vai', [], 'did you mean Lux Via.esp?'],
    ['Lux.esm', [], 'did you mean Lux.esp?'],
    ['Via.esp', [], 'did you mean Lux Via.esp?'],
  ])('%j is not taken on a guess', (given, candidates, help) => {
    expect(resolvePluginName(given, plugins)).toMatchObject({
      ok: false,
      candidates,
      diagnostic: { help: expect.stringContaining(help) },
    });
  });
});
