import { chainOf, file, layer, metadataOf } from '@loadstone/testing/inputs';
import { expect, test } from 'vitest';
import { findMissingGroups, planEdit, planMigration } from '../index.js';

const OLD = `${chainOf('default', 'Interior Lighting', 'Late')}plugins: [{ name: Lux.esp, group: Interior Lighting }]`;
const NEW = `${chainOf('default', 'Cell Lighting', 'Late')}plugins: [{ name: Lux.esp, group: Late }]`;
const RECOVERED = 'Interior Lighting (Recovered)';
const MINE = `groups: [{ name: ${RECOVERED}, after: [default] }]\nplugins: [{ name: Mine.esp, group: ${RECOVERED} }]\n`;
const target = { masterlist: layer(NEW), userlist: file('userlist.yaml', MINE) };
const missing = (userlist, old?) => findMissingGroups(metadataOf(NEW, userlist), { oldMasterlist: old && layer(old) });

test("a migration moves a recovered group's plugins to the removed group's successor", () => {
  const { successions, text } = planMigration(layer(OLD), target);
  expect(successions).toMatchObject([{ removed: RECOVERED, successor: 'Late' }]);
  expect(metadataOf(NEW, text).merged.orderingOf('Mine.esp').group).toBe('Late');
  expect(text).not.toContain('Recovered');
});

test('a recovered group gets the offers of the removed one, and each mends it', () => {
  expect(missing(MINE, OLD)[0].offers[0].edit.to).toBe('Late');
  const [{ offers }] = missing(MINE);
  expect(offers.map(({ edit }) => edit.to)).toEqual(['Cell Lighting', 'Interior Lighting', 'default']);
  for (const { edit } of offers) expect(missing(planEdit(target, edit).text)).toEqual([]);
});
