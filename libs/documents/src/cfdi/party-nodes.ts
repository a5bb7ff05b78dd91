import {
  findSocio,
  type Parties,
  taxFieldOfPayer,
  type Taxpayer,
  taxpayerOf,
  type Terms,
} from '@porteo/regulation';
import type { Element } from '../files/xml';
import { partyLabel, pointName } from '../report/parties';
import type { BillingDocument } from '../report/report';
import { isCompany, isRegimeOf, regimesThatMayDeclare } from './catalogues';
import type { Concepts } from './concepts';
import { node, satText } from './node';
import { type CfdiWarning, invalidRegime, invalidUse, taxDataMissing, useNotForRegime } from './warnings';

const GENERIC_RFC = 'XAXX010101000';
const PAYMENTS_USE = 'CP01';

type Purpose = 'charge' | 'credit' | 'payment';

/** Those that the document holds, or else those of the terms. */
export function partiesIn({ parties, payee, payer }: BillingDocument, terms: Terms): Parties {
  const inTerms = (party: string): Taxpayer | null => taxpayerOf(terms, party).taxpayer ?? null;
  return parties ?? { issuer: inTerms(payee), receiver: inTerms(payer) };
}

export function issuerOf(document: BillingDocument, terms: Terms): Element {
  const { issuer } = partiesIn(document, terms);
  return node('Emisor', {
    Rfc: issuer?.rfc ?? GENERIC_RFC,
    Nombre: satText(issuer?.name ?? partyLabel(terms, document.payee), 300),
    RegimenFiscal: issuer?.regime ?? '601',
  });
}

export function receiverOf(
  document: BillingDocument,
  terms: Terms,
  purpose: Purpose,
  place: string,
): Element {
  const { payer } = document;
  const { receiver } = partiesIn(document, terms);
  const Nombre = satText(
    receiver?.name ?? pointName(terms, payer) ?? findSocio(terms, payer)?.name ?? partyLabel(terms, payer),
    300,
  );
  // SAT ties the generic RFC to regime 616, use S01 and the issuer's own postal code.
  const { rfc, postalCode, regime, use } =
    receiver && receiver.rfc !== GENERIC_RFC
      ? { ...receiver, use: useOf(receiver, purpose) }
      : {
          rfc: GENERIC_RFC,
          postalCode: place,
          regime: '616',
          use: purpose === 'payment' ? PAYMENTS_USE : 'S01',
        };
  return node('Receptor', {
    Rfc: rfc,
    Nombre,
    DomicilioFiscalReceptor: postalCode,
    RegimenFiscalReceptor: regime,
    UsoCFDI: use,
  });
}

function useOf({ use = 'G03' }: Taxpayer, purpose: Purpose): string {
  if (purpose === 'payment') return PAYMENTS_USE;
  return purpose === 'credit' && use !== 'S01' ? 'G02' : use;
}

export function missingPartyWarnings(document: BillingDocument, terms: Terms): CfdiWarning[] {
  const { issuer, receiver } = partiesIn(document, terms);
  return [
    ...(issuer ? [] : [taxDataMissing(taxpayerOf(terms, document.payee).field)]),
    ...(receiver ? [] : [taxDataMissing(taxFieldOfPayer(terms, document))]),
  ];
}

export function regimeWarningsOf(document: BillingDocument, terms: Terms): CfdiWarning[] {
  const { issuer, receiver } = partiesIn(document, terms);
  return [
    ...(issuer ? regimeWarnings(taxpayerOf(terms, document.payee).field, issuer) : []),
    ...(receiver && receiver.rfc !== GENERIC_RFC
      ? regimeWarnings(taxFieldOfPayer(terms, document), receiver)
      : []),
  ];
}

/** What a PAC would reject in the parties' keys. */
export function catalogueWarnings(
  document: BillingDocument,
  terms: Terms,
  { isCredit }: Concepts,
): CfdiWarning[] {
  const { receiver } = partiesIn(document, terms);
  const warnings = regimeWarningsOf(document, terms);
  if (!receiver || receiver.rfc === GENERIC_RFC) return warnings;

  const [field, use] = [taxFieldOfPayer(terms, document), useOf(receiver, isCredit ? 'credit' : 'charge')];
  const regimes = regimesThatMayDeclare(use);
  if (!regimes) warnings.push(invalidUse(field, use));
  else if (isRegimeOf(receiver.rfc, receiver.regime) && !regimes.includes(receiver.regime))
    warnings.push(useNotForRegime(field, use, receiver.regime));
  return warnings;
}

function regimeWarnings(field: string, { rfc, regime }: Taxpayer): CfdiWarning[] {
  return isRegimeOf(rfc, regime) ? [] : [invalidRegime(field, regime, isCompany(rfc))];
}
