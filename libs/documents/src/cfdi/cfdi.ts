import { Decimal, Refusal, sum, ZERO } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { folioOf, type Terms } from '@porteo/regulation';
import type { Element } from '../files/xml';
import { type BillingDocument, isAdjustment } from '../report/report';
import { dateText } from '../spanish/format';
import { causeName } from '../spanish/names';
import {
  type Cfdi,
  type Comprobante,
  NAMESPACES,
  NO_POSTAL_CODE,
  relationOf,
  RELATIONS,
  UNSEALED,
  unsealed,
  UUID,
} from './comprobante';
import { conceptOf, totalTaxOf } from './concept-nodes';
import { type Concepts, conceptsOf } from './concepts';
import { node, satText } from './node';
import { catalogueWarnings, issuerOf, missingPartyWarnings, partiesIn, receiverOf } from './party-nodes';
import { type CfdiWarning, IRREGULAR_VAT, unknownVatRate, uuidMissing } from './warnings';

export interface CfdiOptions {
  /** The fiscal UUID of the invoice that an adjustment corrects. */
  relatedUuid?: string;
  /** Of the CFDIs that it takes the place of. */
  replacedUuids?: readonly string[];
  /** Leaves out the warnings about SAT's catalogues, to repeat a file that was stamped without them. */
  skipCatalogues?: boolean;
}

const VAT_PERCENTS = [0, 8, 16];

/**
 * An invoice or adjustment as an unsealed CFDI 4.0. `terms` are those of the document's month.
 * They give the rate and the parties only where the document does not hold its own.
 */
export function cfdiOf(document: BillingDocument, terms: Terms, options: CfdiOptions = {}): Cfdi {
  return unsealed(documentComprobante(document, terms, options));
}

export function documentComprobante(
  document: BillingDocument,
  terms: Terms,
  options: CfdiOptions,
): Comprobante {
  const { relatedUuid, replacedUuids, skipCatalogues } = options;
  if (relatedUuid !== undefined && !UUID.test(relatedUuid)) {
    throw new Refusal(message('related-uuid-not-valid', { value: relatedUuid }));
  }
  const priced = conceptsOf(document, vatPercentOf(document, terms));
  const warnings = missingPartyWarnings(document, terms);
  if (isAdjustment(document) && document.corrects && !relatedUuid)
    warnings.push(uuidMissing(document.corrects));
  warnings.push(...vatWarningsOf(priced));
  if (!skipCatalogues) warnings.push(...catalogueWarnings(document, terms, priced));
  const place = partiesIn(document, terms).issuer?.postalCode ?? NO_POSTAL_CODE;
  const { series, folio } = folioOf(document);
  const attributes = {
    ...NAMESPACES,
    Version: '4.0',
    Serie: series,
    Folio: folio,
    Fecha: `${document.issueDate}T00:00:00`,
    ...UNSEALED,
    CondicionesDePago: satText(
      `${warnings.length > 0 ? 'BORRADOR, NO TIMBRAR. ' : ''}${conditionsOf(document)}`,
      1000,
    ),
    ...amountsOf(priced),
    Exportacion: '01',
    LugarExpedicion: place,
  };
  const children = [
    ...relationOf(
      priced.isCredit ? RELATIONS.creditNote : RELATIONS.debitNote,
      relatedUuid ? [relatedUuid] : [],
    ),
    ...relationOf(RELATIONS.replacement, replacedUuids),
    issuerOf(document, terms),
    receiverOf(document, terms, priced.isCredit ? 'credit' : 'charge', place),
    node(
      'Conceptos',
      {},
      priced.concepts.map((concept) => conceptOf(concept, document, terms, priced)),
    ),
    ...totalTaxOf(priced),
  ];
  return { root: node('Comprobante', attributes, children), warnings };
}

/** An invoice that holds no rate has the one that gives its IVA, even where the terms have since been corrected. */
export function vatPercentOf(document: BillingDocument, { vatPercent }: Terms): Decimal {
  if (document.vatPercent !== undefined) return new Decimal(document.vatPercent);
  if (isAdjustment(document)) return vatPercent;
  const fits = (percent: Decimal): boolean =>
    percent.times(document.subtotal).div(100).toDecimalPlaces(2).eq(document.vat);
  return [vatPercent, ...VAT_PERCENTS.map((percent) => new Decimal(percent))].find(fits) ?? vatPercent;
}

export function vatWarningsOf({ irregular, rate }: Concepts): CfdiWarning[] {
  const percent = rate.times(100);
  return [
    ...(irregular ? [IRREGULAR_VAT] : []),
    ...(VAT_PERCENTS.includes(percent.toNumber()) ? [] : [unknownVatRate(percent.toString())]),
  ];
}

function conditionsOf(document: BillingDocument): string {
  const due = `Vence el ${dateText(document.dueDate)}.`;
  if (!isAdjustment(document)) return `Factura ${document.number}. ${due}`;
  const corrects = document.corrects ? ` a la factura ${document.corrects}` : '';
  return `Ajuste ${document.number}${corrects}. Causa: ${causeName(document.cause)}. ${due}`;
}

function amountsOf({ concepts, isCredit }: Concepts): Element['attributes'] {
  const subtotal = sum(concepts.map(({ amount }) => amount));
  const discount = sum(concepts.map(({ discount }) => discount));
  const total = subtotal.minus(discount).plus(sum(concepts.map(({ tax }) => tax?.amount ?? ZERO)));
  // A charge is paid later, in a way still to be defined (PPD, 99). A credit is settled by offset (PUE, 17).
  const isPaidLater = !isCredit && total.gt(0);
  return {
    SubTotal: subtotal.toFixed(2),
    Descuento: discount.isZero() ? undefined : discount.toFixed(2),
    Moneda: 'MXN',
    Total: total.toFixed(2),
    TipoDeComprobante: isCredit ? 'E' : 'I',
    MetodoPago: isPaidLater ? 'PPD' : 'PUE',
    FormaPago: isPaidLater ? '99' : '17',
  };
}
