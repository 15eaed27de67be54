import type { DragEvent } from 'react';

const TYPE = 'application/x-loadstone-plugins';

export function startDragging({ dataTransfer }: DragEvent, names: readonly string[]): void {
  dataTransfer.setData(TYPE, JSON.stringify(names));
  dataTransfer.effectAllowed = 'move';
}

export function carriesPlugins({ dataTransfer }: DragEvent): boolean {
  return dataTransfer.types.includes(TYPE);
}

export function droppedPlugins({ dataTransfer }: DragEvent): string[] {
  return JSON.parse(dataTransfer.getData(TYPE) || '[]');
}
