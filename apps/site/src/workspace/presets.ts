import masterlist from '../../../../examples/masterlist.yaml?raw';
import snapshot from '../../../../examples/snapshot.json?raw';
import userlist from '../../../../examples/userlist.yaml?raw';
import { createFile, type TextFile, type Workspace } from './workspace.js';

export interface Preset {
  readonly id: string;
  readonly title: string;
  /** What to notice and what to try, in CommonMark. */
  readonly lesson: string;
  readonly files: Workspace;
}

const bundled = (name: string, text: string): TextFile => ({ ...createFile(name, text), bundled: true });

const EXAMPLE: Workspace = {
  masterlist: bundled('masterlist.yaml', masterlist),
  userlist: bundled('userlist.yaml', userlist),
  plugins: bundled('snapshot.json', snapshot),
};

const exampleWith = (text: string): Workspace => ({ ...EXAMPLE, userlist: bundled('userlist.yaml', text) });

const MAP_MARKERS = `groups:
  - name: 'Map Markers'
    description: 'A group for map marker plugins that need to load late.'
    after:
      - 'default'

plugins:
  - name: 'Atlas Markers.esp'
    group: 'Map Markers'
`;

const UNOFFICIAL_PATCHES = `groups:
  - name: 'Unofficial Patches'

plugins:
  - name: 'Unofficial Patch.esp'
    group: 'Unofficial Patches'
`;

const EXTENDED_DEFAULT = `groups:
  - name: 'default'
    after:
      - 'Unofficial Patches'
`;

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

export const FIRST_PRESET: Preset = {
  id: 'example',
  title: 'A small load order',
  lesson:
    'Twelve made-up plugins, sorted by a masterlist and a userlist. Under Groups you can see how the userlist slots ' +
    '**Lanterns** in after **Lighting**.',
  files: EXAMPLE,
};

export const PRESETS: readonly Preset[] = [
  FIRST_PRESET,
  {
    id: 'map-markers',
    title: 'A group after default',
    lesson:
      'The first example of the group specification. Every plugin is in `default` unless told otherwise, so ' +
      '**Map Markers** sends Atlas Markers.esp to the end.',
    files: {
      userlist: bundled('userlist.yaml', MAP_MARKERS),
      plugins: bundled('loadorder.txt', 'Skyrim.esm\nAtlas Markers.esp\nBetter Roads.esp\nRoadside Inns.esp\n'),
    },
  },
  {
    id: 'extend-default',
    title: 'Extending default',
    lesson:
      'The second example of the group specification. Defining `default` again adds to it, so everything now ' +
      'waits for **Unofficial Patches**, which the masterlist defines.',
    files: {
      masterlist: bundled('masterlist.yaml', UNOFFICIAL_PATCHES),
      userlist: bundled('userlist.yaml', EXTENDED_DEFAULT),
      plugins: bundled('loadorder.txt', 'Skyrim.esm\nBetter Roads.esp\nRoadside Inns.esp\nUnofficial Patch.esp\n'),
    },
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
      '**Weapon Overhaul.esp** in `default`. Select both to see what won.',
    files: exampleWith(DROPPED_RULE),
  },
];

export function workspaceOf({ id, files }: Preset): Workspace {
  return { ...files, preset: id };
}
