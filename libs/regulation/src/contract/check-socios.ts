import { Faults } from '@porteo/kernel';
import { message } from '@porteo/messages';
import type { Terms } from './terms';

/** Refuses socios that do not fit the other terms, which amend `before`. */
export function checkSocios({ socios, source }: Terms, before: Terms | undefined, faults: Faults): void {
  const earlier = new Set(before?.socios.map(({ id }) => id));
  const owners = new Map<string, string>();
  for (const { id, loads } of socios) {
    if (id === 'permisionario' || id === 'suministrador')
      faults.add(`socios.${id}`, message('id-names-a-party', { id }));
    const where = `socios.${id}.loads`;
    // An amendment may take a socio's last load away, and leave it for what it is still owed.
    if (loads.length === 0 && !earlier.has(id)) faults.add(where, message('socio-without-loads'));
    for (const load of loads) {
      const owner = owners.get(load);
      if (load === source.id) faults.add(where, message('socio-names-local-load', { load }));
      else if (owner === id) faults.add(where, message('named-twice', { id: load }));
      else if (owner !== undefined) faults.add(where, message('load-has-a-socio', { load, socio: owner }));
      else owners.set(load, id);
    }
  }
}

/** `points` are those of all the contract's terms: an account is kept by id, and outlives the load that had it. */
export function checkSocioNames({ socios }: Terms, points: ReadonlySet<string>, faults: Faults): void {
  for (const { id, loads } of socios) {
    if (points.has(id)) faults.add(`socios.${id}`, message('socio-id-is-a-points', { id }));
    for (const load of loads.filter((each) => !points.has(each)))
      faults.add(
        `socios.${id}.loads`,
        message('unknown-point', { id: load, hint: faults.suggestion(load, points) }),
      );
  }
}
