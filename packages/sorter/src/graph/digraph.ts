/** A directed graph on the nodes 0 to n - 1: for each, the nodes that its edges lead to. */
export type Successors = readonly (readonly number[])[];

export function reverseEdges(successors: Successors): number[][] {
  const predecessors = successors.map((): number[] => []);
  successors.forEach((targets, node) => {
    for (const target of targets) predecessors[target]!.push(node);
  });
  return predecessors;
}

/** Every node after its predecessors. Nodes on or behind a cycle are left out. */
export function topologicalOrder(successors: Successors): number[] {
  const waitingFor = new Int32Array(successors.length);
  for (const targets of successors) for (const target of targets) waitingFor[target]!++;
  const order: number[] = [];
  for (let node = 0; node < successors.length; node++) if (waitingFor[node] === 0) order.push(node);
  for (let i = 0; i < order.length; i++) {
    for (const target of successors[order[i]!]!) if (--waitingFor[target]! === 0) order.push(target);
  }
  return order;
}
