/** A parsed regex of any dialect. What its character sets and assertions mean is the dialect's business. */
export type RegexNode<Characters, Assertion> =
  | { readonly type: 'character'; readonly set: Characters }
  | { readonly type: 'assertion'; readonly assertion: Assertion }
  | { readonly type: 'sequence' | 'choice'; readonly nodes: readonly RegexNode<Characters, Assertion>[] }
  | { readonly type: 'capture'; readonly node: RegexNode<Characters, Assertion> }
  | {
      readonly type: 'repeat';
      readonly node: RegexNode<Characters, Assertion>;
      readonly min: number;
      readonly max: number;
      readonly greedy: boolean;
    };

/** It goes on to `next` over a character in `set`, where an assertion holds, or with neither at once. */
export interface Step<Characters> {
  readonly id: number;
  /** The preferred one first. Empty at the end of a match. */
  readonly next: Step<Characters>[];
  readonly set?: Characters;
  /** An index into the assertions. */
  readonly assertion?: number;
  readonly capture?: 'open' | 'close';
}

/** A regex with its counted repeats written out. */
export interface Steps<Characters, Assertion> {
  readonly start: Step<Characters>;
  readonly end: Step<Characters>;
  readonly assertions: readonly Assertion[];
}

/** Lays a regex out as steps, which lead from its last character to its first if `isBackward`. */
export function stepsOf<Characters, Assertion>(
  root: RegexNode<Characters, Assertion>,
  isBackward: boolean,
): Steps<Characters, Assertion> {
  type Node = RegexNode<Characters, Assertion>;
  const assertions = new Map<Assertion, number>();
  let count = 0;
  const step = (next: Step<Characters>[], rest?: Partial<Step<Characters>>): Step<Characters> => ({
    id: count++,
    next,
    ...rest,
  });

  function buildRepeat(
    { node, min, max, greedy }: Extract<Node, { type: 'repeat' }>,
    next: Step<Characters>,
  ): Step<Characters> {
    const optionally = (more: Step<Characters>): Step<Characters>[] => (greedy ? [more, next] : [next, more]);
    let [start, required] = [next, min];
    if (max === Infinity) {
      const loop = step([]);
      const body = build(node, loop);
      loop.next.push(...optionally(body));
      [start, required] = min === 0 ? [step(loop.next), 0] : [body, min - 1];
    } else {
      for (let copies = min; copies < max; copies++) start = step(optionally(build(node, start)));
    }
    for (let copies = 0; copies < required; copies++) start = build(node, start);
    return start;
  }

  /** Gives the step from which matching `node` leads to `next`. */
  function build(node: Node, next: Step<Characters>): Step<Characters> {
    switch (node.type) {
      case 'character':
        return step([next], { set: node.set });
      case 'assertion':
        if (!assertions.has(node.assertion)) assertions.set(node.assertion, assertions.size);
        return step([next], { assertion: assertions.get(node.assertion) });
      case 'sequence':
        return (isBackward ? node.nodes : node.nodes.toReversed()).reduce((rest, part) => build(part, rest), next);
      case 'choice':
        return step(node.nodes.map((part) => build(part, next)));
      case 'capture':
        return step([build(node.node, step([next], { capture: 'close' }))], { capture: 'open' });
      case 'repeat':
        return buildRepeat(node, next);
    }
  }

  const end = step([]);
  return { start: build(root, end), end, assertions: [...assertions.keys()] };
}
