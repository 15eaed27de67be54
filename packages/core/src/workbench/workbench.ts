import { type Diagnostic, hasErrors } from '@loadstone/model';
import { describeMove, type Link, reportProblem } from '@loadstone/sorter';
import { listIgnoredRules } from '../curating/ignored-rules.js';
import { findGroupProblems, surveyGroups } from '../groups/index.js';
import { describeGuess, type Metadata } from '../load/index.js';
import { findMissingGroups } from '../masterlist-changes/index.js';
import { listRules } from '../rules/index.js';
import { guessBehind, sortLoadOrder } from '../sort/index.js';
import { planChange, runCheck, type Situation } from '../use-cases/index.js';
import { forReader, readingFindings } from '../use-cases/run-check.js';
import { cardMaker } from '../use-cases/run-describe.js';
import { movesMany } from '../use-cases/run-sort.js';
import { catchSlips } from './catch-slips.js';
import { type Curating, createCurating, winnersOf } from './curating.js';
import type { Draft, Edit, Plan } from './edit.js';
import { rememberLast } from './remember-last.js';
import { createDraftSorter, type Ground, type Sorting } from './sort-draft.js';
import { viewGraph } from './view-graph.js';
import { viewPlan } from './view-plan.js';
import { viewProblems } from './view-problems.js';
import { viewRows } from './view-rows.js';
import type { Analysis, PairView, PluginView, ProblemView, Reason } from './views.js';

export type { Ground } from './sort-draft.js';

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

/** A check says these of the game's order, which is not the one on show once the user has rearranged it. */
const ABOUT_FROZEN_ORDER = ['thawed', 'frozen-against-rule', 'frozen-moved'];

/** Remembers the work done for the last draft, so that asking again about it is cheap. */
export function createWorkbench(ground: Ground): Workbench & Curating {
  const { userlists = [], loadOrder: current, savedAs } = ground;
  const { read, open } = createDraftSorter(ground);
  const isAuthor = ({ situation }: Sorting): boolean => situation.metadata.masterlist !== ground.masterlist;
  const describer = rememberLast(({ situation, sorted }: Sorting) => cardMaker(situation, sorted?.order));
  const winners = rememberLast(winnersOf);
  // An arranged order holds the sort's moves already, so their reasons come from sorting the game's own.
  const explainMoves = rememberLast(
    ({ situation: { metadata, loadOrder }, result, isRearranged, isAdopted }: Sorting) => {
      const plain = loadOrder && isRearranged && !isAdopted ? sortLoadOrder(metadata, loadOrder) : result;
      return plain?.ok ? plain.explain.moves() : [];
    },
  );
  const missingGroups = rememberLast((metadata: Metadata, old: Situation['oldMasterlist']) =>
    findMissingGroups(metadata, { oldMasterlist: metadata.userlists.length > 0 ? old?.() : undefined }),
  );

  /** Adds what only the sort noticed. */
  function problemsOf(sorting: Sorting, found: readonly Diagnostic[]): ProblemView[] {
    const { situation, result } = sorting;
    const { metadata, oldMasterlist, loadOrder, curationFile } = situation;
    const told = new Set(found.map(({ message }) => message));
    const others = result?.diagnostics.filter(({ message }) => !told.has(message)) ?? [];
    const diagnostics = forReader([...found, ...others], situation, isAuthor(sorting));
    // Groups that seem to be missing from a file that did not load are not worth reporting, or "fixing".
    const groups = hasErrors(metadata.diagnostics) ? [] : missingGroups(metadata, oldMasterlist);
    const uses = [...findGroupProblems(metadata), ...(result?.problems ?? [])];
    return viewProblems(diagnostics, { loadOrder, curationFile }, { groups, uses });
  }

  function reasonOf(link: Link): Reason {
    const guess = current && guessBehind(current, link);
    return guess ? { ...link, guess: describeGuess(guess) } : link;
  }

  function reasonForMove(sorting: Sorting, name: string): string | undefined {
    const move = sorting.moves.find((each) => each.name === name);
    if (!move) return undefined;
    const explained = explainMoves(sorting).find((each) => each.name === name);
    const isAsSorted = explained && Math.sign(explained.to - explained.from) === Math.sign(move.to - move.from);
    if (!isAsSorted) return 'to where you arranged it';
    if (explained.chain.length === 0) return 'only because other plugins pass it';
    return describeMove(explained) + (explained.chain.some((link) => reasonOf(link).guess) ? ', at a guess' : '');
  }

  return {
    ...createCurating(open, winners),

    analyse(draft): Analysis {
      const sorting = open(draft);
      const { situation, sorted, moves, isAdopted } = sorting;
      const { metadata, loadOrder } = situation;
      const groupProblems = findGroupProblems(metadata);
      return {
        graph: viewGraph(surveyGroups(metadata, current).groups, groupProblems),
        rows: sorted && loadOrder && viewRows(sorted, { metadata, loadOrder, moves, ...winners(sorting) }),
        problems: problemsOf(sorting, [...readingFindings(situation), ...groupProblems.map(reportProblem)]),
        unreadable: hasErrors(metadata.diagnostics),
        namesOnly: current?.namesOnly === true,
        movesMany: !isAdopted && loadOrder !== undefined && movesMany(moves, loadOrder),
      };
    },

    review(draft): ProblemView[] {
      const sorting = open(draft);
      const { situation, sorted, moves, isRearranged } = sorting;
      const { diagnostics } = runCheck(situation, { isAuthor: isAuthor(sorting), order: sorted?.order });
      const found = diagnostics.filter(({ code }) => !(isRearranged && ABOUT_FROZEN_ORDER.includes(code)));
      return problemsOf(sorting, [...found, ...(ground.advise?.(moves) ?? [])]);
    },

    describe(draft, plugin): PluginView | undefined {
      const sorting = open(draft);
      const { situation, sorted } = sorting;
      const { metadata, curationFile } = situation;
      const card = describer(sorting)(plugin);
      if (!card) return undefined;
      const why = sorted?.explain.plugin(card.name);
      return {
        card,
        why: why && { ...why, follows: why.follows.map(reasonOf), precedes: why.precedes.map(reasonOf) },
        move: reasonForMove(sorting, card.name),
        rules: listRules(metadata, { loadOrder: current, plugin: card.name }),
        ignored: listIgnoredRules(curationFile, metadata, [card.name]),
        problems: viewProblems(card.diagnostics, situation),
      };
    },

    compare(draft, plugin, other): PairView | undefined {
      const pair = open(draft).sorted?.explain.pair(plugin, other);
      return pair && { ...pair, chain: pair.chain.map(reasonOf) };
    },

    plan(draft, edit, masterlist): Plan {
      const slip = catchSlips(edit, current, {
        isForMasterlist: masterlist !== undefined,
        isAdopted: Boolean(draft.like),
      });
      if (slip) return slip;
      const situation = read(draft);
      const shown = edit.kind === 'move' || edit.kind === 'keep' ? open(draft).sorted?.order : undefined;
      const file = { name: 'userlist', content: draft.userlist };
      const userlist = { masterlist: situation.metadata.masterlist, userlists, userlist: file, savedAs };
      const { arranged } = draft;
      return viewPlan(planChange(edit, { ...situation, userlist, masterlist, shown, arranged, moves: false }));
    },
  };
}
