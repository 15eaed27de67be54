import type { OrderRow, ProblemView } from '@loadstone/core/workbench';
import { foldName, type Severity } from '@loadstone/model';
import type { Filters } from '../state/store.js';

export type Severities = ReadonlyMap<string, Severity>;

/** The worst that is known of each plugin, given problems that are worst first. */
export function severitiesOf(problems: readonly ProblemView[]): Severities {
  return new Map(problems.toReversed().flatMap(({ plugins, severity }) => plugins.map((name) => [name, severity])));
}

export function hasProblem({ name }: OrderRow, severities: Severities): boolean {
  return (severities.get(name) ?? 'info') !== 'info';
}

export function filterRows(rows: readonly OrderRow[], filters: Filters, severities: Severities): OrderRow[] {
  const words = foldName(filters.query).split(/\s+/).filter(Boolean);
  const only = filters.only && new Set(filters.only.names);
  const matches = ({ name, group, index = '' }: OrderRow): boolean => {
    const text = foldName(`${name}\n${group}\n${index}`);
    return words.every((word) => text.includes(word));
  };
  return rows.filter(
    (row) =>
      (!filters.moved || row.moved) &&
      (!filters.problems || hasProblem(row, severities)) &&
      (!filters.mine || row.mine) &&
      (!filters.frozen || row.frozen) &&
      (!filters.isNew || row.isNew) &&
      (!filters.decisive || row.decisive) &&
      (!filters.inactive || row.inactive) &&
      (filters.group === undefined || row.group === filters.group) &&
      (!only || only.has(row.name)) &&
      (words.length === 0 || matches(row)),
  );
}
