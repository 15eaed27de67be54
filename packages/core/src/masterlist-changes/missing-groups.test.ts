import { orderGroups } from '@loadstone/sorter';
import { chainOf, file, layer, metadataOf } from '@loadstone/testing/inputs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findGroupProblems, findMissingGroups, planEdit, planMigration, targetMasterlist } from '../index.js';

const OLD = `${chainOf('Early', 'default', 'Interior Lighting', 'Late')}plugins: [{ name: Lux.esp, group: Interior Lighting }]`;
const NEW = `${chainOf('Early', 'default', 'Cell Lighting', 'Late')}plugins: [{ name: Lux.esp, group: Late }]`;
const MINE = 'groups:\n  - name: Lanterns\n    after: [Interior Lighting]\n';

const missing = (userlist, old?) => findMissingGroups(metadataOf(NEW, userlist), { oldMasterlist: old && layer(old) });
const targetOf = (userlist) => ({ masterlist: layer(NEW), userlist: file('userlist.yaml', userlist) });

test('the first offer is what a migration does', () => {
  const [{ offers, usedBy }] = missing(MINE, OLD);
  expect(usedBy).toEqual([{ kind: 'group', name: 'Lanterns' }]);
  expect(offers.map(({ label }) => label)).toEqual([
    'Use "Late" instead',
    'Keep "Interior Lighting" as your own, loading just after "Late"',
    'Use "default" instead',
  ]);
  expect(planEdit(targetOf(MINE), offers[0].edit).text).toBe(planMigration(layer(OLD), targetOf(MINE)).text);
});

test('without the old masterlist the successor is a guess, and says so', () => {
  expect(missing(MINE)[0].offers[0]).toMatchObject({ edit: { to: 'Cell Lighting' }, reason: 'a guess, from its name' });
  expect(missing('groups: [{ name: A, after: [late] }]')[0].offers[0].edit.to).toBe('Late');
  expect(missing('groups: [{ name: A, after: [Boats] }]')[0].offers[0].edit.to).toBe('default');
});

test('a removed group that the userlist extends is stranded, until an offer is taken', () => {
  const userlist = 'groups: [{ name: Mine }, { name: Interior Lighting, after: [Mine] }]';
  const [{ isStranded, offers }] = missing(userlist, OLD);
  expect([isStranded, offers.length]).toEqual([true, 3]);
  for (const { edit } of offers) expect(missing(planEdit(targetOf(userlist), edit).text, OLD)).toEqual([]);
});

test('every offer is accepted, mends the file, and ties what used the group to the masterlist', () => {
  const name = fc.constantFrom('A', 'B', 'Early', 'default', 'Cell Lighting', 'Late', 'Interior Lighting');
  const links = fc.array(fc.tuple(name, name), { maxLength: 4 });
  fc.assert(
    fc.property(links, fc.constantFrom(OLD, undefined), (pairs, old) => {
      const all = [['A', 'Interior Lighting'], ['B', 'A'], ...pairs];
      const userlist = JSON.stringify({ groups: all.map(([name, earlier]) => ({ name, after: [earlier] })) });
      fc.pre(findGroupProblems(metadataOf(NEW, userlist)).every(({ kind }) => kind !== 'cycle'));
      for (const { offers } of missing(userlist, old)) {
        expect(offers).not.toEqual([]);
        for (const { edit } of offers) {
          const plan = planEdit(targetOf(userlist), edit);
          expect(plan.ok, JSON.stringify([edit, plan])).toBe(true);
          const { ok, pathBetween } = orderGroups(metadataOf(NEW, plan.text).merged.groups);
          expect(
            ok &&
              Boolean(
                pathBetween('Early', 'A') ?? pathBetween('A', 'Late') ?? pathBetween('Interior Lighting', 'Early'),
              ),
          ).toBe(true);
        }
      }
    }),
    { numRuns: 200 },
  );
});

test("a masterlist's own groups can be edited in a copy of it", () => {
  const target = targetMasterlist(file('masterlist.yaml', NEW));
  expect(planEdit(target, { kind: 'rename', from: 'Late', to: 'Last' }).text).toBe(NEW.replaceAll('Late', 'Last'));
  const [loop] = planEdit(target, { kind: 'link', links: [{ earlier: 'default', later: 'Early' }] }).diagnostics;
  expect(loop.related[0].message).toMatch('masterlist "after" rule');
});
