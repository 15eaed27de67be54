import type { ListedRule, Relation, Rule } from '@loadstone/core';
import type { PluginView } from '@loadstone/core/workbench';
import { foldName } from '@loadstone/model';
import { X } from 'lucide-react';
import { type FormEvent, type ReactNode, useCallback, useId, useState } from 'react';
import { useServed } from '../dialogs/served.js';
import { callServer, draftOf } from '../engine/server.js';
import { editRule } from '../state/edits.js';
import { useSite } from '../state/store.js';
import { Button, IconButton } from '../ui/button.js';
import { Paged } from '../ui/paged.js';
import { Place, PluginReference } from '../ui/references.js';
import { Suggestions } from '../ui/suggestions.js';
import { visible } from '../ui/text.js';

const VERBS = { after: 'Loads after', before: 'Loads before', requires: 'Requires', incompatible: 'Incompatible with' };
const REVERSED: Record<Relation, string> = {
  after: VERBS.before,
  requires: 'Required by',
  incompatible: VERBS.incompatible,
};

const keyOf = ({ plugin, relation, other, condition }: Rule): string =>
  JSON.stringify([plugin, relation, other, condition]);

/** The rules that hold a move, and are not in the userlist until it is applied. */
function usePendingRules(): ReadonlySet<string> {
  const workspace = useSite(({ analysed }) => (analysed?.pending ? analysed : undefined));
  const setup = useSite(({ session }) => session?.setup?.id ?? '');
  const ask = useCallback(
    async () => (workspace ? callServer('pendingRules', setup, draftOf(workspace)) : { value: { added: [] } }),
    [setup, workspace],
  );
  const outcome = useServed<{ readonly added: readonly Rule[] }>(ask);
  return new Set(outcome && 'value' in outcome ? outcome.value.added.map(keyOf) : []);
}

function RuleItem({ rule, name, isPending }: { rule: ListedRule; name: string; isPending: boolean }): ReactNode {
  const { plugin, relation, other, condition, location, idle } = rule;
  const isReversed = foldName(other) === foldName(name);
  const [verb, partner] = isReversed ? [REVERSED[relation], plugin] : [VERBS[relation], other];
  return (
    <li>
      <div>
        {verb} <PluginReference name={partner} />{' '}
        {isPending ? <span className="badge">not applied yet</span> : <Place at={location} />}
        {condition !== undefined && (
          <div className="subtitle">
            if <code>{visible(condition)}</code>
          </div>
        )}
        {idle && <div className="subtitle">Does nothing: {visible(idle.message)}.</div>}
      </div>
      <IconButton
        icon={X}
        label={visible(`Remove the rule: ${verb.toLowerCase()} ${partner}`)}
        onClick={() => editRule({ kind: 'remove', plugin, relation, other, condition }, 'userlist')}
      />
    </li>
  );
}

function RuleForm({ plugin }: { plugin: string }): ReactNode {
  const rows = useSite(({ analysis }) => analysis?.rows);
  const [relation, setRelation] = useState<keyof typeof VERBS>('after');
  const [other, setOther] = useState('');
  const [condition, setCondition] = useState('');
  const listId = useId();
  const sought = foldName(other.trim());
  const matches = (rows ?? []).filter(({ name }) => name !== plugin && foldName(name).includes(sought));
  const submit = async (event: FormEvent): Promise<void> => {
    event.preventDefault();
    // Part of a name will do when only one plugin has it.
    const meant = matches.length === 1 && !/\.\w+$/.test(sought) ? (matches[0]?.name ?? other) : other.trim();
    if (!(await editRule({ kind: 'add', plugin, relation, other: meant, condition: condition.trim() || undefined })))
      return;
    setOther('');
    setCondition('');
  };
  return (
    <form className="rule-form" aria-label="Add a rule" onSubmit={submit}>
      <select
        aria-label="Kind of rule"
        value={relation}
        onChange={({ target }) => setRelation(target.value as keyof typeof VERBS)}
      >
        {Object.entries(VERBS).map(([value, label]) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </select>
      <input
        required
        list={listId}
        aria-label="Other plugin"
        placeholder="Another plugin"
        autoComplete="off"
        value={other}
        onChange={({ target }) => setOther(target.value)}
      />
      <Button type="submit">Add</Button>
      <Suggestions id={listId} plugins={matches} />
      {other !== '' && (
        <input
          className="condition"
          aria-label="Condition"
          placeholder='Optional condition, such as active("A.esp")'
          value={condition}
          onChange={({ target }) => setCondition(target.value)}
        />
      )}
    </form>
  );
}

export function PluginRules({ card: { name }, rules }: PluginView): ReactNode {
  const pending = usePendingRules();
  const isMaintaining = useSite(({ aim }) => aim === 'masterlist');
  return (
    <section tabIndex={-1}>
      <h3>Your rules</h3>
      <Paged items={rules} first={6} className="removable">
        {(rule) => <RuleItem key={JSON.stringify(rule)} rule={rule} name={name} isPending={pending.has(keyOf(rule))} />}
      </Paged>
      {isMaintaining && <p className="subtitle">New rules go to the masterlist's copy.</p>}
      <RuleForm plugin={name} />
    </section>
  );
}
