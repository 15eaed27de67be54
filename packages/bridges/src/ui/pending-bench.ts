import { combineLayers, listRules, loadLayer, type Rule } from '@loadstone/core';
import { diffLines, mergeVersions } from '@loadstone/core/internal';
import {
  type Curating,
  type Draft,
  type Edit,
  type PageDraft,
  type PendingMoves,
  rememberLast,
  type UiCalls,
  type Workbench,
} from '@loadstone/core/workbench';

function rulesIn(content: string): Map<string, Rule> {
  const userlists = content === '' ? [] : [loadLayer({ name: 'userlist', content })];
  const rules = listRules(combineLayers({ userlists })).map(({ plugin, relation, other, condition }) => ({
    plugin,
    relation,
    other,
    condition,
  }));
  return new Map(rules.map((rule) => [JSON.stringify(rule), rule]));
}

function compareRules(before: string, after: string): ReturnType<UiCalls['pendingRules']> {
  const [old, now] = [rulesIn(before), rulesIn(after)];
  const onlyIn = (rules: Map<string, Rule>, others: Map<string, Rule>): Rule[] =>
    [...rules].filter(([key]) => !others.has(key)).map(([, rule]) => rule);
  return { added: onlyIn(now, old), removed: onlyIn(old, now) };
}

/** The editor shows the userlist without the pending rules, so places must be given by its lines. */
function relocate<T>(answer: T, laid: string, shown: string): T {
  if (answer === undefined || laid === shown) return answer;
  const changes = diffLines(laid, shown);
  const shownLine = (line: number): number => {
    let shift = 0;
    for (const { from, to, lines } of changes) {
      if (line <= from) break;
      if (line <= to) return Math.max(1, from + shift + Math.min(line - from, lines.length));
      shift += lines.length - (to - from);
    }
    return line + shift;
  };
  const replace = (_: string, value: { file?: unknown; line?: number } | null): unknown =>
    value?.file === 'userlist' && value.line ? { ...value, line: shownLine(value.line) } : value;
  return JSON.parse(JSON.stringify(answer, replace));
}

/**
 * A workbench on which a move stays apart from the userlist until it is applied. Rules alone do not decide ties, so a
 * userlist that held them before the game had the order would sort to neither the old order nor the new.
 */
export class PendingBench {
  readonly #workbench: Workbench & Curating;
  readonly #orderStamp: string;
  #last: { readonly asked: string; readonly laid: Draft } | undefined;
  /** A run of moves asks this of one draft again and again. */
  readonly #orderWithoutMoves = rememberLast((draft: string) => this.orderOf(JSON.parse(draft))?.join('\n'));

  constructor(workbench: Workbench & Curating, orderStamp: string) {
    this.#workbench = workbench;
    this.#orderStamp = orderStamp;
  }

  /** The draft as it would be once its moves were applied. */
  lay({ pending, ...draft }: PageDraft): Draft {
    if (!pending) return draft;
    const asked = JSON.stringify([draft, pending]);
    if (this.#last?.asked !== asked) this.#last = { asked, laid: this.#carry(pending, draft) };
    return { ...this.#last.laid, arranged: draft.arranged ?? this.#last.laid.arranged };
  }

  answer<T>(draft: PageDraft, question: (workbench: Workbench & Curating, laid: Draft) => T): T {
    const laid = this.lay(draft);
    return relocate(question(this.#workbench, laid), laid.userlist, draft.userlist);
  }

  orderOf(draft: Draft): string[] | undefined {
    return this.#workbench.analyse(draft).rows?.map(({ name }) => name);
  }

  pendingRules(draft: PageDraft): ReturnType<UiCalls['pendingRules']> {
    return compareRules(draft.userlist, this.lay(draft).userlist);
  }

  stage(draft: PageDraft, edit: Edit, masterlist?: string): ReturnType<UiCalls['stage']> {
    const { pending, ...saved } = draft;
    const laid = this.lay(draft);
    const plan = this.#workbench.plan(laid, edit, masterlist);
    if (!plan.ok) return relocate(plan, laid.userlist, saved.userlist);
    const restsOnOrder = edit.kind === 'move' || edit.kind === 'keep';
    if (plan.file === 'masterlist')
      return { ...plan, pending, arranged: restsOnOrder ? plan.arranged : saved.arranged };
    if (!pending && edit.kind !== 'move') return plan;

    // Any other edit is saved at once, as far as it makes sense without the moves.
    const alone = restsOnOrder ? undefined : this.#workbench.plan(saved, edit);
    if (alone && !alone.ok && edit.kind !== 'rules') return alone;
    const base = alone?.ok ? alone.text : saved.userlist;
    const order = plan.arranged ?? laid.arranged ?? pending?.order ?? [];
    const plugins = [...new Set([...(pending?.plugins ?? []), ...(edit.kind === 'move' ? edit.plugins : [])])];
    const isMoot =
      plan.text === base &&
      this.#orderWithoutMoves(JSON.stringify({ ...saved, userlist: base })) ===
        this.orderOf({ ...saved, userlist: base, arranged: order })?.join('\n');
    return {
      ...plan,
      text: base,
      // Apply brings that file in step, from the order as it is by then.
      curationText: undefined,
      arranged: saved.arranged,
      pending: isMoot ? undefined : { plugins, order, orderStamp: this.#orderStamp, base, text: plan.text },
      summary: isMoot || base !== saved.userlist ? plan.summary : `${plan.summary} Not applied yet.`,
    };
  }

  /** Tries the cheapest way first. Making the moves again takes a sort for each. */
  #carry(pending: PendingMoves, draft: Draft): Draft {
    const { base, text, order: arranged, orderStamp } = pending;
    if (orderStamp !== this.#orderStamp) return this.#repeat(pending, draft);
    if (base === draft.userlist) return { ...draft, userlist: text, arranged };
    const ifSorts = (userlist: string | undefined): Draft | undefined =>
      userlist !== undefined && this.orderOf({ ...draft, userlist, arranged })
        ? { ...draft, userlist, arranged }
        : undefined;
    return (
      ifSorts(mergeVersions(base, text, draft.userlist)) ??
      ifSorts(this.#rewriteRules(pending, draft)) ??
      this.#repeat(pending, draft)
    );
  }

  #rewriteRules({ base, text }: PendingMoves, draft: Draft): string | undefined {
    const { added, removed } = compareRules(base, text);
    const edits = [
      ...removed.map((rule) => ({ kind: 'remove', ...rule }) as const),
      ...added.map((rule) => ({ kind: 'add', ...rule }) as const),
    ];
    const plan = this.#workbench.plan(draft, { kind: 'rules', edits });
    return plan.ok ? plan.text : undefined;
  }

  /** Makes each move again on what is there now: above the plugin that it was above, or as near as it may go. */
  #repeat({ plugins, order, text }: PendingMoves, draft: Draft): Draft {
    const wanted = this.orderOf({ ...draft, userlist: text, arranged: order }) ?? order;
    const installed = new Set(this.orderOf(draft));
    const moved = new Set(plugins);
    let laid = draft;
    let run: string[] = [];
    for (const before of [...wanted.filter((name) => installed.has(name)), undefined]) {
      if (before !== undefined && moved.has(before)) {
        run.push(before);
        continue;
      }
      for (const name of run) {
        // This writes nothing, and Apply is refused for as long as there is a gap.
        const move = { kind: 'move', plugins: [name], before, orNearest: true, force: true } as const;
        const plan = this.#workbench.plan(laid, move);
        if (plan.ok) laid = { ...laid, userlist: plan.text, arranged: plan.arranged };
      }
      run = [];
    }
    return laid;
  }
}
