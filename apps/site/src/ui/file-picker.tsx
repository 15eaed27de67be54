import { FolderOpen } from 'lucide-react';
import { type ReactNode, useRef } from 'react';
import { openFiles } from '../state/open-files.js';
import type { Role } from '../workspace/workspace.js';
import { Button } from './button.js';

interface Props {
  /** Without it the picker takes several files, and their roles are guessed. */
  readonly target?: Role;
  /** Takes the one file that is picked, which is then not opened. */
  readonly onPick?: (file: File) => unknown;
  readonly children: string;
}

/** A button that asks for files. */
export function FilePicker({ target, onPick, children }: Props): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button
        icon={FolderOpen}
        tone={target ? undefined : 'primary'}
        aria-label={target && `${children} the ${target}`}
        onClick={() => input.current?.click()}
      >
        {children}
      </Button>
      <input
        ref={input}
        hidden
        type="file"
        multiple={!target && !onPick}
        onChange={({ currentTarget }) => {
          const files = Array.from(currentTarget.files ?? []);
          // Lets the same file be picked again after it has changed on disk.
          currentTarget.value = '';
          if (files[0]) void (onPick ? onPick(files[0]) : openFiles(files, target));
        }}
      />
    </>
  );
}
