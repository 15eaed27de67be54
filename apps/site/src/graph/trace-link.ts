import type { Spot } from './fold-ranks.js';
import { NODE_HEIGHT, NODE_WIDTH } from './rank-groups.js';

const HALF_WIDTH = NODE_WIDTH / 2;
const HALF_HEIGHT = NODE_HEIGHT / 2;
const CORNER = 10;
/** Keeps a link that runs against the flow off the one that runs with it. */
const BACKWARD_SHIFT = 12;

function isClearBetween(a: Spot, b: Spot, groups: readonly Spot[]): boolean {
  return !groups.some(({ x, y }) => x === a.x && y > Math.min(a.y, b.y) && y < Math.max(a.y, b.y));
}

function runsBackward(from: Spot, to: Spot): boolean {
  return from.row === to.row ? (to.x - from.x) * from.heading < 0 : to.row < from.row;
}

/** From the end of one row to the start of the next, by way of the upright line at `x`. */
function turn(x: number, outwards: number, fromY: number, toY: number): string {
  const [inner, down] = [x - outwards * CORNER, Math.sign(toY - fromY) * CORNER];
  return `H${inner} Q${x},${fromY} ${x},${fromY + down} V${toY - down} Q${x},${toY} ${inner},${toY}`;
}

/** The SVG path of a link along its route, from the edge of one group to the edge of the other. */
export function traceLink(route: readonly Spot[], groups: readonly Spot[]): string {
  const [first, last] = [route[0], route.at(-1)];
  if (!first || !last) return '';
  if (first.x === last.x && first.y === last.y) return `M${first.x - 16},${first.y - HALF_HEIGHT} c0,-24 32,-24 32,0`;

  const sense = runsBackward(first, last) ? -1 : 1;
  const shift = sense < 0 ? BACKWARD_SHIFT : 0;
  if (route.length === 2 && first.row !== last.row && isClearBetween(first, last, groups)) {
    return `M${first.x + 2 * shift},${first.y + sense * HALF_HEIGHT} V${last.y - sense * HALF_HEIGHT}`;
  }

  const yOf = (spot: Spot): number => spot.y + (spot === first || spot === last ? shift : 0);
  const exitOf = (spot: Spot): number => spot.x + sense * spot.heading * HALF_WIDTH;
  const steps = route.slice(1).map((to, index) => {
    const from = route[index] ?? first;
    const entry = to.x - sense * to.heading * HALF_WIDTH;
    const onwards = to === last ? '' : ` H${exitOf(to)}`;
    const outwards = sense * from.heading;
    if (from.row !== to.row)
      return `${turn(entry + outwards * (to.swing ?? CORNER), outwards, yOf(from), yOf(to))} H${entry}${onwards}`;
    const bend = (exitOf(from) * 2 + entry) / 3;
    return `C${bend},${yOf(from)} ${bend},${yOf(to)} ${entry},${yOf(to)}${onwards}`;
  });
  return `M${exitOf(first)},${yOf(first)} ${steps.join(' ')}`;
}
