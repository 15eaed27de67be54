import { layer } from '@loadstone/testing/inputs';
import { expect, test } from 'vitest';
import { reviewMasterlist, summariseChanges } from '../index.js';

const listing = (...entries) => `plugins:\n${entries.map((entry) => `  - ${entry}\n`).join('')}`;
const review = (old, current) => reviewMasterlist(layer(old), layer(current));
const changes = (old, current) => review(old, current).changes;
const problems = (old, current) => review(old, current).diagnostics.map(({ code, line }) => `${code} ${line}`);

test('layout, order, case and the use of anchors are no change', () => {
  const old = listing(
    `{ name: Inn.esp, after: [A.esp, { name: B.esp, condition: 'file("A B.esp") and file("C.esp")' }] }`,
    '{ name: Mill.esp, msg: [{ type: say, content: [{ lang: en, text: Hi Mill }, { lang: de, text: Hallo Mill }] }] }',
  );
  const current = `common:\n  - &hi { type: say, content: [{ lang: de, text: 'Hallo {0}' }, { lang: en, text: 'Hi {0}' }] }\n${listing(
    '{ name: mill.esp, msg: [{ <<: *hi, subs: [Mill] }] }',
    `{ name: Inn.esp, after: [{ condition: 'file("A B.esp")  and  file("C.esp")', name: B.esp }, { name: a.esp }, A.esp] }`,
  )}`;
  expect(changes(old, current)).toEqual([]);
});

test('every key is compared, and general messages have no plugin', () => {
  const entry =
    '{ name: A.esp, group: default, after: [B.esp], req: [C.esp], inc: [D.esp], tag: [-Relev], url: [u], dirty: [{ crc: 1, util: E, itm: 2 }], clean: [{ crc: 2, util: E }] }';
  const found = changes('{}', `bash_tags: [Delev]\nglobals: [{ type: warn, content: Hi }]\n${listing(entry)}`);
  expect(found.map(({ plugin = '', key, text, line = '' }) => `${plugin}|${key}|${text}|${line}`)).toEqual([
    '|bash_tags|Delev|',
    '|globals|warn: Hi|2',
    ...[
      'group|default',
      'after|B.esp',
      'req|C.esp',
      'inc|D.esp',
      'tag|-Relev',
      'dirty|0x00000001, itm 2',
      'clean|0x00000002',
      'url|u',
    ].map((part) => `A.esp|${part}|4`),
  ]);
});

test('an edit to an anchor reaches each entry that uses it, and is told once', () => {
  const users = listing(
    ...['A', 'B', 'C'].map((name) => `{ name: ${name}.esp, msg: [{ <<: *note, subs: [${name}] }] }`),
  );
  const version = (verb) => `common: [&note { type: say, content: 'Please ${verb} {0} now' }]\n${users}`;
  const found = changes(version('delete'), version('remove'));
  expect(found).toHaveLength(6);
  expect(summariseChanges(found)).toMatchObject([
    {
      plugins: ['A.esp', 'B.esp', 'C.esp'],
      key: 'msg',
      change: 'changed',
      details: ['content: "delete" -> "remove"'],
    },
  ]);
});

test('an edited item and a renamed entry are one change each', () => {
  const old = listing('{ name: A.esp, after: [B.esp, C.esp] }', "{ name: 'M.*\\.esp', tag: [Delev, Relev] }");
  const current = listing(
    `{ name: A.esp, after: [{ name: B.esp, condition: 'file("x")' }, D.esp] }`,
    "{ name: 'M.+\\.esp', tag: [Delev, Relev] }",
  );
  expect(
    summariseChanges(changes(old, current)).map(({ change, text, details }) => [change, text, ...details]),
  ).toEqual([
    ['changed', 'was M.*\\.esp'],
    ['removed', 'C.esp'],
    ['changed', 'B.esp', 'condition: none -> file("x")'],
    ['added', 'D.esp'],
  ]);
});

test('only the problems that a change brings are told, each once', () => {
  const slip = (name) => `{ name: ${name}, afer: [X.esp] }`;
  const rest = ['{ name: Mill }', '{ name: Z.esp }'];
  const old = listing(slip('B.esp'), ...rest);
  expect(problems(old, `# moved\n${old}`)).toEqual([]);
  expect(problems(old, listing(slip('A.esp'), slip('B.esp'), ...rest))).toEqual(['unknown-key 2']);
  expect(problems(old, listing(slip('Renamed.esp'), ...rest))).toEqual([]);
  expect(problems(old, listing('{ name: B.esp }', slip('C.esp'), ...rest))).toEqual(['unknown-key 3']);
  expect(problems(old, listing(slip('B.esp'), '{ name: C.esp, group: Gone }', ...rest))).toEqual(['undefined-group 3']);
});
