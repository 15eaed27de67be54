import masterlist from '../../../../examples/masterlist.yaml?raw';
import snapshot from '../../../../examples/snapshot.json?raw';
import userlist from '../../../../examples/userlist.yaml?raw';
import type { Workspace } from '../workspace/workspace.js';
import { GUIDE } from './guide.js';
import { bundled, type Preset } from './preset.js';

const EXAMPLE: Workspace = {
  masterlist: bundled('masterlist.yaml', masterlist),
  userlist: bundled('userlist.yaml', userlist),
  plugins: bundled('snapshot.json', snapshot),
};

const exampleWith = (text: string): Workspace => ({ ...EXAMPLE, userlist: bundled('userlist.yaml', text) });

const CYCLE = `groups:
  - name: Lanterns
    after: [ Lighting ]

  # Lighting already comes after Fixes, so this closes a loop.
  - name: Fixes
    after: [ Lanterns ]

plugins:
  - name: 'Harbour Lanterns.esp'
    group: Lanterns
`;

const MISSING_GROUP = `groups:
  - name: Lanterns
    after:
      - Lightning

plugins:
  - name: 'Harbour Lanterns.esp'
    group: Lanterns
`;

const DROPPED_RULE = `plugins:
  # Its group wants it early, but this rule is stronger.
  - name: 'Sharper Swords.esp'
    group: Fixes
    after: [ 'Weapon Overhaul.esp' ]
`;

/** The examples that stand alone, beside the guided one. */
export const PRESETS: readonly Preset[] = [
  {
    id: 'example',
    title: 'A small load order',
    lesson:
      'Twelve made-up plugins, sorted by a masterlist and a userlist. Under Groups you can see how the userlist slots ' +
      '**Lanterns** in after **Lighting**.',
    files: EXAMPLE,
  },
  {
    id: 'cycle',
    title: 'A cycle',
    lesson:
      'These groups wait for each other in a circle, so no order exists. Two of the links are yours, and ' +
      'removing either one breaks the loop.',
    files: exampleWith(CYCLE),
  },
  {
    id: 'missing-group',
    title: 'A missing group',
    lesson:
      '**Lanterns** loads after a group that no file defines. A slip of the keys does this, and so does a ' +
      'masterlist update that renames a group.',
    files: exampleWith(MISSING_GROUP),
  },
  {
    id: 'dropped-rule',
    title: 'A dropped group rule',
    lesson:
      'Groups give way to stronger rules. **Sharper Swords.esp** is in Fixes, yet loads after ' +
      '**Weapon Overhaul.esp** in `default`. Select the swords to see what won.',
    files: exampleWith(DROPPED_RULE),
  },
];

/** The example that some files began as. */
export function presetOf({ preset }: Workspace): Preset | undefined {
  return [...GUIDE, ...PRESETS].find(({ id }) => id === preset);
}

export function workspaceOf({ id, files }: Preset): Workspace {
  return { ...files, preset: id };
}
