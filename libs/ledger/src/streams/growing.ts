// A state never changes, so each event that adds to one of its lists copies that list. Over thousands of events that
// is quadratic. Where nobody looks at the states in between, one copy serves them all.

let unshared: WeakSet<object> | undefined;

/** Runs `work`, which must not await, and must use no state again once it has made the next from it. */
export function inOneGo<T>(work: () => T): T {
  const outer = unshared;
  unshared = new WeakSet();
  try {
    return work();
  } finally {
    unshared = outer;
  }
}

export function appended<Item>(list: readonly Item[], item: Item): readonly Item[] {
  const longer = unshared?.has(list) ? (list as Item[]) : [...list];
  longer.push(item);
  unshared?.add(longer);
  return longer;
}

/** Gives a list's index. It is made when first asked for, and keeps up with a list that grows in one go. */
export function indexer<Item, Index>(
  empty: () => Index,
  add: (index: Index, item: Item) => void,
): (list: readonly Item[]) => Index {
  const known = new WeakMap<readonly Item[], { index: Index; length: number }>();
  return (list) => {
    let entry = known.get(list);
    if (!entry) known.set(list, (entry = { index: empty(), length: 0 }));
    while (entry.length < list.length) add(entry.index, list[entry.length++]!);
    return entry.index;
  };
}

export function addTo<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}
