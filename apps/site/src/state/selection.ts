import type { SourceLocation } from '@loadstone/model';
import { isRole, ROLES, type Role } from '../workspace/workspace.js';
import { type Selection, useSite } from './store.js';

/** Diagnostics name a file by its role, or by its path if the server read it. */
export function roleOf(file: string | undefined): Role | undefined {
  if (file === undefined || isRole(file)) return file;
  const setup = useSite.getState().session?.setup;
  return ROLES.find((role) => role !== 'plugins' && setup?.[role]?.path === file);
}

function placesOf(selection: Selection | undefined): readonly SourceLocation[] {
  const { groups = [], links = [] } = useSite.getState().analysis?.graph ?? {};
  if (selection?.kind === 'group') return groups.find(({ name }) => name === selection.name)?.definitions ?? [];
  if (selection?.kind !== 'link') return [];
  const link = links.find(({ earlier, later }) => earlier === selection.earlier && later === selection.later);
  return link?.statements ?? [];
}

/** The editor follows along if the file it shows has something to say about the selection. */
export function select(selection: Selection | undefined): void {
  const place = placesOf(selection).find(({ file }) => roleOf(file) === useSite.getState().shownFile);
  useSite.setState({ selection, linkingFrom: undefined, revealed: place && { ...place } });
}

export function selectGroup(name: string): void {
  select({ kind: 'group', name });
}

export function selectPlugins(names: readonly string[]): void {
  select(names.length > 0 ? { kind: 'plugins', names } : undefined);
}

export function showInEditor(place: SourceLocation): void {
  const shownFile = roleOf(place.file);
  if (shownFile) useSite.setState({ shownFile, revealed: { ...place }, showsYaml: true, dialog: undefined });
}
