import type { SourceLocation } from '@loadstone/model';
import { isRole } from '../workspace/workspace.js';
import { type Selection, useSite } from './store.js';

function placesOf(selection: Selection | undefined): readonly SourceLocation[] {
  const { groups = [], links = [] } = useSite.getState().analysis?.graph ?? {};
  if (selection?.kind === 'group') return groups.find(({ name }) => name === selection.name)?.definitions ?? [];
  if (selection?.kind !== 'link') return [];
  const link = links.find(({ earlier, later }) => earlier === selection.earlier && later === selection.later);
  return link?.statements ?? [];
}

/** The editor follows along if the file it shows has something to say about the selection. */
export function select(selection: Selection | undefined): void {
  const place = placesOf(selection).find(({ file }) => file === useSite.getState().shownFile);
  useSite.setState({ selection, sidebar: 'details', linkingFrom: undefined, revealed: place && { ...place } });
}

export function selectGroup(name: string): void {
  select({ kind: 'group', name });
}

export function selectPlugin(name: string): void {
  select({ kind: 'plugins', names: [name] });
}

export function togglePlugin(name: string): void {
  const { selection } = useSite.getState();
  const chosen = selection?.kind === 'plugins' ? selection.names : [];
  const names = chosen.includes(name) ? chosen.filter((other) => other !== name) : [...chosen, name];
  select(names.length > 0 ? { kind: 'plugins', names } : undefined);
}

export function showInEditor(place: SourceLocation): void {
  if (isRole(place.file))
    useSite.setState({ shownFile: place.file, revealed: { ...place }, view: 'yaml', dialog: undefined });
}
