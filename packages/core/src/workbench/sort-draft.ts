import { type Diagnostic, hasErrors, type TextFormat } from '@loadstone/model';
import { findMoves, type Move } from '@loadstone/sorter';
import type { SourceFile } from '@loadstone/yaml';
import { loadCuration } from '../curating/index.js';
import { combineLayers, type Layer, loadLayer, type Metadata } from '../load/index.js';
import { pluginsInOrder } from '../show/game-indexes.js';
import { type SortedLoadOrder, sortLoadOrder } from '../sort/index.js';
import { runSort, type Situation, type Surroundings, withCuration } from '../use-cases/index.js';
import type { Draft } from './edit.js';
import { rememberLast } from './remember-last.js';

/** What lies under every draft. */
export interface Ground extends Surroundings {
  readonly masterlist?: Layer;
  /** For reading a draft's copy of the masterlist. */
  readonly prelude?: SourceFile;
  /** Those before the one that is edited. */
  readonly userlists?: readonly Layer[];
  /** The encoding that the edited one is saved in. */
  readonly savedAs?: TextFormat;
  /** @deprecated Give `advice`, and the load order's own `lockedPlugins` and `findings`. */
  readonly advise?: (moves: readonly Move[]) => readonly Diagnostic[];
}

/** A draft, read and sorted. */
export interface Sorting {
  /** With the game's own order. */
  readonly situation: Situation;
  /** Whether the sort began from an order that the user arranged or adopted, and not from the game's. */
  readonly isRearranged: boolean;
  readonly isAdopted: boolean;
  readonly result?: ReturnType<typeof sortLoadOrder>;
  readonly sorted?: SortedLoadOrder;
  /** From the game's order to the sorted one. */
  readonly moves: readonly Move[];
}

function sortSituation(situation: Situation, arranged?: readonly string[], like?: Draft['like']): Sorting['result'] {
  const { metadata, loadOrder, diagnostics = [] } = situation;
  // Passing over a loadstone.yaml that cannot be read would reshuffle a whole list.
  if (!loadOrder || hasErrors(diagnostics)) return undefined;
  if (like) return runSort(situation, { like });
  return sortLoadOrder(metadata, arranged ? { ...loadOrder, plugins: pluginsInOrder(loadOrder, arranged) } : loadOrder);
}

/** Gives functions that read and that sort a draft, doing again only the steps whose inputs have changed. */
export function createDraftSorter(ground: Ground): { read(draft: Draft): Situation; open(draft: Draft): Sorting } {
  const { prelude, userlists = [], curationFile } = ground;
  const oldMasterlist = rememberLast(() => ground.oldMasterlist?.());
  const readCopy = rememberLast((content: string) => loadLayer({ name: 'masterlist', content }, { prelude }));
  const readMetadata = rememberLast((content: string, copy: string | undefined) =>
    combineLayers({
      masterlist: copy === undefined ? ground.masterlist : readCopy(copy),
      // Blank stands for no userlist yet, so it does not earn the warning that an empty file does.
      userlists: content === '' ? userlists : [...userlists, loadLayer({ name: 'userlist', content })],
    }),
  );
  const surround = rememberLast((content: string | undefined) =>
    content === undefined || content === curationFile?.text
      ? ground
      : withCuration(ground, loadCuration({ name: curationFile?.name ?? 'loadstone.yaml', content })),
  );
  // Each question brings its draft anew, so its lists are compared as text.
  const sort = rememberLast((metadata: Metadata, surroundings: Surroundings, start: string): Sorting => {
    const { arranged, like }: Pick<Draft, 'arranged' | 'like'> = JSON.parse(start);
    const situation = { ...surroundings, metadata, oldMasterlist };
    const result = sortSituation(situation, arranged, like);
    const sorted = result?.ok ? result : undefined;
    const current = situation.loadOrder?.plugins.map(({ name }) => name) ?? [];
    const moves = sorted ? findMoves(current, sorted.order) : [];
    return { situation, isRearranged: Boolean(arranged ?? like), isAdopted: Boolean(like), result, sorted, moves };
  });
  return {
    read: ({ userlist, masterlist, curation }) => ({
      ...surround(curation),
      metadata: readMetadata(userlist, masterlist),
      oldMasterlist,
    }),
    open: ({ userlist, masterlist, curation, arranged, like }) =>
      sort(readMetadata(userlist, masterlist), surround(curation), JSON.stringify({ arranged, like })),
  };
}
