import { LIMITS } from '@loadstone/model';
import { LimitExceeded, tooDeep, type ValueBudget } from './limits.js';
import type { Alias, Anchor, Span, Value } from './nodes.js';
import { quoted } from './problem.js';

interface Anchored {
  readonly anchor: Anchor;
  /** Unset until the anchored node is complete. */
  value?: Value;
  /** What an alias of it adds to the count of values and to the nesting. */
  size: number;
  height: number;
}

/** Resolves aliases in text order, and holds what they expand to within the limits. */
export class Anchors {
  readonly unresolved: Alias[] = [];
  /** In text order. A name that is defined again is here again. */
  readonly defined: Anchor[] = [];
  private readonly latest = new Map<string, Anchored>();
  private readonly budget: ValueBudget;
  /** The outermost anchored values, in text order. */
  private readonly spans: Span[] = [];
  private deepest = 0;

  constructor(budget: ValueBudget) {
    this.budget = budget;
  }

  names(): string[] {
    return [...this.latest.keys()];
  }

  /** Whether an alias can lead to what starts here. */
  covers(offset: number): boolean {
    let [low, high] = [0, this.spans.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.spans[middle] as Span).end < offset) low = middle + 1;
      else high = middle;
    }
    return low < this.spans.length && (this.spans[low] as Span).start <= offset;
  }

  reach(depth: number, offset: number): void {
    if (depth > LIMITS.nesting) throw tooDeep(offset);
    if (depth > this.deepest) this.deepest = depth;
  }

  define(source: string, start: number, depth: number, build: (anchor: Anchor) => Value): Value {
    const anchor: Anchor = { name: source.slice(1), start, end: start + source.length, aliases: [] };
    const anchored: Anchored = { anchor, size: 0, height: 0 };
    this.defined.push(anchor);
    this.latest.set(anchor.name, anchored);
    const [spentBefore, deepestBefore] = [this.budget.spent, this.deepest];
    this.deepest = depth;
    anchored.value = build(anchor);
    while ((this.spans.at(-1)?.start ?? -1) >= start) this.spans.pop();
    this.spans.push({ start, end: anchored.value.end });
    anchored.size = this.budget.spent - spentBefore;
    anchored.height = this.deepest - depth;
    this.deepest = Math.max(this.deepest, deepestBefore);
    return anchored.value;
  }

  refer(source: string, start: number, depth: number): Alias {
    const name = source.slice(1);
    const anchored = this.latest.get(name);
    const end = start + source.length;
    const alias: Alias = {
      kind: 'alias',
      start,
      end,
      outerStart: start,
      anchor: undefined,
      name,
      target: anchored?.value,
    };
    if (!anchored) {
      this.unresolved.push(alias);
    } else if (!anchored.value) {
      const message = `the alias ${quoted(source)} stands inside its own anchor, so it would expand forever`;
      throw new LimitExceeded(alias, message, 'write the value out, or refer to another anchor');
    } else {
      anchored.anchor.aliases.push(alias);
      this.budget.spend(anchored.size, alias);
      this.reach(depth + anchored.height, start);
    }
    return alias;
  }
}
