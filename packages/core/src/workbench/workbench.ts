import { type Diagnostic, hasErrors, type TextFormat } from '@loadstone/model';
import { describeMove, findMoves, type Link, type Move, reportProblem } from '@loadstone/sorter';
import type { SourceFile } from '@loadstone/yaml';
import { findGroupProblems, surveyGroups } from '../groups/index.js';
import { combineLayers, describeGuess, type Layer, type LoadOrder, loadLayer, type Metadata } from '../load/index.js';
import { findMissingGroups } from '../masterlist-changes/index.js';
import { listRules } from '../rules/index.js';
import { pluginsInOrder } from '../show/game-indexes.js';
import { guessBehind, type SortedLoadOrder, sortLoadOrder } from '../sort/index.js';
import { planChange, runCheck, type Situation, type Surroundings } from '../use-cases/index.js';
import { forReader, readingFindings } from '../use-cases/run-check.js';
import { cardMaker } from '../use-cases/run-describe.js';
import { catchSlips } from './catch-slips.js';
import type { Draft, Edit, Plan } from './edit.js';
import { rememberLast } from './remember-last.js';
import { viewGraph } from './view-graph.js';
import { viewPlan } from './view-plan.js';
import { viewProblems } from './view-problems.js';
import { viewRows } from './view-rows.js';
import type { Analysis, PairView, PluginView, ProblemView, Reason } from './views.js';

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
  const { prelude, userlists = [], loadOrder: current, savedAs } = ground;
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

  const oldMasterlist = rememberLast(() => ground.oldMasterlist?.());
  const situationOf = ({ metadata }: Sorting): Situation => ({ ...ground, metadata, oldMasterlist });
  const isAuthor = ({ metadata }: Sorting): boolean => metadata.masterlist !== ground.masterlist;
  const describer = rememberLast((sorting: Sorting) => cardMaker(situationOf(sorting), sorting.sorted?.order));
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
  const missingGroups = rememberLast((metadata: Metadata) =>
    findMissingGroups(metadata, { oldMasterlist: metadata.userlists.length > 0 ? oldMasterlist() : undefined }),
  );

  /** Adds what only the sort noticed. */
  function problemsOf(sorting: Sorting, found: readonly Diagnostic[]): ProblemView[] {
    const { metadata, result } = sorting;
    const told = new Set(found.map(({ message }) => message));
    const others = result?.diagnostics.filter(({ message }) => !told.has(message)) ?? [];
    const diagnostics = forReader([...found, ...others], situationOf(sorting), isAuthor(sorting));
    // Groups that seem to be missing from a file that did not load are not worth reporting, or "fixing".
    const groups = hasErrors(metadata.diagnostics) ? [] : missingGroups(metadata);
    return viewProblems(diagnostics, { groups, uses: [...findGroupProblems(metadata), ...(result?.problems ?? [])] });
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
      const groupProblems = findGroupProblems(metadata);
      return {
        graph: viewGraph(surveyGroups(metadata, current).groups, groupProblems),
        rows: sorted && current && viewRows(sorted, metadata, current),
        problems: problemsOf(sorting, [...readingFindings(situationOf(sorting)), ...groupProblems.map(reportProblem)]),
        unreadable: hasErrors(metadata.diagnostics),
        namesOnly: current?.namesOnly === true,
      };
    },

    review(draft): ProblemView[] {
      const sorting = open(draft);
      const { diagnostics } = runCheck(situationOf(sorting), {
        isAuthor: isAuthor(sorting),
        order: sorting.sorted?.order,
      });
      return problemsOf(sorting, [...diagnostics, ...(ground.advise?.(movesOf(sorting)) ?? [])]);
    },

    describe(draft, plugin): PluginView | undefined {
      const sorting = open(draft);
      const { metadata, sorted } = sorting;
      const card = describer(sorting)(plugin);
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
      const slip = catchSlips(edit, current, masterlist !== undefined);
      if (slip) return slip;
      const { metadata, sorted } = open(draft);
      const file = { name: 'userlist', content: draft.userlist };
      const userlist = { masterlist: metadata.masterlist, userlists, userlist: file, savedAs };
      const { arranged } = draft;
      return viewPlan(
        planChange(edit, { ...ground, userlist, masterlist, shown: sorted?.order, arranged, moves: false }),
      );
    },
  };
}
