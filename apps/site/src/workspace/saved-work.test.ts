import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { record, startHistory, stepBack, stepForward, stepsOf } from './history.js';
import { migrateWork, packWork, unpackWork } from './saved-work.js';
import { createFile, EMPTY_WORKSPACE, FILE_KEYS, withOpenedFiles, withText } from './workspace.js';

const savedBy = (release) =>
  JSON.parse(readFileSync(new URL(`../../e2e/fixtures/saved-work-${release}.json`, import.meta.url), 'utf8'));
const throughStorage = (history) => unpackWork(structuredClone(packWork(history)));

/** All that a step holds, but for the marks of an example, which a migration changes. */
function contentOf({ preset, ...step }) {
  const files = FILE_KEYS.filter((key) => step[key]).map((key) => {
    const { name, text, encoding, byteOrderMark } = step[key];
    return [key, { name, text, encoding, byteOrderMark }];
  });
  return { ...step, ...Object.fromEntries(files) };
}

test.each(['0.1.0', '0.2.0'])('work saved by %s is taken along whole, every step of it', (release) => {
  const { history } = savedBy(release);
  const migrated = throughStorage(migrateWork(savedBy(release)));
  expect(stepsOf(migrated).map(contentOf)).toEqual(stepsOf(history).map(contentOf));
  expect(migrated.past).toHaveLength(history.past.length);
});

const example = { userlist: { ...createFile('userlist.yaml', 'groups: []'), bundled: true }, preset: 'example' };
const oldWork = (present) => ({ version: 1, history: startHistory(present) });

test('an example that an earlier release saved unchanged is no work', () => {
  expect(migrateWork(oldWork(example))).toBe('nothing');
});

test('an example that was changed is kept, but stays out of files that are opened later', () => {
  const { present } = migrateWork(oldWork({ ...example, userlist: createFile('userlist.yaml', 'groups: [Mine]') }));
  expect(present.userlist.text).toBe('groups: [Mine]');
  const edited = withText(present, 'userlist', 'groups: [Mine, Too]');
  expect(withOpenedFiles(edited, { plugins: createFile('plugins.txt', 'A.esp') }).userlist.text).toBe('');
});

test('damaged work, or work of a later format, is not taken for whole', () => {
  const packed = packWork(startHistory(example));
  for (const damage of [{ version: 3 }, { pieces: [] }, { files: [] }, { present: 1 }, { steps: [{}] }])
    expect(unpackWork({ ...packed, ...damage })).toBeUndefined();
  expect(migrateWork({ version: 1, history: {} })).toBe('unreadable');
});

test('a hundred edits all over a large masterlist can be undone and redone, and are stored in little room', () => {
  const text = Array.from({ length: 25_000 }, (_, n) => `  - name: Mod ${n}.esp\n    group: Late\n`).join('');
  const edit = (before, n) => before.replace(`Mod ${(n * 7919) % 25_000}.esp\n`, '$&    tag: [Relev]\n');
  let history = startHistory({ ...EMPTY_WORKSPACE, masterlist: createFile('masterlist.yaml', text) });
  for (let n = 0; n < 100; n++)
    history = record(history, withText(history.present, 'masterlist', edit(history.present.masterlist.text, n)));
  const last = history.present.masterlist.text;
  expect(packWork(history).pieces.join('').length).toBeLessThan(2 * text.length);

  history = throughStorage(history);
  for (let n = 0; n < 100; n++) history = stepBack(history);
  expect(history.present.masterlist.text === text).toBe(true);
  for (let n = 0; n < 100; n++) history = stepForward(history);
  expect(history.present.masterlist.text === last).toBe(true);
});

test('a text of lines that are all alike is shared too', () => {
  const text = '# The same again.\n'.repeat(50_000);
  const first = { userlist: createFile('userlist.yaml', text) };
  const history = record(startHistory(first), withText(first, 'userlist', `groups: []\n${text}`));
  expect(packWork(history).pieces.join('').length).toBeLessThan(text.length);
});

test('steps that share nothing are dropped, oldest first, once they take too much room', () => {
  let history = startHistory(EMPTY_WORKSPACE);
  for (const letter of 'abcdefg') history = record(history, { userlist: createFile('u', letter.repeat(5 * 2 ** 20)) });
  expect(history.past.map(({ userlist }) => userlist.text[0])).toEqual(['d', 'e', 'f']);
});

test('undoing leaves the files that the step did not change the very same', () => {
  const first = { ...EMPTY_WORKSPACE, plugins: createFile('plugins.txt', 'A.esp') };
  const history = record(startHistory(first), withText(first, 'userlist', 'groups: []'));
  expect(stepBack(history).present.plugins).toBe(first.plugins);
});
