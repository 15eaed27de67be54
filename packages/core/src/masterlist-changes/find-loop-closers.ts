import type { GroupPair } from '../groups/group-edit.js';

interface Node {
  /** By every link that there is or may come to be. */
  readonly mayLead: Node[];
  readonly mayFollow: Node[];
  /** By the links in force. */
  readonly leads: Node[];
  /** Shared by the groups that would be on loops with each other, if every proposal were accepted. */
  tangle?: Node;
  /** The last search that came here. */
  seenBy: number;
}

/** Depth first and without recursion, since a chain of groups may be thousands long. */
function inFinishingOrder(nodes: Iterable<Node>): Node[] {
  const finished: Node[] = [];
  const entered = new Set<Node>();
  const stack = Array.from(nodes, (node) => ({ node, isDone: false }));
  for (let top = stack.pop(); top; top = stack.pop()) {
    const { node, isDone } = top;
    if (isDone) finished.push(node);
    if (isDone || entered.has(node)) continue;
    entered.add(node);
    stack.push({ node, isDone: true });
    for (const next of node.mayLead) stack.push({ node: next, isDone: false });
  }
  return finished;
}

/** Kosaraju's algorithm for strongly connected components. */
function markTangles(nodes: Iterable<Node>): void {
  for (const root of inFinishingOrder(nodes).reverse()) {
    const found = [root];
    for (const node of found) {
      if (node.tangle) continue;
      node.tangle = root;
      for (const earlier of node.mayFollow) found.push(earlier);
    }
  }
}

function leadsTo(from: Node, to: Node, search: number): boolean {
  const found = [from];
  for (const node of found) {
    if (node === to) return true;
    for (const next of node.leads) {
      if (next.tangle !== to.tangle || next.seenBy === search) continue;
      next.seenBy = search;
      found.push(next);
    }
  }
  return false;
}

/**
 * Adds the proposed links in turn, and gives those that would have closed a loop. A loop lies within one tangle,
 * so most links need no search at all.
 */
export function findLoopClosers<T extends GroupPair>(links: readonly GroupPair[], proposals: readonly T[]): Set<T> {
  const nodes = new Map<string, Node>();
  const nodeOf = (name: string): Node => {
    const node = nodes.get(name) ?? { mayLead: [], mayFollow: [], leads: [], seenBy: -1 };
    nodes.set(name, node);
    return node;
  };
  for (const { earlier, later } of [...links, ...proposals]) {
    nodeOf(earlier).mayLead.push(nodeOf(later));
    nodeOf(later).mayFollow.push(nodeOf(earlier));
  }
  markTangles(nodes.values());
  for (const { earlier, later } of links) nodeOf(earlier).leads.push(nodeOf(later));
  const closers = new Set<T>();
  proposals.forEach((proposal, search) => {
    const [earlier, later] = [nodeOf(proposal.earlier), nodeOf(proposal.later)];
    if (earlier.tangle === later.tangle && leadsTo(later, earlier, search)) closers.add(proposal);
    else earlier.leads.push(later);
  });
  return closers;
}
