import { partyTitle } from '@porteo/messages';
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
  const nameOf = (id: string): string => labelOf(id, findSocio(terms, id)?.name ?? pointName(terms, id));
  return partyTitle(party, { source: terms.source.id, nameOf }, 'es');
}

export const WHO_PAYS_WHOM = {
  load: 'Las cargas pagan al suministrador',
  socio: 'Los socios pagan al permisionario',
  permisionario: 'El permisionario paga al suministrador',
  suministrador: 'El suministrador paga al permisionario',
};
