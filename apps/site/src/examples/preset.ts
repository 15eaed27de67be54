import type { Analysis, Edit } from '@loadstone/core/workbench';
import { createFile, type TextFile, type Workspace } from '../workspace/workspace.js';

/** Something for the reader to do in an example. Its texts are CommonMark. */
export interface Task {
  readonly instruction: string;
  /** A selector for the control that it speaks of, which is marked and brought into sight. */
  readonly control: string;
  /** Does it for the reader. */
  readonly edit: Edit;
  readonly isDone: (analysis: Analysis) => boolean;
  /** What came of it, which takes the lesson's place once it is done. */
  readonly outcome: string;
  /** The lines of the files that the outcome speaks of. */
  readonly excerpts?: { readonly masterlist?: string; readonly userlist?: string };
}

/** An example: some files, and what they teach. */
export interface Preset {
  readonly id: string;
  readonly title: string;
  /** What to notice, in CommonMark. */
  readonly lesson: string;
  readonly files: Workspace;
  /** Where the page goes when the example opens. */
  readonly start?: {
    readonly view: 'order' | 'groups';
    readonly selection?:
      | { readonly kind: 'group'; readonly name: string }
      | { readonly kind: 'plugins'; readonly names: readonly string[] };
  };
  readonly task?: Task;
}

/** One of an example's files. */
export const bundled = (name: string, text: string): TextFile => ({ ...createFile(name, text), bundled: true });
