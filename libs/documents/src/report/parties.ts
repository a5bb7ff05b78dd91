import { type Bill, pointsOf, type Terms } from '@porteo/regulation';

export function pointName(terms: Terms, id: string): string | undefined {
  return pointsOf(terms).find((point) => point.id === id)?.name;
}

/** `Acería del Golfo (acero)`, or the id alone where the point has no name. */
export function pointLabel(terms: Terms, id: string): string {
  const name = pointName(terms, id);
  return name === undefined || name === id ? id : `${name} (${id})`;
}

/** A bill's payer or payee. The source's id stands for its local load. */
export function partyLabel(terms: Terms, party: Bill['payer']): string {
  if (party === 'permisionario') return 'Permisionario';
  if (party === 'suministrador') return 'Suministrador';
  return party === terms.source.id ? `Carga local de ${pointLabel(terms, party)}` : pointLabel(terms, party);
}
