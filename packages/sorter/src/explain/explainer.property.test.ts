import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sortPlugins } from '../index.js';
import { arbitraryInput } from '../testing/arbitrary-input.js';
import { assetsOf, groupOf, naiveSort, overridesOf, sameName, sharedCount, tierOf } from '../testing/naive-sorter.js';

const TIERS = ['master', 'non-master', 'blueprint-master'];
const states = (rules, { earlier, layer, location }) =>
  rules.some((rule) => sameName(rule.name, earlier) && rule.layer === layer && rule.location === location);

/** Checks a link against the input alone. */
function isRealRule(input, link) {
  if (link.kind === 'group-after') return states(input.groups.find(({ name }) => name === link.later).links, link);
  const [a, b] = [link.earlier, link.later].map((name) => input.plugins.find((plugin) => plugin.name === name));
  const earlyRank = ({ name }) => (input.earlyLoaders.includes(name) ? input.earlyLoaders.indexOf(name) : Infinity);
  const count = link.of === 'records' ? overridesOf : assetsOf;
  const checks = {
    master: () => b.masters.some((name) => sameName(name, a.name)),
    requirement: () => states(b.req, link),
    'load-after': () => states(b.after, link),
    'early-loader': () => earlyRank(a) < earlyRank(b) || (!a.master && earlyRank(a) < Infinity),
    tier: () => tierOf(a) < tierOf(b) && link.earlierTier === TIERS[tierOf(a)] && link.laterTier === TIERS[tierOf(b)],
    group: () =>
      connects(link.path, groupOf(a), groupOf(b)) &&
      link.path.every((step) => isRealRule(input, step)) &&
      link.earlierIn.origin === a.groupOrigin &&
      link.laterIn.origin === b.groupOrigin,
    overlap: () =>
      link.shared > 0 &&
      link.shared === sharedCount(a[link.of], b[link.of]) &&
      link.earlierCount === count(a) &&
      link.laterCount === count(b) &&
      count(a) > count(b),
  };
  return checks[link.kind]();
}

function connects(chain, from, to) {
  return (
    chain.length > 0 &&
    chain.every((link, i) => link.earlier === (chain[i - 1]?.later ?? from)) &&
    chain.at(-1).later === to
  );
}

function expectRealLinks(input, links) {
  expect(links.filter((link) => !isRealRule(input, link))).toEqual([]);
}

test('two plugins get a chain of real rules exactly when their order is forced', () => {
  const kinds = new Set();
  const check = (input) => {
    const { order, explain } = sortPlugins(input);
    const { forces } = naiveSort(input);
    for (const [i, earlier] of order.entries()) {
      for (const later of order.slice(i + 1)) {
        const { chain, droppedGroupRule } = explain.pair(later, earlier);
        expect(connects(chain, earlier, later)).toBe(forces(earlier, later));
        expectRealLinks(input, chain);
        for (const link of chain) kinds.add(link.kind);
        if (!droppedGroupRule) continue;
        expectRealLinks(input, [droppedGroupRule]);
        expect(connects([droppedGroupRule], later, earlier)).toBe(true);
        // Overlaps are offered after groups, so they cannot have beaten one.
        expect(chain.map(({ kind }) => kind)).not.toContain('overlap');
        expect(chain).not.toHaveLength(0);
      }
    }
  };
  fc.assert(fc.property(arbitraryInput(), check), { numRuns: 300 });
  expect([...kinds].sort()).toEqual([
    'early-loader',
    'group',
    'load-after',
    'master',
    'overlap',
    'requirement',
    'tier',
  ]);
});

test("a plugin's neighbours and the reasons for moves are real rules about that plugin", () => {
  const check = (input, fewestMoves) => {
    const { order, explain } = sortPlugins({ ...input, fewestMoves });
    for (const name of order) {
      const { follows, precedes } = explain.plugin(name);
      expectRealLinks(input, [...follows, ...precedes]);
      expect(
        [...follows.map(({ later }) => later), ...precedes.map(({ earlier }) => earlier)].filter((end) => end !== name),
      ).toEqual([]);
    }
    for (const { name, chain } of explain.moves()) {
      expectRealLinks(input, chain);
      if (fewestMoves || chain.length > 0) expect([chain[0].earlier, chain.at(-1).later]).toContain(name);
    }
  };
  fc.assert(fc.property(arbitraryInput({ maxPlugins: 40 }), fc.boolean(), check), { numRuns: 150 });
});

function without(input, statements) {
  const keep = (rules) =>
    rules.filter(({ location }) => !statements.some((statement) => statement.location === location));
  return {
    ...input,
    groups: input.groups.map((group) => ({
      ...group,
      links: keep(group.links),
      after: keep(group.links).map(({ name }) => name),
    })),
    plugins: input.plugins.map((plugin) => ({ ...plugin, req: keep(plugin.req), after: keep(plugin.after) })),
  };
}

const cyclesIn = (input) => sortPlugins(input).problems.filter(({ kind }) => kind === 'cycle');

test('a cycle is a closed loop of real rules, and each suggested removal breaks it', () => {
  let removalsTried = 0;
  const check = (input) => {
    for (const { links, removals } of cyclesIn(input)) {
      expect(connects(links, links[0].earlier, links[0].earlier)).toBe(true);
      expectRealLinks(input, [...links, ...removals.flat()]);
      for (const statements of removals) {
        removalsTried++;
        const { kind, earlier, later } = statements[0];
        const mended = without(input, statements);
        const target = (kind === 'group-after' ? mended.groups : mended.plugins).find(({ name }) => name === later);
        const stillNamed = [
          ...(target.masters ?? []),
          ...(target.links ?? [...target.req, ...target.after]).map(({ name }) => name),
        ];
        const isBlueprintMaster = mended.plugins.some((plugin) => plugin.name === earlier && plugin.blueprint);
        expect(statements.every(({ layer }) => layer > 0)).toBe(true);
        expect(stillNamed.some((name) => sameName(name, earlier)) && !isBlueprintMaster).toBe(false);
        // An early loader that is no master is in a cycle of its own, which no removal breaks.
        const overThisLink = (cycles) =>
          cycles.filter((cycle) => cycle.links.some((link) => link.earlier === earlier && link.later === later));
        const isEarlyNonMaster = input.plugins.some(
          ({ name, master }) => name === earlier && !master && input.earlyLoaders.includes(name),
        );
        expect(overThisLink(cyclesIn(mended)).length).toBeLessThanOrEqual(Number(isEarlyNonMaster));
      }
    }
  };
  fc.assert(fc.property(arbitraryInput({ tangle: 0.2 }), check), { numRuns: 400 });
  expect(removalsTried).toBeGreaterThan(100);
});
