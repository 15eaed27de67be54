import {
  type Layer,
  type LoadOrderReading,
  loadCuration,
  loadLayer,
  readLoadOrder,
  readNamedOrder,
  withCuration,
} from '@loadstone/core';
import { createWorkbench, type Draft, rememberLast } from '@loadstone/core/workbench';
import { type Diagnostic, findGame, type TextFormat } from '@loadstone/model';
import { expose } from 'comlink';
import type { TextFile, Workspace } from '../workspace/workspace.js';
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

const USERLISTS_LEFT_OUT: Diagnostic = {
  severity: 'warning',
  code: 'unreadable-file',
  message: 'loadstone.yaml names userlists, which this site cannot open, so their rules are left out',
  help: 'copy their rules into your userlist here',
};

const namesUserlists = rememberLast(
  (content: string) => loadCuration({ name: 'choices', content }).curation.userlists.length > 0,
);

const openWorkbench = rememberLast(
  (masterlist: Layer | undefined, plugins: LoadOrderReading, old: string | undefined, lacksUserlists: boolean) => {
    const ground = {
      masterlist,
      ...plugins,
      advice: [...(masterlist ? [] : [NO_MASTERLIST]), ...(lacksUserlists ? [USERLISTS_LEFT_OUT] : [])],
      oldMasterlist: () => (old === undefined ? undefined : readOldMasterlist(old)),
    };
    return createWorkbench(withCuration(ground, loadCuration({ name: 'choices', content: '' })));
  },
);

/** Every question brings the whole workspace, so a cancelled worker's successor needs no catching up. */
function ask(question: Question, workspace: Workspace, details: readonly unknown[]): unknown {
  const { masterlist, prelude, userlist, plugins, game, codePage, arranged, like, choices, oldMasterlist } = workspace;
  const workbench = openWorkbench(
    readMasterlist(masterlist?.text, prelude?.text),
    readPlugins(plugins?.text, plugins?.encoding, game, codePage),
    oldMasterlist?.text,
    namesUserlists(choices?.text ?? ''),
  );
  const draft: Draft = { userlist: userlist.text, curation: choices?.text, arranged, like };
  return Reflect.apply(workbench[question], workbench, [draft, ...details]);
}

/** Without a snapshot's records, which would travel with every question. The current plugins lend theirs. */
function readOrder(file: TextFile, codePage?: number): ReturnType<typeof readNamedOrder> {
  const { order, diagnostics } = readNamedOrder({ name: file.name, content: contentOf(file) }, { codePage });
  const plugins = order?.plugins.map(({ name, active }) => ({ name, active }));
  return { order: plugins && { name: file.name, plugins }, diagnostics };
}

const calls = { ask, recogniseFile, readOrder };
export type WorkerCalls = typeof calls;

expose(calls);
