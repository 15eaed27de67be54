import type { KeyboardEvent } from 'react';
import { selectGroup } from '../state/selection.js';
import { openDialog, useSite } from '../state/store.js';

const DIRECTIONS = new Map<string, readonly [number, number]>([
  ['ArrowLeft', [-1, 0]],
  ['ArrowRight', [1, 0]],
  ['ArrowUp', [0, -1]],
  ['ArrowDown', [0, 1]],
]);

function startLinking(name: string): void {
  selectGroup(name);
  useSite.setState({ linkingFrom: name });
}

const COMMANDS = new Map<string, (name: string) => void>([
  ['l', startLinking],
  ['n', (after) => openDialog({ kind: 'add', after })],
  ['d', (name) => openDialog({ kind: 'describe', name })],
  ['f2', (name) => openDialog({ kind: 'rename', name })],
  ['delete', (name) => openDialog({ kind: 'remove', name })],
  ['backspace', (name) => openDialog({ kind: 'remove', name })],
]);

/** Goes by the picture and not by load order, because every other row runs backwards. */
function focusNeighbour(from: HTMLElement, [across, down]: readonly [number, number]): void {
  const origin = from.getBoundingClientRect();
  const ahead = Array.from(document.querySelectorAll<HTMLElement>('.group-node')).flatMap((element) => {
    const { x, y } = element.getBoundingClientRect();
    const along = (x - origin.x) * across + (y - origin.y) * down;
    const aside = Math.abs((x - origin.x) * down + (y - origin.y) * across);
    return along > 1 ? { element, distance: along + 2 * aside } : [];
  });
  ahead.sort((a, b) => a.distance - b.distance)[0]?.element.focus({ preventScroll: true });
}

export function handleGroupKey(event: KeyboardEvent<HTMLElement>, name: string): void {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const direction = DIRECTIONS.get(event.key);
  const command = COMMANDS.get(event.key.toLowerCase());
  if (direction || command) event.preventDefault();
  if (direction) focusNeighbour(event.currentTarget, direction);
  command?.(name);
}
