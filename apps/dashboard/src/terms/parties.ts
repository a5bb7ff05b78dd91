// Changes to the loads and socios of terms that are being written. Each keeps the names that refer to them in step.
import type { TermsTables } from '../api/types';
import { type Doc, mapOf, textOf, textsOf, valueAt, without, withValue } from './document';
import type { Points } from './part';

export function pointsOf(terms: Doc, fallback: Points['nameOf'] = (id) => id): Points {
  const [loads, socios] = [mapOf(terms.loads), mapOf(terms.socios)];
  return {
    source: textOf(valueAt(terms, 'source.id')) || undefined,
    loads: Object.keys(loads),
    nameOf: (id) => textOf((loads[id] ?? socios[id])?.name) || fallback(id),
  };
}

export function sociosByLoad(terms: Doc): Map<string, string> {
  const socios = Object.entries(mapOf(terms.socios));
  return new Map(socios.flatMap(([id, { loads }]) => textsOf(loads).map((load) => [load, id])));
}

/** Applies `change` to each socio's list of loads. A socio whose list stays is the same object. */
function withLists(terms: Doc, change: (loads: string[], socio: string) => string[]): Doc {
  const socios = Object.entries(mapOf(terms.socios)).map(([id, socio]) => {
    const loads = change(textsOf(socio.loads), id);
    return [id, socio.loads && loads.join() === textsOf(socio.loads).join() ? socio : { ...socio, loads }];
  });
  return withValue(terms, 'socios', Object.fromEntries(socios));
}

export function withoutLoad(terms: Doc, id: string): Doc {
  const others = (loads: string[]): string[] => loads.filter((each) => each !== id);
  const ordered = withValue(terms, 'bank.order', others(textsOf(valueAt(terms, 'bank.order'))));
  return withLists({ ...ordered, loads: without(mapOf(terms.loads), id) }, others);
}

/** `socio` is empty for none. */
export function withLoad(terms: Doc, id: string, load: Doc, socio: string): Doc {
  return withLists({ ...terms, loads: { ...mapOf(terms.loads), [id]: load } }, (loads, owner) =>
    owner === socio ? [...new Set([...loads, id])] : loads.filter((each) => each !== id),
  );
}

export function withoutSocio(terms: Doc, id: string): Doc {
  return withValue(terms, 'socios', without(mapOf(terms.socios), id));
}

/** Its loads leave any other socio. */
export function withSocio(terms: Doc, id: string, socio: Doc): Doc {
  const taken = new Set(textsOf(socio.loads));
  return withLists({ ...terms, socios: { ...mapOf(terms.socios), [id]: socio } }, (loads, owner) =>
    owner === id ? loads : loads.filter((each) => !taken.has(each)),
  );
}

const folded = (name: string): string => name.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/**
 * A file's loads take the place of all those of the terms. Its socios are matched by id or name, and keep what the file
 * does not say of them.
 */
export function withTables(terms: Doc, { loads, socios }: Pick<TermsTables, 'loads' | 'socios'>): Doc {
  const merged = new Map(Object.entries(mapOf(terms.socios)));
  const ids = new Map([
    ...[...merged].map(([id, { name }]) => [folded(textOf(name)), id] as const),
    ...[...merged.keys()].map((id) => [folded(id), id] as const),
  ]);
  const listed = new Map<string, string[]>();
  for (const [given, { loads: own, ...socio }] of Object.entries(socios)) {
    const id = merged.has(given)
      ? given
      : (ids.get(folded(given)) ?? ids.get(folded(textOf(socio.name) || given)) ?? given);
    merged.set(id, { ...merged.get(id), ...socio });
    if (own) listed.set(id, [...(listed.get(id) ?? []), ...textsOf(own)]);
  }
  const next = { ...terms, ...(loads && { loads }), socios: Object.fromEntries(merged) };
  return withLists(next, (own, id) =>
    listed.size > 0 ? (listed.get(id) ?? []) : own.filter((load) => !loads || load in loads),
  );
}
