import type { SourceLocation } from '@loadstone/model';
import type { ReactNode } from 'react';
import { roleOf, selectGroup, selectPlugins, showInEditor } from '../state/selection.js';
import { useSite } from '../state/store.js';
import { visible } from './text.js';

export function Reference({ name, onChoose }: { name: string; onChoose: (name: string) => void }): ReactNode {
  return (
    <button type="button" className="reference" onClick={() => onChoose(name)}>
      {visible(name)}
    </button>
  );
}

export function GroupReference({ name }: { name: string }): ReactNode {
  const show = (): void => {
    selectGroup(name);
    useSite.setState({ view: 'groups' });
  };
  return <Reference name={name} onChoose={show} />;
}

export function PluginReference({ name }: { name: string }): ReactNode {
  return <Reference name={name} onChoose={() => selectPlugins([name])} />;
}

/** A line of a file, which opens in the editor if it is one of the editor's. */
export function Place({ at }: { at: Partial<SourceLocation> | undefined }): ReactNode {
  const { file, line, column = 1, length } = at ?? {};
  if (file === undefined) return null;
  const role = roleOf(file);
  const name = role === 'choices' ? 'loadstone.yaml' : (role ?? visible(file));
  const label = `${name}${line === undefined ? '' : `:${line}`}`;
  if (!role) return <span className="subtitle">{label}</span>;
  return (
    <button type="button" className="place" onClick={() => showInEditor({ file, line: line ?? 1, column, length })}>
      {label}
    </button>
  );
}
