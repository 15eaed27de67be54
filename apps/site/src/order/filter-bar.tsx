import type { OrderRow } from '@loadstone/core/workbench';
import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { setFilters, useSite } from '../state/store.js';
import { Button } from '../ui/button.js';
import { GroupSelect } from '../ui/group-picker.js';
import { visible } from '../ui/text.js';
import { hasProblem, type Severities } from './filter-rows.js';

const SWITCHES = {
  moved: 'Moved',
  decisive: 'Changes a winner',
  isNew: 'New',
  frozen: 'Frozen',
  problems: 'With problems',
  mine: 'My rules',
  inactive: 'Inactive',
} as const;
/** These take no room while they would show nothing. */
const OCCASIONAL: readonly string[] = ['decisive', 'isNew', 'frozen'];

export function FilterBar({ rows, severities }: { rows: readonly OrderRow[]; severities: Severities }): ReactNode {
  const filters = useSite((state) => state.filters);
  return (
    <search className="toolbar filter-bar">
      <input
        id="search"
        type="search"
        aria-label="Search plugins"
        placeholder={`Search ${rows.length.toLocaleString('en')} plugins`}
        value={filters.query}
        onChange={({ target }) => setFilters({ query: target.value })}
      />
      <div className="chips">
        {filters.only && (
          <Button className="chip" icon={X} aria-pressed onClick={() => setFilters({ only: undefined })}>
            {visible(filters.only.label)}
          </Button>
        )}
        {(Object.keys(SWITCHES) as (keyof typeof SWITCHES)[]).map((name) => {
          const count = rows.filter((row) => (name === 'problems' ? hasProblem(row, severities) : row[name])).length;
          if (count === 0 && !filters[name] && OCCASIONAL.includes(name)) return null;
          return (
            <Button
              key={name}
              className="chip"
              aria-pressed={filters[name] === true}
              onClick={() => setFilters({ [name]: !filters[name] })}
            >
              {SWITCHES[name]} <span className="count">{count.toLocaleString('en')}</span>
            </Button>
          );
        })}
        <GroupSelect
          label="Show one group"
          placeholder="All groups"
          value={filters.group}
          onChange={(group) => setFilters({ group })}
        />
      </div>
    </search>
  );
}
