import { type ReactNode, useState } from 'react';
import type { GroupView } from '../engine/analysis.js';
import { applyEdit } from '../state/edit-groups.js';
import { useSite } from '../state/store.js';
import { Button } from '../ui/button.js';
import { PluginReference } from '../ui/references.js';
import { counted, visible } from '../ui/text.js';

const PAGE = 30;

export function GroupMembers({ name: group, members, owner }: GroupView): ReactNode {
  const isSorted = useSite(({ analysis }) => analysis?.rows !== undefined);
  const [limit, setLimit] = useState(PAGE);
  const [typed, setTyped] = useState('');
  return (
    <section>
      <h4>{counted(members.length, 'plugin')}</h4>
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
            aria-label="Plugin to assign"
            placeholder="Name.esp, or Lux*.esp"
            value={typed}
            onChange={({ target }) => setTyped(target.value)}
          />
          <Button type="submit">Assign</Button>
        </form>
      )}
      <ul className="members">
        {[...new Set(members.slice(0, limit))].map((name) => (
          <li key={name}>{isSorted ? <PluginReference name={name} /> : visible(name)}</li>
        ))}
      </ul>
      {members.length > limit && <Button onClick={() => setLimit(limit * 4)}>Show more</Button>}
    </section>
  );
}
