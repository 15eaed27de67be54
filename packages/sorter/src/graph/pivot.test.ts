import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Pivot } from './pivot.js';
import { Reachability } from './reachability.js';

const SIZE = 96;
const NODES = Array.from({ length: SIZE }, (_, node) => node);
const node = fc.noBias(fc.nat(SIZE - 1));

test('matrices that lag behind give the same answers as a closure kept up to date', () => {
  const turns = fc.array(fc.tuple(node, fc.array(fc.tuple(node, fc.boolean()), { maxLength: 5 })), {
    minLength: 60,
    maxLength: 120,
  });
  const check = (shift, turns) => {
    const order = new Reachability(NODES.map(() => []));
    const followers = NODES.map(() => new Set());
    const force = (earlier, later) => {
      const gained = [later, ...followers[later]];
      for (const [other, set] of followers.entries()) {
        if (other === earlier || set.has(earlier)) for (const each of gained) set.add(each);
      }
    };
    // Sets this large are joined through junctions.
    const blocks = [0, 1, 2].map((block) => NODES.filter((each) => (each + shift) % 5 === block));
    const setOf = (nodes) => nodes.reduce((set, each) => set.add(each), order.createSet());
    for (const i of [1, 2]) {
      order.connect(setOf(blocks[i - 1]), setOf(blocks[i]));
      for (const earlier of blocks[i - 1]) for (const later of blocks[i]) force(earlier, later);
    }
    expect(order.graph.nodeCount).toBe(SIZE + 2);

    const pivot = new Pivot(order);
    for (const [subject, offers] of turns) {
      pivot.moveTo(subject);
      const isPlaced = (other) => other === subject || followers[subject].has(other) || followers[other].has(subject);
      expect(NODES.filter((other) => pivot.hasPlaced(other) !== isPlaced(other))).toEqual([]);
      for (const [other, isAfter] of offers) {
        expect(pivot.hasPlaced(other)).toBe(isPlaced(other));
        if (isPlaced(other)) continue;
        if (isAfter) pivot.putAfter(other);
        else pivot.putBefore(other);
        force(isAfter ? subject : other, isAfter ? other : subject);
      }
    }
    pivot.finish();
    const listed = (rows) => rows.map((row) => row.items()).join(' ');
    expect(listed(order.descendants)).toBe(NODES.map((a) => NODES.filter((b) => followers[a].has(b))).join(' '));
    expect(listed(order.ancestors)).toBe(NODES.map((b) => NODES.filter((a) => followers[a].has(b))).join(' '));
  };
  fc.assert(fc.property(fc.nat(4), turns, check), { numRuns: 15, seed: 3 });
});
