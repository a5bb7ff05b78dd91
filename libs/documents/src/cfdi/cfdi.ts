import { Decimal, Refusal, sum, ZERO } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { taxFieldOfPayer, taxpayerOf, type Terms } from '@porteo/regulation';
import { type Element, printElement, xmlCharacters, XML_DECLARATION } from '../files/xml';
import { type BillingDocument, isAdjustment } from '../report/report';
import { dateText } from '../spanish/format';
import { causeName } from '../spanish/names';
import { conceptOf, totalTaxOf } from './concept-nodes';
import { type Concepts, conceptsOf } from './concepts';
import { node, satText } from './node';
import { catalogueWarnings, issuerOf, partiesIn, receiverOf } from './party-nodes';
import { type CfdiWarning, IRREGULAR_VAT, taxDataMissing, unknownVatRate, uuidMissing } from './warnings';

export interface Cfdi {
  xml: string;
  /** Empty where the file is ready to be sealed and stamped. Otherwise it is marked as a draft. */
  warnings: CfdiWarning[];
}

export interface CfdiOptions {
  /** The fiscal UUID of the invoice that an adjustment corrects. */
  relatedUuid?: string;
  /** Leaves out the warnings about SAT's catalogues, to repeat a file that was stamped without them. */
  skipCatalogues?: boolean;
}

const NAMESPACES = {
  'xmlns:cfdi': 'http://www.sat.gob.mx/cfd/4',
  'xmlns:xsi': 'http://www.w3.org/2001/XMLSchema-instance',
  'xsi:schemaLocation': 'http://www.sat.gob.mx/cfd/4 http://www.sat.gob.mx/sitio_internet/cfd/4/cfdv40.xsd',
};
/** The schema requires these three. Whoever seals the file fills them in. */
const UNSEALED = { Sello: '', NoCertificado: '0'.repeat(20), Certificado: '' };
const UNSEALED_NOTE =
  'Sin sello ni timbre: Porteo no sella ni timbra. No tiene validez fiscal hasta que un proveedor autorizado de certificación (PAC) lo timbre.';
const NO_POSTAL_CODE = '00000';
const VAT_PERCENTS = [0, 8, 16];
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

/**
 * An invoice or adjustment as an unsealed CFDI 4.0. `terms` are those of the document's month.
 * They give the rate and the parties only where the document does not hold its own.
 */
export function cfdiOf(document: BillingDocument, terms: Terms, options: CfdiOptions = {}): Cfdi {
  const { relatedUuid, skipCatalogues } = options;
  if (relatedUuid !== undefined && !UUID.test(relatedUuid)) {
    throw new Refusal(message('related-uuid-not-valid', { value: relatedUuid }));
  }
  const priced = conceptsOf(document, vatPercentOf(document, terms));
  const warnings = warningsOf(document, terms, priced, relatedUuid);
  if (!skipCatalogues) warnings.push(...catalogueWarnings(document, terms, priced));
  const place = partiesIn(document, terms).issuer?.postalCode ?? NO_POSTAL_CODE;
  const attributes = {
    ...NAMESPACES,
    Version: '4.0',
    Serie: satText(document.contract, 25),
    Folio: satText(document.number.replace(`${document.contract}-`, ''), 40),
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
    ...relationOf(priced, relatedUuid),
    issuerOf(document, terms),
    receiverOf(document, terms, priced, place),
    node(
      'Conceptos',
      {},
      priced.concepts.map((concept) => conceptOf(concept, document, terms, priced)),
    ),
    ...totalTaxOf(priced),
  ];
  const notes = [UNSEALED_NOTE, ...warnings.map(({ spanish }) => `BORRADOR: ${spanish}`)];
  const xml =
    XML_DECLARATION + notes.map(commentOf).join('') + printElement(node('Comprobante', attributes, children));
  return { xml, warnings };
}

/** An invoice that holds no rate has the one that gives its IVA, even where the terms have since been corrected. */
function vatPercentOf(document: BillingDocument, { vatPercent }: Terms): Decimal {
  if (document.vatPercent !== undefined) return new Decimal(document.vatPercent);
  if (isAdjustment(document)) return vatPercent;
  const fits = (percent: Decimal): boolean =>
    percent.times(document.subtotal).div(100).toDecimalPlaces(2).eq(document.vat);
  return [vatPercent, ...VAT_PERCENTS.map((percent) => new Decimal(percent))].find(fits) ?? vatPercent;
}

function commentOf(text: string): string {
  return `<!-- ${xmlCharacters(text).replace(/-(?=-)/g, '- ')} -->\n`;
}

function warningsOf(
  document: BillingDocument,
  terms: Terms,
  { irregular, rate }: Concepts,
  uuid?: string,
): CfdiWarning[] {
  const { issuer, receiver } = partiesIn(document, terms);
  const warnings = [
    ...(issuer ? [] : [taxDataMissing(taxpayerOf(terms, document.payee).field)]),
    ...(receiver ? [] : [taxDataMissing(taxFieldOfPayer(terms, document))]),
  ];
  if (isAdjustment(document) && document.corrects && !uuid) warnings.push(uuidMissing(document.corrects));
  if (irregular) warnings.push(IRREGULAR_VAT);
  const percent = rate.times(100);
  if (!VAT_PERCENTS.includes(percent.toNumber())) warnings.push(unknownVatRate(percent.toString()));
  return warnings;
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

/** 01 is a credit note, and 02 a debit note. */
function relationOf({ isCredit }: Concepts, uuid?: string): Element[] {
  if (!uuid) return [];
  const related = node('CfdiRelacionado', { UUID: uuid.toUpperCase() });
  return [node('CfdiRelacionados', { TipoRelacion: isCredit ? '01' : '02' }, [related])];
}
