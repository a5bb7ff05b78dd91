import type { Load, Socio, Terms } from './terms';

const indexes = new WeakMap<readonly object[], Map<string, object>>();

/** Terms never change in place, so each of their lists is indexed once. */
function byId<Item extends { id: string }>(list: readonly Item[], id: string): Item | undefined {
  if (!indexes.has(list)) indexes.set(list, new Map(list.map((item) => [item.id, item])));
  return indexes.get(list)!.get(id) as Item | undefined;
}

export function findLoad({ loads }: Terms, id: string): Load | undefined {
  return byId(loads, id);
}

export function findSocio({ socios }: Terms, id: string): Socio | undefined {
  return byId(socios, id);
}
