import type { Terms } from '@porteo/regulation';
import type { Element } from '../files/xml';
import { partyLabel, pointName, taxpayerOf } from '../report/parties';
import type { BillingDocument } from '../report/report';
import type { Concepts } from './concepts';
import { node, satText } from './node';

const GENERIC_RFC = 'XAXX010101000';

export function issuerOf({ payee }: BillingDocument, terms: Terms): Element {
  const { taxpayer } = taxpayerOf(terms, payee);
  return node('Emisor', {
    Rfc: taxpayer?.rfc ?? GENERIC_RFC,
    Nombre: satText(taxpayer?.name ?? partyLabel(terms, payee), 300),
    RegimenFiscal: taxpayer?.regime ?? '601',
  });
}

export function receiverOf(
  { payer }: BillingDocument,
  terms: Terms,
  { isCredit }: Concepts,
  place: string,
): Element {
  const { taxpayer } = taxpayerOf(terms, payer);
  const Nombre = satText(taxpayer?.name ?? pointName(terms, payer) ?? partyLabel(terms, payer), 300);
  // SAT ties the generic RFC to regime 616, use S01 and the issuer's own postal code.
  const { rfc, postalCode, regime, use } =
    taxpayer && taxpayer.rfc !== GENERIC_RFC
      ? { ...taxpayer, use: isCredit && taxpayer.use !== 'S01' ? 'G02' : (taxpayer.use ?? 'G03') }
      : { rfc: GENERIC_RFC, postalCode: place, regime: '616', use: 'S01' };
  return node('Receptor', {
    Rfc: rfc,
    Nombre,
    DomicilioFiscalReceptor: postalCode,
    RegimenFiscalReceptor: regime,
    UsoCFDI: use,
  });
}
