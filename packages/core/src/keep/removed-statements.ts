import { compileNamePattern, type Diagnostic, foldName, isNamePattern, unghost } from '@loadstone/model';
import type { AfterRule, MetadataLink } from '@loadstone/sorter';
import type { WorkingCopy } from '../editing/working-copy.js';

/** An `after` item as the userlist has it. `plugin` is its entry's name, which may be a regex. */
export interface Statement extends AfterRule {
  readonly condition?: string;
}

/** The items of the last userlist that gave these links, each once. */
export function statementsBehind({ metadata }: WorkingCopy, links: readonly MetadataLink[]): Statement[] {
  // Entries that share a list through a YAML alias share its items' places too, so a place alone tells no entry.
  const pluginsAt = new Map<string, Set<string>>();
  const keyOf = ({ location }: Pick<MetadataLink, 'location'>): string => `${location?.line}:${location?.column}`;
  for (const link of links) {
    pluginsAt.set(keyOf(link), (pluginsAt.get(keyOf(link)) ?? new Set<string>()).add(link.later));
  }
  const applies = (entry: string, plugins: Iterable<string> = []): boolean =>
    [...plugins].some((plugin) => entryMatches(entry, plugin));
  return (metadata.userlists.at(-1)?.document.plugins ?? []).flatMap(({ name: plugin, after }) =>
    after
      .filter((item) => applies(plugin, pluginsAt.get(keyOf(item))))
      .map(({ name, condition }) => ({ plugin, after: name, ...(condition !== undefined && { condition }) })),
  );
}

function entryMatches(entry: string, plugin: string): boolean {
  if (!isNamePattern(entry)) return foldName(unghost(entry)) === foldName(unghost(plugin));
  const compiled = compileNamePattern(entry);
  return compiled.ok && compiled.matches(unghost(plugin));
}

export function noteRemovedPattern({ plugin, after }: Statement): Diagnostic {
  return {
    severity: 'warning',
    code: 'edit-note',
    message: `the order contradicts your rule "${plugin} after ${after}", so it goes for every plugin that the pattern matches`,
  };
}
