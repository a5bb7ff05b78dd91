import { type Bill, findLoad, findSocio, type Terms } from '@porteo/regulation';

export function pointName(terms: Terms, id: string): string | undefined {
  return (id === terms.source.id ? terms.source : findLoad(terms, id))?.name;
}

function labelOf(id: string, name?: string): string {
  return name === undefined || name === id ? id : `${name} (${id})`;
}

/** `Acería del Golfo (acero)`, or the id alone where the point has no name. */
export function pointLabel(terms: Terms, id: string): string {
  return labelOf(id, pointName(terms, id));
}

/** A bill's payer or payee. The source's id stands for its local load. */
export function partyLabel(terms: Terms, party: Bill['payer']): string {
  if (party === 'permisionario') return 'Permisionario';
  if (party === 'suministrador') return 'Suministrador';
  if (party === terms.source.id) return `Carga local de ${pointLabel(terms, party)}`;
  return labelOf(party, findSocio(terms, party)?.name ?? pointName(terms, party));
}
