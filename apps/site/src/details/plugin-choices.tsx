import type { PluginView } from '@loadstone/core/workbench';
import { Flame, Snowflake } from 'lucide-react';
import type { ReactNode } from 'react';
import { curate } from '../state/curating.js';
import { useSite } from '../state/store.js';
import { Button } from '../ui/button.js';
import { PluginReference } from '../ui/references.js';
import { visible } from '../ui/text.js';

/** Freezes or thaws the selection, whichever is left to do. */
export function Freezing({ names }: { names: readonly string[] }): ReactNode {
  const rows = useSite(({ analysis }) => analysis?.rows);
  const chosen = new Set(names);
  const frozen = rows?.filter((row) => row.frozen && chosen.has(row.name)).map(({ name }) => name) ?? [];
  for (const name of frozen) chosen.delete(name);
  const count = ({ length }: readonly string[]): string =>
    length < names.length ? length.toLocaleString('en') : length === 1 ? 'it' : 'them';
  return (
    <div className="actions">
      {chosen.size > 0 && (
        <Button
          icon={Snowflake}
          title="Frozen plugins keep the order that they have among themselves"
          onClick={() => curate({ kind: 'freeze', plugins: [...chosen] })}
        >
          Freeze {count([...chosen])}
        </Button>
      )}
      {frozen.length > 0 && (
        <Button
          icon={Flame}
          title="Let a sort place it by its rules"
          onClick={() => curate({ kind: 'thaw', plugins: frozen })}
        >
          Thaw {count(frozen)}
        </Button>
      )}
    </div>
  );
}

/** The masterlist's rules about a plugin that the user has switched off. */
export function IgnoredRules({ ignored = [] }: PluginView): ReactNode {
  if (ignored.length === 0) return null;
  return (
    <section tabIndex={-1}>
      <h3>Ignored rules of the masterlist</h3>
      <ul className="removable">
        {ignored.map(({ plugin, after, idle }) => (
          <li key={`${plugin}/${after}`}>
            <div>
              <PluginReference name={plugin} /> after <PluginReference name={after} />
              {idle && <div className="subtitle">Does nothing: {visible(idle.message)}.</div>}
            </div>
            <Button onClick={() => curate({ kind: 'unignore', plugin, after })}>Stop ignoring</Button>
          </li>
        ))}
      </ul>
    </section>
  );
}
