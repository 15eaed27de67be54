import { indexesOutOfSequence } from '@loadstone/model/internal';

/** A plugin's line in the new list. */
export interface WantedLine {
  readonly text: string;
  /** Its index among the old lines, if it was there. */
  readonly from: number | undefined;
  /** Whether the caller says that this is one that moved. Otherwise as few move as can. */
  readonly isMoved: boolean;
}

/**
 * Puts the wanted lines in their order among the `others`, which have a hole wherever a plugin's line was.
 * Those that need not move keep their places, and so their headings. One that moves follows the plugin before it, or,
 * if there is none, goes just above the first that stays. New ones at the end of the order go at the end.
 */
export function moveLines(others: readonly (string | undefined)[], wanted: readonly WantedLine[]): string[] {
  const mayStay = wanted.filter(({ from, isMoved }) => from !== undefined && !isMoved);
  const mustMove = new Set(indexesOutOfSequence(mayStay.map(({ from = 0 }) => from)));
  const staying = mayStay.filter((_, index) => !mustMove.has(index));
  const stays = new Set(staying);
  const listedCount = wanted.findLastIndex(({ from }) => from !== undefined) + 1;

  const slots = others.map((text) => (text === undefined ? [] : [text]));
  let slot = slots[(staying[0] ?? wanted[listedCount - 1])?.from ?? 0];
  for (const line of wanted.slice(0, listedCount)) {
    if (stays.has(line)) slot = slots[line.from ?? 0];
    slot?.push(line.text);
  }
  return [...slots.flat(), ...wanted.slice(listedCount).map(({ text }) => text)];
}
