import type { SourceLocation } from '@loadstone/model';
import type { ReactNode } from 'react';
import { selectGroup, selectPlugin, showInEditor } from '../state/selection.js';
import { visible } from './text.js';

export function Reference({ name, onChoose }: { name: string; onChoose: (name: string) => void }): ReactNode {
  return (
    <button type="button" className="reference" onClick={() => onChoose(name)}>
      {visible(name)}
    </button>
  );
}

export function GroupReference({ name }: { name: string }): ReactNode {
  return <Reference name={name} onChoose={selectGroup} />;
}

export function PluginReference({ name }: { name: string }): ReactNode {
  return <Reference name={name} onChoose={selectPlugin} />;
}

/** A line of a file, which opens in the editor. */
export function Place({ at }: { at: Partial<SourceLocation> | undefined }): ReactNode {
  const { file, line, column = 1, length } = at ?? {};
  if (file === undefined) return null;
  return (
    <button type="button" className="place" onClick={() => showInEditor({ file, line: line ?? 1, column, length })}>
      {line === undefined ? file : `${file}:${line}`}
    </button>
  );
}
