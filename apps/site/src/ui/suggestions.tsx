import type { ReactNode } from 'react';

const MOST_SUGGESTIONS = 30;

/** The names that a field with `list={id}` offers. */
export function Suggestions({ id, plugins }: { id: string; plugins: readonly { name: string }[] }): ReactNode {
  return (
    <datalist id={id}>
      {plugins.slice(0, MOST_SUGGESTIONS).map(({ name }) => (
        <option key={name} value={name} />
      ))}
    </datalist>
  );
}
