import type { Language } from './language';

/** Who pays a line: `permisionario`, `suministrador`, a load's id or a socio's. */
export function partyOf({
  payer,
  point,
  socio,
}: {
  payer: string;
  point: string | null;
  socio?: string;
}): string {
  return payer === 'load' ? point! : payer === 'socio' ? socio! : payer;
}

/** What a payer or payee is called, on paper and on screen. The source's id stands for its local load. */
export function partyTitle(
  party: string,
  { source, nameOf }: { source?: string; nameOf: (id: string) => string },
  language: Language,
): string {
  if (party === 'permisionario') return 'Permisionario';
  if (party === 'suministrador') return 'Suministrador';
  if (party !== source) return nameOf(party);
  return `${language === 'es' ? 'Carga local de' : 'Local load of'} ${nameOf(party)}`;
}
