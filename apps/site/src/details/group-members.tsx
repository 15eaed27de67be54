import { counted, type GroupView } from '@loadstone/core/workbench';
import { foldName } from '@loadstone/model';
import { GripVertical, ListFilter } from 'lucide-react';
import { type ReactNode, useId, useState } from 'react';
import { applyEdit } from '../state/edits.js';
import { NO_FILTERS, useSite } from '../state/store.js';
import { Button } from '../ui/button.js';
import { startDragging } from '../ui/dragged-plugins.js';
import { Paged } from '../ui/paged.js';
import { PluginReference } from '../ui/references.js';
import { Suggestions } from '../ui/suggestions.js';
import { visible } from '../ui/text.js';

export function GroupMembers({ name: group, members, owner }: GroupView): ReactNode {
  const [typed, setTyped] = useState('');
  const rows = useSite(({ analysis }) => analysis?.rows);
  const listId = useId();
  const sought = foldName(typed.trim());
  const matches = (rows ?? []).filter((row) => row.group !== group && foldName(row.name).includes(sought));
  const isSorted = rows !== undefined;
  const filter = (): void => useSite.setState({ view: 'order', filters: { ...NO_FILTERS, group } });
  return (
    <section>
      <div className="section-head">
        <h3>{counted(members.length, 'plugin')}</h3>
        {isSorted && members.length > 0 && (
          <Button icon={ListFilter} tone="plain" onClick={filter}>
            Show in the list
          </Button>
        )}
      </div>
      {owner !== 'missing' && (
        <form
          className="inline-form"
          onSubmit={async (event) => {
            event.preventDefault();
            if (await applyEdit({ kind: 'assign', group, plugins: [typed] })) setTyped('');
          }}
        >
          <input
            required
            list={listId}
            autoComplete="off"
            aria-label="Plugin to assign"
            placeholder="Name.esp, or Lux*.esp"
            value={typed}
            onChange={({ target }) => setTyped(target.value)}
          />
          <Button type="submit">Assign</Button>
          <Suggestions id={listId} plugins={matches} />
        </form>
      )}
      <Paged items={[...new Set(members)]} first={30} className="members">
        {(name) => (
          <li key={name} draggable onDragStart={(event) => startDragging(event, [name])}>
            <GripVertical className="grip" size={13} aria-hidden />
            {isSorted ? <PluginReference name={name} /> : visible(name)}
          </li>
        )}
      </Paged>
    </section>
  );
}
