import { FolderOpen } from 'lucide-react';
import { type ReactNode, useRef } from 'react';
import { openFiles } from '../state/open-files.js';
import type { Role } from '../workspace/workspace.js';
import { Button } from './button.js';

/** Without a `target` it takes several files, and their roles are guessed. */
export function FilePicker({ target, children }: { target?: Role; children: string }): ReactNode {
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
        multiple={!target}
        onChange={({ currentTarget }) => {
          const files = Array.from(currentTarget.files ?? []);
          // Lets the same file be picked again after it has changed on disk.
          currentTarget.value = '';
          if (files.length > 0) void openFiles(files, target);
        }}
      />
    </>
  );
}
