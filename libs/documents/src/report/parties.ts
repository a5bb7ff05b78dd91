import { type Bill, pointsOf, type Taxpayer, type Terms } from '@porteo/regulation';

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

/** A party's tax data, and the field of the terms that holds them. The local load is the permisionario's own. */
export function taxpayerOf(terms: Terms, party: Bill['payer']): { field: string; taxpayer?: Taxpayer } {
  const role = party === terms.source.id ? 'permisionario' : party;
  return role === 'permisionario' || role === 'suministrador'
    ? { field: `tax.${role}`, taxpayer: terms.tax?.[role] }
    : { field: `loads.${role}.tax`, taxpayer: terms.loads.find(({ id }) => id === role)?.tax };
}
