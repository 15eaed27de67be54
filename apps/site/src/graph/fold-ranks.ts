import { NODE_HEIGHT, NODE_WIDTH, type Ranking, type Slot } from './rank-groups.js';

const COLUMN_GAP = 26;
const ROW_GAP = 24;
/** Room for the links that swing round the end of a row. */
const MARGIN = 22;
/** Between two such links. */
const LANE_GAP = 10;
/** Labels are 13px, so this keeps them at 9px. */
const LEAST_READABLE_ZOOM = 0.7;
/** At this size a picture is not folded further for the sake of a larger one. */
const COMFORTABLE_ZOOM = 0.9;
const MOST_COLUMNS = 40;
const MOST_FITTED_ZOOM = 1.3;

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** The centre of a group, or a point that a link passes through. */
export interface Spot {
  readonly x: number;
  readonly y: number;
  readonly row: number;
  /** 1 where the row runs to the right, -1 where it runs back. */
  readonly heading: 1 | -1;
  /** For a link that comes to it from another row: how far beyond the rows' end that link turns. */
  readonly swing?: number;
}

export interface Folding extends Size {
  readonly spots: readonly Spot[];
  readonly routes: readonly (readonly Spot[])[];
}

const headingOf = (row: number): 1 | -1 => (row % 2 === 0 ? 1 : -1);

/** For each end of a row, the links that turn there, as the slot that each then comes to. The innermost is first. */
function findTurns({ routes }: Ranking, rowOf: (slot: Slot) => number): Slot[][] {
  const turns: { readonly to: Slot; readonly height: number }[][] = [];
  for (const route of routes) {
    route.forEach((to, index) => {
      const from = route[index - 1];
      if (!from || rowOf(from) === rowOf(to)) return;
      const row = Math.min(rowOf(from), rowOf(to));
      turns[row] ??= [];
      turns[row].push({ to, height: (from.offset + to.offset) * headingOf(row) });
    });
  }
  return Array.from(turns, (each = []) => each.sort((a, b) => b.height - a.height).map(({ to }) => to));
}

/**
 * Folds the line of ranks into rows that run to and fro, with the unlinked groups in a grid below. A row that runs
 * back is also turned upside down, so that links round the bend side by side, as lanes of a road do.
 */
function foldRanks(ranking: Ranking, groupCount: number, columns: number): Folding {
  const rowOf = ({ rank }: Slot): number => Math.floor(rank / columns);
  const heightOf = (slot: Slot): number => slot.offset * headingOf(rowOf(slot));
  const turns = findTurns(ranking, rowOf);
  const swings = new Map(turns.flatMap((slots) => slots.map((slot, lane) => [slot, MARGIN / 1.5 + lane * LANE_GAP])));
  const [right = 0, left = 0] = [0, 1].map((side) => {
    const lanes = turns.filter((_, row) => row % 2 === side).map(({ length }) => length);
    return MARGIN + (Math.max(1, ...lanes) - 1) * LANE_GAP;
  });
  const xOf = (column: number): number => left + column * (NODE_WIDTH + COLUMN_GAP) + NODE_WIDTH / 2;

  const offsetsByRow: number[][] = [];
  for (const slot of ranking.routes.flat()) {
    offsetsByRow[rowOf(slot)] ??= [];
    offsetsByRow[rowOf(slot)]?.push(heightOf(slot));
  }
  let top = MARGIN;
  const rowShifts = offsetsByRow.map((offsets) => {
    const highest = offsets.reduce((a, b) => Math.min(a, b));
    const shift = top + NODE_HEIGHT / 2 - highest;
    top += offsets.reduce((a, b) => Math.max(a, b)) - highest + NODE_HEIGHT + ROW_GAP;
    return shift;
  });

  const place = (slot: Slot): Spot => {
    const [row, step] = [rowOf(slot), slot.rank % columns];
    const heading = headingOf(row);
    const x = xOf(heading > 0 ? step : columns - 1 - step);
    return { x, y: heightOf(slot) + (rowShifts[row] ?? 0), row, heading, swing: swings.get(slot) };
  };
  let unlinked = 0;
  const placeUnlinked = (index: number): Spot => {
    const row = Math.floor(index / columns);
    const y = top + row * (NODE_HEIGHT + ROW_GAP) + NODE_HEIGHT / 2;
    return { x: xOf(index % columns), y, row: rowShifts.length + row, heading: 1 };
  };
  const spots = Array.from({ length: groupCount }, (_, index) => {
    const slot = ranking.slots[index];
    return slot ? place(slot) : placeUnlinked(unlinked++);
  });
  return {
    spots,
    routes: ranking.routes.map((route) => route.map(place)),
    width: spots.reduce((most, { x }) => Math.max(most, x), 0) + NODE_WIDTH / 2 + right,
    height: top + Math.ceil(unlinked / columns) * (NODE_HEIGHT + ROW_GAP) - ROW_GAP + MARGIN,
  };
}

function zoomToFit(picture: Size, pane: Size): number {
  return Math.min(pane.width / picture.width, pane.height / picture.height, MOST_FITTED_ZOOM);
}

/**
 * Chooses the longest row that is comfortable to read, or else that shows the groups largest. Unless the `whole` picture
 * must be seen, one that would be too small to read is made as wide as the pane, and scrolls.
 */
export function foldToFit(
  ranking: Ranking,
  groupCount: number,
  pane: Size,
  whole: boolean,
): Folding & { zoom: number } {
  const best = Array.from({ length: MOST_COLUMNS }, (_, fewer) => foldRanks(ranking, groupCount, MOST_COLUMNS - fewer))
    .map((folding) => ({ ...folding, zoom: zoomToFit(folding, pane) }))
    .reduce((a, b) => (b.zoom > a.zoom && a.zoom < COMFORTABLE_ZOOM ? b : a));
  if (whole || best.zoom >= LEAST_READABLE_ZOOM) return best;
  const columns = Math.max(1, Math.floor((pane.width / 0.9 - 2 * MARGIN + COLUMN_GAP) / (NODE_WIDTH + COLUMN_GAP)));
  const tall = foldRanks(ranking, groupCount, columns);
  return { ...tall, zoom: Math.min(pane.width / tall.width, 1) };
}
