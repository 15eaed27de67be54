import { NODE_HEIGHT, NODE_WIDTH, type Ranking, type Slot } from './rank-groups.js';

const COLUMN_GAP = 26;
const ROW_GAP = 24;
/** Room for the links that swing round the end of a row. */
const MARGIN = 22;
/** Labels are 13px, so this keeps them at 9px. */
const LEAST_READABLE_ZOOM = 0.7;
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
}

export interface Folding extends Size {
  readonly spots: readonly Spot[];
  readonly routes: readonly (readonly Spot[])[];
}

/** Folds the line of ranks into rows that run to and fro, with the unlinked groups in a grid below. */
function foldRanks(ranking: Ranking, groupCount: number, columns: number): Folding {
  const rowOf = ({ rank }: Slot): number => Math.floor(rank / columns);
  const xOf = (column: number): number => MARGIN + column * (NODE_WIDTH + COLUMN_GAP) + NODE_WIDTH / 2;

  const offsetsByRow: number[][] = [];
  for (const slot of ranking.routes.flat()) {
    offsetsByRow[rowOf(slot)] ??= [];
    offsetsByRow[rowOf(slot)]?.push(slot.offset);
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
    const heading = row % 2 === 0 ? 1 : -1;
    return { x: xOf(heading > 0 ? step : columns - 1 - step), y: slot.offset + (rowShifts[row] ?? 0), row, heading };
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
    width: spots.reduce((most, { x }) => Math.max(most, x), 0) + NODE_WIDTH / 2 + MARGIN,
    height: top + Math.ceil(unlinked / columns) * (NODE_HEIGHT + ROW_GAP) - ROW_GAP + MARGIN,
  };
}

function zoomToFit(picture: Size, pane: Size): number {
  return Math.min(pane.width / picture.width, pane.height / picture.height, MOST_FITTED_ZOOM);
}

/**
 * Chooses the length of row that shows the groups largest, and among equals the longest. Unless the `whole` picture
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
    .reduce((a, b) => (b.zoom > a.zoom ? b : a));
  if (whole || best.zoom >= LEAST_READABLE_ZOOM) return best;
  const columns = Math.max(1, Math.floor((pane.width / 0.9 - 2 * MARGIN + COLUMN_GAP) / (NODE_WIDTH + COLUMN_GAP)));
  const tall = foldRanks(ranking, groupCount, columns);
  return { ...tall, zoom: Math.min(pane.width / tall.width, 1) };
}
