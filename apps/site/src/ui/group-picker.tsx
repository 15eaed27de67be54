import { type ReactNode, useState } from 'react';
import { useSite } from '../state/store.js';
import { Button } from './button.js';
import { visible } from './text.js';

interface ChoiceProps {
  readonly label: string;
  readonly placeholder: string;
  readonly except?: readonly string[];
}

export function GroupSelect(
  props: ChoiceProps & { value: string | undefined; onChange: (name: string | undefined) => void },
): ReactNode {
  const groups = useSite(({ analysis }) => analysis?.graph.groups) ?? [];
  const names = groups.flatMap(({ name, owner }) => (owner === 'missing' || props.except?.includes(name) ? [] : name));
  return (
    <select
      aria-label={props.label}
      value={props.value === undefined ? -1 : names.indexOf(props.value)}
      onChange={({ target }) => props.onChange(names[Number(target.value)])}
    >
      <option value={-1}>{props.placeholder}</option>
      {names.map((name, index) => (
        <option key={name} value={index}>
          {visible(name)}
        </option>
      ))}
    </select>
  );
}

/** Has a button of its own, since arrow keys change a closed list's value and would make an edit at each step. */
export function GroupPicker({
  action,
  onPick,
  ...choice
}: ChoiceProps & { action: string; onPick: (name: string) => Promise<boolean> }): ReactNode {
  const [name, setName] = useState<string>();
  return (
    <form
      className="inline-form"
      aria-label={choice.label}
      onSubmit={async (event) => {
        event.preventDefault();
        if (name !== undefined && (await onPick(name))) setName(undefined);
      }}
    >
      <GroupSelect {...choice} value={name} onChange={setName} />
      <Button type="submit" disabled={name === undefined}>
        {action}
      </Button>
    </form>
  );
}
