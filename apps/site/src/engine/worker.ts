import { type Layer, type LoadOrderReading, loadLayer, readLoadOrder } from '@loadstone/core';
import { createWorkbench, type Draft, rememberLast } from '@loadstone/core/workbench';
import { type Diagnostic, findGame, type TextFormat } from '@loadstone/model';
import { expose } from 'comlink';
import type { Workspace } from '../workspace/workspace.js';
import type { Question } from './engine.js';
import { contentOf, recogniseFile } from './recognise-file.js';

const readMasterlist = rememberLast((content?: string, prelude?: string): Layer | undefined => {
  if (content === undefined) return undefined;
  const options = prelude === undefined ? {} : { prelude: { name: 'prelude', content: prelude } };
  return loadLayer({ name: 'masterlist', content }, options);
});

const readOldMasterlist = rememberLast((content: string) => loadLayer({ name: 'old masterlist', content }));

const readPlugins = rememberLast(
  (text?: string, encoding?: TextFormat['encoding'], game?: string, codePage?: number): LoadOrderReading => {
    if (text === undefined || encoding === undefined) return { diagnostics: [] };
    const content = contentOf({ text, encoding, byteOrderMark: encoding.startsWith('utf-16') });
    return readLoadOrder({ name: 'plugins', content }, { game: findGame(game ?? ''), codePage });
  },
);

const NO_MASTERLIST: Diagnostic = {
  severity: 'warning',
  code: 'no-masterlist',
  message: "there is no masterlist, so the community's rules and warnings are left out",
  remedies: [{ kind: 'give', inputs: ['masterlist'] }],
};

const openWorkbench = rememberLast((masterlist: Layer | undefined, plugins: LoadOrderReading, old?: string) =>
  createWorkbench({
    masterlist,
    ...plugins,
    advice: masterlist ? [] : [NO_MASTERLIST],
    oldMasterlist: () => (old === undefined ? undefined : readOldMasterlist(old)),
  }),
);

/** Every question brings the whole workspace, so a cancelled worker's successor needs no catching up. */
function ask(question: Question, workspace: Workspace, details: readonly unknown[]): unknown {
  const { masterlist, prelude, userlist, plugins, game, codePage, arranged, oldMasterlist } = workspace;
  const workbench = openWorkbench(
    readMasterlist(masterlist?.text, prelude?.text),
    readPlugins(plugins?.text, plugins?.encoding, game, codePage),
    oldMasterlist?.text,
  );
  const draft: Draft = { userlist: userlist.text, arranged };
  return Reflect.apply(workbench[question], workbench, [draft, ...details]);
}

const calls = { ask, recogniseFile };
export type WorkerCalls = typeof calls;

expose(calls);
