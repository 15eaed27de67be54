import { type Diagnostic, hasErrors, type TextFormat } from '@loadstone/model';
import { describeMove, findMoves, type Link, type Move } from '@loadstone/sorter';
import type { SourceFile } from '@loadstone/yaml';
import { check, demoteMasterlistSlips, type InstallFacts } from '../check/index.js';
import { findGroupProblems, surveyGroups } from '../groups/index.js';
import { combineLayers, describeGuess, type Layer, type LoadOrder, loadLayer, type Metadata } from '../load/index.js';
import { findMissingGroups } from '../masterlist-changes/index.js';
import { listRules } from '../rules/index.js';
import { pluginsInOrder } from '../show/game-indexes.js';
import { createPluginDescriber } from '../show/index.js';
import { guessBehind, type SortedLoadOrder, sortLoadOrder } from '../sort/index.js';
import type { Draft, Edit, Plan } from './edit.js';
import { planAnyEdit } from './plan-any-edit.js';
import { rememberLast } from './remember-last.js';
import { viewGraph } from './view-graph.js';
import { viewProblems } from './view-problems.js';
import { viewRows } from './view-rows.js';
import type { Analysis, PairView, PluginView, ProblemView, Reason } from './views.js';

/** What lies under every draft. */
export interface Ground {
  readonly masterlist?: Layer;
  /** For reading a draft's copy of the masterlist. */
  readonly prelude?: SourceFile;
  /** Those before the one that is edited. */
  readonly userlists?: readonly Layer[];
  /** The encoding that the edited one is saved in. */
  readonly savedAs?: TextFormat;
  /** The mod manager's other profiles that share it. */
  readonly otherProfiles?: readonly string[];
  readonly loadOrder?: LoadOrder;
  readonly facts?: InstallFacts;
  readonly language?: string;
  /** What was wrong with the plugins as they were read. */
  readonly diagnostics?: readonly Diagnostic[];
  /** The masterlist that this one replaced. It is asked for only once there is a userlist. */
  readonly oldMasterlist?: () => Layer | undefined;
  /** Further things to know before making these moves. */
  readonly advise?: (moves: readonly Move[]) => readonly Diagnostic[];
}

/** All that an editor asks, in and out as plain data. The draft's files are called `userlist` and `masterlist`. */
export interface Workbench {
  analyse(draft: Draft): Analysis;
  /** Every problem, with those of the slower checks, which the order does not wait for. */
  review(draft: Draft): ProblemView[];
  describe(draft: Draft, plugin: string): PluginView | undefined;
  compare(draft: Draft, plugin: string, other: string): PairView | undefined;
  /** `masterlist` is that file's text, if the edit is aimed at it. */
  plan(draft: Draft, edit: Edit, masterlist?: string): Plan;
}

interface Sorting {
  readonly metadata: Metadata;
  /** As arranged. */
  readonly loadOrder?: LoadOrder;
  readonly result?: ReturnType<typeof sortLoadOrder>;
  readonly sorted?: SortedLoadOrder;
}

/** Remembers the work done for the last draft, so that asking again about it is cheap. */
export function createWorkbench(ground: Ground): Workbench {
  const { prelude, userlists = [], loadOrder: current, facts, language, savedAs, otherProfiles } = ground;
  const readCopy = rememberLast((content: string) => loadLayer({ name: 'masterlist', content }, { prelude }));
  const readMetadata = rememberLast((content: string, copy: string | undefined) =>
    combineLayers({
      masterlist: copy === undefined ? ground.masterlist : readCopy(copy),
      // Blank stands for no userlist yet, so it does not earn the warning that an empty file does.
      userlists: content === '' ? userlists : [...userlists, loadLayer({ name: 'userlist', content })],
    }),
  );
  const arrange = rememberLast((lines: string | undefined) =>
    current && lines !== undefined ? { ...current, plugins: pluginsInOrder(current, lines.split('\n')) } : current,
  );
  const sort = rememberLast((metadata: Metadata, loadOrder: LoadOrder | undefined): Sorting => {
    const result = loadOrder && sortLoadOrder(metadata, loadOrder);
    return { metadata, loadOrder, result, sorted: result?.ok ? result : undefined };
  });
  const open = ({ userlist, masterlist, arranged }: Draft): Sorting =>
    sort(readMetadata(userlist, masterlist), arrange(arranged?.join('\n')));

  const describer = rememberLast(
    ({ metadata, sorted }: Sorting) =>
      current && createPluginDescriber(metadata, current, { facts, language, order: sorted?.order }),
  );
  // An arranged order holds the sort's moves already, so their reasons come from sorting the game's own.
  const explainMoves = rememberLast(({ metadata, loadOrder, result }: Sorting) => {
    const plain = current && loadOrder !== current ? sortLoadOrder(metadata, current) : result;
    return plain?.ok ? plain.explain.moves() : [];
  });
  const movesOf = rememberLast(({ sorted }: Sorting) =>
    sorted && current
      ? findMoves(
          current.plugins.map(({ name }) => name),
          sorted.order,
        )
      : [],
  );
  const oldMasterlist = rememberLast(() => ground.oldMasterlist?.());

  const missingGroups = rememberLast((metadata: Metadata) =>
    findMissingGroups(metadata, { oldMasterlist: metadata.userlists.length > 0 ? oldMasterlist() : undefined }),
  );

  function problemsOf({ metadata, result }: Sorting, further: readonly Diagnostic[] = []): ProblemView[] {
    const all = [...metadata.diagnostics, ...(ground.diagnostics ?? []), ...(result?.diagnostics ?? []), ...further];
    const isPlayers = facts !== undefined && metadata.masterlist === ground.masterlist;
    const diagnostics = isPlayers ? demoteMasterlistSlips(all, metadata) : all;
    // Groups that seem to be missing from a file that did not load are not worth reporting, or "fixing".
    if (hasErrors(metadata.diagnostics)) return viewProblems(diagnostics);
    const problems = [...findGroupProblems(metadata), ...(result?.problems ?? [])];
    return viewProblems(diagnostics, problems, missingGroups(metadata));
  }

  function reasonOf(link: Link): Reason {
    const guess = current && guessBehind(current, link);
    return guess ? { ...link, guess: describeGuess(guess) } : link;
  }

  function reasonForMove(sorting: Sorting, name: string): string | undefined {
    const move = movesOf(sorting).find((each) => each.name === name);
    if (!move) return undefined;
    const explained = explainMoves(sorting).find((each) => each.name === name);
    const isAsSorted = explained && Math.sign(explained.to - explained.from) === Math.sign(move.to - move.from);
    if (!isAsSorted) return 'to where you arranged it';
    if (explained.chain.length === 0) return 'only because other plugins pass it';
    return describeMove(explained) + (explained.chain.some((link) => reasonOf(link).guess) ? ', at a guess' : '');
  }

  return {
    analyse(draft): Analysis {
      const sorting = open(draft);
      const { metadata, sorted } = sorting;
      return {
        graph: viewGraph(surveyGroups(metadata, current).groups, findGroupProblems(metadata)),
        rows: sorted && current && viewRows(sorted, metadata, current),
        problems: problemsOf(sorting),
        unreadable: hasErrors(metadata.diagnostics),
        namesOnly: current?.namesOnly === true,
      };
    },

    review(draft): ProblemView[] {
      const sorting = open(draft);
      const { metadata, loadOrder } = sorting;
      if (hasErrors(metadata.diagnostics)) return problemsOf(sorting);
      const advice = ground.advise?.(movesOf(sorting)) ?? [];
      return problemsOf(sorting, [...check(metadata, { loadOrder, facts, language }), ...advice]);
    },

    describe(draft, plugin): PluginView | undefined {
      const sorting = open(draft);
      const { metadata, sorted } = sorting;
      const card = describer(sorting)?.(plugin, { crc: true, cleaning: true, overlaps: true });
      if (!card) return undefined;
      const why = sorted?.explain.plugin(card.name);
      return {
        card,
        why: why && { ...why, follows: why.follows.map(reasonOf), precedes: why.precedes.map(reasonOf) },
        move: reasonForMove(sorting, card.name),
        rules: listRules(metadata, { loadOrder: current, plugin: card.name }),
        problems: viewProblems(card.diagnostics),
      };
    },

    compare(draft, plugin, other): PairView | undefined {
      const pair = open(draft).sorted?.explain.pair(plugin, other);
      return pair && { ...pair, chain: pair.chain.map(reasonOf) };
    },

    plan(draft, edit, masterlist): Plan {
      const { metadata, sorted } = open(draft);
      const file = { name: 'userlist', content: draft.userlist };
      const userlist = { masterlist: metadata.masterlist, userlists, userlist: file, savedAs };
      return planAnyEdit(edit, {
        userlist,
        masterlist,
        current,
        otherProfiles,
        shown: sorted?.order,
        arranged: draft.arranged,
      });
    },
  };
}
