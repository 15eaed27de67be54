import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findMoves, sortPlugins } from './index.js';
import { arbitraryInput, inOrder } from './testing/arbitrary-input.js';
import { naiveSort, sameName } from './testing/naive-sorter.js';

const namesOf = ({ plugins }) => plugins.map(({ name }) => name);
const holds = (arbitrary, numRuns, check) => fc.assert(fc.property(arbitrary, check), { numRuns });

function agreesWithNaiveSolver(input) {
  const result = sortPlugins(input);
  const naive = naiveSort(input);
  if (naive.error) expect(result.diagnostics.map(({ code }) => code)).toContain(naive.error);
  expect([result.order, result.droppedGroupRules]).toEqual([naive.order, naive.dropped]);
}

test('the sorter agrees with a naive solver', () => {
  holds(arbitraryInput({ maxPlugins: 20 }), 1000, agreesWithNaiveSolver);
});

test('the sorter agrees with a naive solver on whether there is a cycle', () => {
  holds(arbitraryInput({ tangle: 0.08 }), 500, agreesWithNaiveSolver);
});

test('the sorter agrees with a naive solver when rows span several words', () => {
  holds(arbitraryInput({ minPlugins: 70, maxPlugins: 100 }), 15, agreesWithNaiveSolver);
});

test.each([false, true])('the result is a permutation that keeps every hard rule (fewest moves: %s)', (fewestMoves) => {
  holds(arbitraryInput({ maxPlugins: 60 }), 150, (input) => {
    const { order } = sortPlugins({ ...input, fewestMoves });
    const position = (name) => order.findIndex((other) => sameName(other, name));
    expect(order.toSorted()).toEqual(namesOf(input).toSorted());
    for (const { name, masters, req, after } of input.plugins) {
      for (const earlier of [...masters, ...[...req, ...after].map((rule) => rule.name)]) {
        expect(position(earlier)).toBeLessThan(position(name));
      }
    }
    const early = inOrder(input, input.earlyLoaders).plugins.filter(({ blueprint }) => !blueprint);
    expect(order.slice(0, early.length)).toEqual(namesOf({ plugins: early }));
  });
});

test.each([false, true])('sorting a sorted order changes nothing (fewest moves: %s)', (fewestMoves) => {
  holds(arbitraryInput({ maxPlugins: 60 }), 150, (input) => {
    const { order } = sortPlugins({ ...input, fewestMoves });
    expect(sortPlugins(inOrder(input, order)).order).toEqual(order);
    expect(sortPlugins({ ...inOrder(input, order), fewestMoves: true }).order).toEqual(order);
  });
});

test('fewest moves equals the optimum found by trying every set of plugins to leave in place', () => {
  holds(arbitraryInput({ maxPlugins: 11 }), 300, (input) => {
    const names = namesOf(input);
    const { forces } = naiveSort(input);
    const clashes = names.map((a, i) => names.reduce((mask, b, j) => mask | (j > i && forces(b, a) ? 1 << j : 0), 0));
    let mostStaying = 0;
    for (let staying = 0; staying < 2 ** names.length; staying++) {
      const members = clashes.filter((_, i) => staying & (1 << i));
      if (members.every((mask) => !(mask & staying))) mostStaying = Math.max(mostStaying, members.length);
    }
    const { order } = sortPlugins({ ...input, fewestMoves: true });
    expect(findMoves(names, order)).toHaveLength(names.length - mostStaying);
  });
});
