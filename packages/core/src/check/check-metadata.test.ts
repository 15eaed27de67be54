import { codesOf, metadataOf, snapshotOf } from '@loadstone/testing/inputs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check, sortLoadOrder } from '../index.js';

const listing = (...entries) => `plugins:\n${entries.map((entry) => `  - ${entry}\n`).join('')}`;
const lint = (...entries) => check(metadataOf(listing(...entries)));
const rule = (later, earlier, condition = '') =>
  `{ name: ${later}, after: [{ name: ${earlier}, condition: '${condition}' }] }`;

test.each([
  ['{ name: "Inn (2).es[mp]" }', 'Inn \\(2\\)\\.es[mp]'],
  ['{ name: Inn.esp. }', 'Inn.esp'],
  [`{ name: '"Inn.esp"' }`, 'Inn.esp'],
  ['{ name: Inn.eps }', 'Inn.esp'],
  ['{ name: Inn v1.2 }', 'Inn v1.2.esp'],
  ['{ name: A.esp, after: [Inn.esp.ghost] }', 'Inn.esp'],
  ["{ name: A.esp, inc: ['Inn \\(2\\)\\.esp'] }", 'Inn (2).esp'],
  ["{ name: A.esp, req: ['Inn.*\\.esp'] }", undefined],
  ["{ name: A.esp, after: ['Inn( 2)?\\.esp'] }", undefined],
  ['{ name: A.esp, after: [SKSE/glow.dll] }', undefined],
])('%s never matches', (entry, text) => {
  const found = lint(entry);
  expect(codesOf(found)).toEqual(['warning never-matches']);
  expect(found[0].remedies?.[0].text).toBe(text);
});

test.each([
  "{ name: '[AB] Pier.esp', req: ['..\\..\\a.dll', SKSE/glow.dll] }",
  "{ name: 'Inn.*\\.esp', inc: [Inn.esp] }",
  `{ name: A.esp, req: [B.esp], inc: [{ name: B.esp, condition: 'version("B.esp", <, "2")' }] }`,
  `{ name: A.esp, req: [{ name: B.esp, condition: 'active("C.esp")' }], inc: [{ name: B.esp, condition: 'not file("C.esp")' }] }`,
  `{ name: A.esp, dirty: [{ crc: 1, util: E, condition: 'file("x")' }], clean: [{ crc: 1, util: E, condition: 'not file("x")' }] }`,
])('%s is no slip', (entry) => {
  expect(lint(entry)).toEqual([]);
});

test('statements that cannot both hold are found within an entry and across entries', () => {
  const found = lint(
    '{ name: Inn.esp, inc: [inn.esp] }',
    '{ name: Road.esp, req: [Mill.esp] }',
    "{ name: 'Ro.*\\.esp', inc: [Mill.esp] }",
    '{ name: Pier.esp, dirty: [{ crc: 1, util: E }], clean: [{ crc: 1, util: E }] }',
    `{ name: Well.esp, tag: [{ name: Delev, condition: 'active("B.esp") and not file("B.esp")' }] }`,
  );
  expect(found.map(({ code, line }) => `${code} ${line}`)).toEqual([2, 4, 5, 6].map((line) => `contradiction ${line}`));
});

test("a player hears of their userlist's slips, and not of the masterlist's", () => {
  const slips = listing('{ name: Inn.esp, inc: [Inn.esp] }', '{ name: Road }');
  const loadOrder = snapshotOf([{ name: 'Inn.esp' }]);
  expect(check(metadataOf(slips), { loadOrder })).toEqual([]);
  const own = check(metadataOf('{}', `groups: [{ name: Old (Recovered), after: [default] }]\n${slips}`), { loadOrder });
  expect(own.map(({ code }) => code)).toEqual(['recovered-group', 'contradiction', 'never-matches']);
});

test('a loop that needs conditions names its witness, and what that assumes', () => {
  const [loop, ...rest] = lint(
    rule('Inn.esp', 'Road.esp', 'file("North.esp") and not active("North.esp")'),
    rule('Road.esp', 'Inn.esp', 'is_master("Inn.esp")'),
  );
  expect(rest).toEqual([]);
  expect(loop).toMatchObject({ code: 'cycle', severity: 'warning', assumes: ['is_master("Inn.esp")'] });
  expect(loop.witness).toContainEqual({ name: 'North.esp', active: false });
  expect(loop.message).toContain('North.esp (not active) installed, where is_master("Inn.esp")');
});

test('a loop is found by another way when the first passes a plugin that must be absent', () => {
  const [loop] = lint(
    rule('A.esp', 'Z.esp', 'file("X.esp")'),
    '{ name: B.esp, after: [A.esp] }',
    '{ name: C.esp, after: [A.esp] }',
    '{ name: D.esp, after: [B.esp, C.esp] }',
    rule('Z.esp', 'D.esp', 'not file("B.esp")'),
  );
  expect(loop.witness.map(({ name }) => name).sort()).toEqual(['A.esp', 'C.esp', 'D.esp', 'X.esp', 'Z.esp']);
});

test('a loop that the search cannot settle is said to be undecided', () => {
  const found = lint(rule('A.esp', 'B.esp', 'file("P.*\\.dll")'), rule('B.esp', 'A.esp', 'not file(".*\\.dll")'));
  expect(codesOf(found)).toEqual(['info undecided-cycle']);
});

test("a player's conditional loop is a warning until it is set off", () => {
  const metadata = metadataOf(listing(rule('A.esp', 'B.esp', 'file("C.esp")')), listing(rule('B.esp', 'A.esp')));
  const among = (...names) => codesOf(check(metadata, { loadOrder: snapshotOf(names.map((name) => ({ name }))) }));
  expect(among('A.esp', 'B.esp')).toEqual(['warning cycle']);
  expect(among('A.esp', 'B.esp', 'C.esp')).toEqual(['error cycle']);
});

test('a loop is reported just when some install fails to sort, and its witness is one', () => {
  const names = ['A.esp', 'B.esp', 'C.esp', 'D.esp', 'E.esp'];
  const name = fc.constantFrom(...names);
  const term = fc.tuple(fc.constantFrom('', 'not '), name).map(([not, file]) => `${not}file("${file}")`);
  const condition = fc.array(term, { maxLength: 2 }).map((terms) => terms.join(' and '));
  const rules = fc.array(
    fc.tuple(name, name, condition).filter(([a, b]) => a !== b),
    { minLength: 2, maxLength: 7 },
  );
  const installs = Array.from({ length: 32 }, (_, bits) =>
    names.flatMap((name, i) => (bits & (1 << i) ? { name } : [])),
  );
  fc.assert(
    fc.property(rules, (written) => {
      const metadata = metadataOf(listing(...written.map((each) => rule(...each))));
      const fails = (plugins) => plugins.length > 0 && !sortLoadOrder(metadata, snapshotOf(plugins)).ok;
      const loops = check(metadata).filter(({ code }) => /cycle/.test(code));
      expect(loops.length > 0).toBe(installs.some(fails));
      for (const { code, witness } of loops) expect([code, !witness || fails(witness)]).toEqual(['cycle', true]);
    }),
    { numRuns: 150 },
  );
});
