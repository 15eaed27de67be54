import { Project, type TextEdit } from '../index.js';

export const PRELUDE = `common:
  - &obsolete
    type: warn
    content: 'Use {0}.'
`;

export const MASTERLIST = `prelude:
  common:
    - &obsolete { type: say, content: '{0}' }
common:
  - &skse
    name: '../skse.exe'
    display: SKSE
bash_tags: [ Delev, Relev ]
groups:
  - name: &early Early Loaders
    description: Loads *first*.
  - name: default
    after: [ *early ]
  - name: &late Late Loaders
    after: [ default ]
plugins:
  - name: 'Miner''s Inn.esp'
    group: *late
    req: [ *skse ]
    msg:
      - <<: *obsolete
        subs: [ 'Road' ]
        condition: 'active("Road.esp")'
  - name: 'Ro.*\\.esp'
    tag: [ Delev ]
  - name: Road.esp
    group: *early
`;

/** Opens the files, of which one has a `▸` for the place. */
export function open(texts: { prelude?: string; masterlist?: string; userlist?: string }) {
  const all = { prelude: PRELUDE, masterlist: MASTERLIST, userlist: '{}', ...texts };
  const [prelude, masterlist, userlist] = Object.entries(all).map(([name, text]) => ({
    name,
    content: text.replace('▸', ''),
  }));
  const [file, marked] = Object.entries(all).find(([, text]) => text.includes('▸')) ?? ['userlist', all.userlist];
  const project = new Project({ prelude, masterlist, userlists: [userlist], installed: ['Mine.esp'] });
  return { project, place: { file, offset: marked.indexOf('▸') }, text: marked.replace('▸', '') };
}

export function applyEdits(text: string, edits: readonly TextEdit[]) {
  return edits.reduceRight((sofar, { start, end, text: put }) => sofar.slice(0, start) + put + sofar.slice(end), text);
}
