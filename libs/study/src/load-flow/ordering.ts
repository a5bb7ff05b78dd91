import { Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';

/** Real networks are nearly planar: one of 13,659 buses takes under a million of these steps. */
const MAX_ELIMINATION_STEPS = 100_000_000;

export interface Elimination {
  /** The nodes, in the order in which they are eliminated. */
  order: number[];
  /** By node: its neighbours at the moment of its elimination, fill included. */
  later: number[][];
}

/** Minimum-degree ordering (Tinney's scheme 2), which keeps the factors almost as sparse as the network. */
export function eliminate(neighbours: readonly (readonly number[])[]): Elimination {
  const adjacent = neighbours.map((nodes) => [...nodes]);
  const done = new Uint8Array(adjacent.length);
  const seenAt = new Int32Array(adjacent.length);
  // A node is queued again whenever its degree changes, and its stale entries are passed over.
  const byDegree: number[][] = [];
  const enqueue = (node: number): number => (byDegree[adjacent[node]!.length] ??= []).push(node);
  adjacent.forEach((_, node) => enqueue(node));

  const order: number[] = [];
  let [degree, visit, steps] = [0, 0, 0];
  while (order.length < adjacent.length) {
    const node = byDegree[degree]?.pop();
    if (node === undefined) degree++;
    if (node === undefined || done[node] || adjacent[node]!.length !== degree) continue;
    done[node] = 1;
    order.push(node);
    const clique = adjacent[node]!;
    for (const member of clique) {
      const list = adjacent[member]!;
      list[list.indexOf(node)] = list.at(-1)!;
      list.pop();
      seenAt[member] = ++visit;
      for (const other of list) seenAt[other] = visit;
      for (const other of clique) if (seenAt[other] !== visit) list.push(other);
      enqueue(member);
      steps += list.length;
    }
    if (steps > MAX_ELIMINATION_STEPS) {
      throw new Refusal(message('network-too-dense'), 'too-large');
    }
    degree = Math.max(0, degree - 1);
  }
  return { order, later: adjacent };
}
