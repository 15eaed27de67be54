import type { Analysis } from '@loadstone/core/workbench';
import type { Workspace } from '../workspace/workspace.js';
import { bundled, type Preset } from './preset.js';

const LANTERNS = 'Bright Lanterns.esp';

const PLUGINS = {
  game: 'skyrimse',
  plugins: [
    { name: 'Skyrim.esm', master: true },
    ...[LANTERNS, 'Cobbled Roads.esp', 'Village Inn.esp', 'Bug Fixes.esp', 'Rainy Days.esp'].map((name) => ({ name })),
  ],
};

const WEATHER = `  - name: Weather
    description: Rain, fog and skies.
    after: [ default ]
`;

const MASTERLIST = `groups:
  - name: Base Game
  - name: Fixes
    description: Repairs that other mods build on.
    after: [ Base Game ]
${WEATHER}
plugins:
  - name: Skyrim.esm
    group: Base Game
  - name: Bug Fixes.esp
    group: Fixes
  - name: Rainy Days.esp
    group: Weather
`;

const LIGHTS = "  - name: 'Lights'\n";
const groupAfter = (name: string, ...earlier: string[]): string =>
  `  - name: '${name}'\n    after:\n${earlier.map((each) => `      - '${each}'\n`).join('')}`;
const LINKED_LIGHTS = groupAfter('Lights', 'default');
const EXTENDED_DEFAULT = groupAfter('default', 'Fixes');
const EXTENDED_WEATHER = groupAfter('Weather', 'Lights');
const ASSIGNED = `plugins:\n  - name: '${LANTERNS}'\n    group: 'Lights'\n`;

const groups = (...entries: string[]): string => `groups:\n${entries.join('')}`;

const filesWith = (...userlist: string[]): Workspace => ({
  masterlist: bundled('masterlist.yaml', MASTERLIST),
  userlist: bundled('userlist.yaml', userlist.join('\n')),
  plugins: bundled('snapshot.json', JSON.stringify(PLUGINS, null, 2)),
});

const LOADS_AFTER = 'form[aria-label="Loads after"]';

const sorts = ({ rows }: Analysis): boolean => rows !== undefined;
const links = (later: string, earlier: string) => (analysis: Analysis) =>
  sorts(analysis) && analysis.graph.links.some((link) => link.later === later && link.earlier === earlier);
const atGroup = (name: string): Preset['start'] => ({ view: 'groups', selection: { kind: 'group', name } });

/** The guided example. Each step starts from files of its own, so that no experiment can spoil the next. */
export const GUIDE: readonly [Preset, ...Preset[]] = [
  {
    id: 'guide-start',
    title: 'What groups are for',
    lesson:
      'A game loads its mods’ files, the *plugins*, one after another. Where two change the same thing, the later ' +
      'one wins. A **group** is a named set of plugins, so one rule can put a whole set after another.\n\n' +
      'Rules come from two files. The community keeps the **masterlist**, and the **userlist** is yours. Here are ' +
      'six made-up plugins, each with its group. Your userlist is still empty.',
    files: filesWith(),
    start: { view: 'order' },
  },
  {
    id: 'guide-define',
    title: 'Define a group',
    lesson:
      'Each box in the picture is a group, with the number of its plugins. **default** is always there, and holds ' +
      'every plugin that has no other group. You want lighting mods to win over those, so they need a group.',
    files: filesWith(),
    start: { view: 'groups' },
    task: {
      instruction: 'Press **Add group**, type the name `Lights`, and press **Add**.',
      control: '.add-group',
      edit: { kind: 'add', name: 'Lights', after: [], before: [] },
      isDone: ({ graph }) => graph.groups.some(({ name, owner }) => name === 'Lights' && owner === 'user'),
      outcome:
        'Your userlist now defines **Lights**. A name is all that a group needs, though you may add a `description`. ' +
        'It does nothing until it is tied to another group, and **Problems** warns of that.',
      excerpts: { userlist: groups(LIGHTS) },
    },
  },
  {
    id: 'guide-link',
    title: 'Load it after another',
    lesson: 'An arrow points to the group that loads later. **Lights** has none yet, so it has no place in the order.',
    files: filesWith(groups(LIGHTS)),
    start: atGroup('Lights'),
    task: {
      instruction: '**Lights** is selected. Under **Loads after**, choose `default` and press **Link**.',
      control: LOADS_AFTER,
      edit: { kind: 'link', links: [{ earlier: 'default', later: 'Lights' }] },
      isDone: links('Lights', 'default'),
      outcome:
        'The dashed arrow is yours. In the file it is `after`, which lists the groups that come first, as many as ' +
        'you like. No plugin has moved, because **Lights** is still empty.',
      excerpts: { userlist: groups(LINKED_LIGHTS) },
    },
  },
  {
    id: 'guide-assign',
    title: 'Put a plugin in it',
    lesson: `${LANTERNS} is in **default** and loads early, so the roads and the inn would undo its lights.`,
    files: filesWith(groups(LINKED_LIGHTS)),
    start: { view: 'order', selection: { kind: 'plugins', names: [LANTERNS] } },
    task: {
      instruction: 'It is selected. Under **Move it**, choose `Lights` in **To group…** and press **Assign**.',
      control: 'form[aria-label="Move to group"]',
      edit: { kind: 'assign', group: 'Lights', plugins: [LANTERNS] },
      isDone: ({ rows }) => rows?.find(({ name }) => name === LANTERNS)?.group === 'Lights',
      outcome:
        `${LANTERNS} now loads after every plugin in **default**, and will after any that you install later. ` +
        'A plugin is in one group only.',
      excerpts: { userlist: ASSIGNED },
    },
  },
  {
    id: 'guide-default',
    title: 'Extend default',
    lesson:
      'Bug Fixes.esp should load early, so that other mods can build on it. The masterlist puts it in **Fixes**, ' +
      'but no arrow leads from there to **default**, so nothing makes it come first.',
    files: filesWith(groups(LINKED_LIGHTS), ASSIGNED),
    start: atGroup('default'),
    task: {
      instruction: '**default** is selected. Under **Loads after**, choose `Fixes` and press **Link**.',
      control: LOADS_AFTER,
      edit: { kind: 'link', links: [{ earlier: 'Fixes', later: 'default' }] },
      isDone: links('default', 'Fixes'),
      outcome:
        'Bug Fixes.esp moved up. Writing `default` in your file adds to the built-in group. Arrows carry on, so ' +
        '**Lights** and **Weather** now come after **Fixes** too.',
      excerpts: { userlist: groups(EXTENDED_DEFAULT) },
    },
  },
  {
    id: 'guide-merge',
    title: 'Merge two files',
    lesson:
      'Rainy Days.esp loads after your lanterns only by chance. To be sure, **Weather** must load after **Lights**. ' +
      'But **Weather** is the ' +
      'masterlist’s, where an update would wipe out your change. Your userlist can add to it instead.',
    files: filesWith(groups(LINKED_LIGHTS, EXTENDED_DEFAULT), ASSIGNED),
    start: atGroup('Weather'),
    task: {
      instruction: '**Weather** is selected. Under **Loads after**, choose `Lights` and press **Link**.',
      control: LOADS_AFTER,
      edit: { kind: 'link', links: [{ earlier: 'Lights', later: 'Weather' }] },
      isDone: links('Weather', 'Lights'),
      outcome:
        'Both files now define **Weather**, and the same name means the same group. It loads after all that either ' +
        'lists: **default** and **Lights**. It keeps the masterlist’s description unless you write one.',
      excerpts: { masterlist: WEATHER, userlist: EXTENDED_WEATHER },
    },
  },
  {
    id: 'guide-missing',
    title: 'An error: a missing group',
    lesson:
      'Two mistakes with groups stop a sort. Here is the first: your userlist now loads **Weather** after ' +
      '`lights`. Capitals count, so no file defines that group.',
    files: filesWith(groups(LINKED_LIGHTS, EXTENDED_DEFAULT, groupAfter('Weather', 'lights')), ASSIGNED),
    start: { view: 'order' },
    task: {
      instruction: 'Read the error, and press **Use "Lights" instead**.',
      control: '.fixes .primary',
      edit: { kind: 'rename', from: 'lights', to: 'Lights', merge: true },
      isDone: sorts,
      outcome:
        'The order is back. Every group that is named must be defined in one of the files. You may also meet this ' +
        'error when a new masterlist renames a group that your rules use.',
    },
  },
  {
    id: 'guide-cycle',
    title: 'An error: a cycle',
    lesson:
      'Here is the second: a new rule says that **Lights** loads after **Weather**, which already loads after ' +
      '**Lights**. Each waits for the other, so neither can go first.',
    files: filesWith(groups(groupAfter('Lights', 'default', 'Weather'), EXTENDED_DEFAULT, EXTENDED_WEATHER), ASSIGNED),
    start: { view: 'order' },
    task: {
      instruction: 'Press **Unlink "Lights" after "Weather"** to take that rule away.',
      control: '.fixes button',
      edit: { kind: 'unlink', links: [{ earlier: 'Weather', later: 'Lights' }] },
      isDone: sorts,
      outcome:
        'Taking away any one link of a cycle ends it. You have now seen all that a group can do. Open your own ' +
        'files next, or choose another example at the top. Nothing from an example gets into your files.',
    },
  },
];
