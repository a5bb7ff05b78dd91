import { Decimal, groupBy, sum } from '@porteo/kernel';
import { type FiscalComplement, folioOf, type Instalment } from '@porteo/regulation';
import type { Element } from '../files/xml';
import { vatPercentOf, vatWarningsOf } from './cfdi';
import { type Comprobante, NAMESPACES, NO_POSTAL_CODE, relationOf, RELATIONS, UNSEALED } from './comprobante';
import { conceptsOf } from './concepts';
import { node, satText } from './node';
import { issuerOf, missingPartyWarnings, receiverOf, regimeWarningsOf } from './party-nodes';
import { paidUuidMissing } from './warnings';

const PAGOS = 'http://www.sat.gob.mx/Pagos20';
const PAGOS_SCHEMA = 'http://www.sat.gob.mx/sitio_internet/cfd/Pagos/Pagos20.xsd';
const NO_UUID = '00000000-0000-0000-0000-000000000000';
const TOTALLED_PERCENTS = ['16', '8', '0'];

/** SAT fixes every field of a complement's one concept. */
const CONCEPT = {
  ClaveProdServ: '84111506',
  Cantidad: '1',
  ClaveUnidad: 'ACT',
  Descripcion: 'Pago',
  ValorUnitario: '0',
  Importe: '0',
  ObjetoImp: '01',
};

interface Vat {
  rate: Decimal;
  base: Decimal;
  amount: Decimal;
}

/** A payment as a CFDI of type P, with Pagos 2.0. */
export function complementComprobante({
  complement,
  parties,
  paid,
  replacedUuids,
}: FiscalComplement): Comprobante {
  const priced = paid.map(({ document, terms }) => conceptsOf(document, vatPercentOf(document, terms)));
  const taxes = complement.documents.map((instalment, at) =>
    priced[at]!.irregular ? undefined : vatIn(instalment, paid[at]!.document, priced[at]!.rate),
  );
  const byRate = [
    ...groupBy(
      taxes.flatMap((tax) => tax ?? []),
      ({ rate }) => rate.toString(),
    ).values(),
  ].map((all) => ({
    rate: all[0]!.rate,
    base: sum(all.map(({ base }) => base)),
    amount: sum(all.map(({ amount }) => amount)),
  }));
  const payment = pago(
    'Pago',
    {
      // SAT's guide gives noon for an hour that is not known.
      FechaPago: `${complement.date}T12:00:00`,
      FormaDePagoP: complement.form,
      MonedaP: 'MXN',
      TipoCambioP: '1',
      Monto: complement.amount,
      NumOperacion: satText(complement.reference ?? '', 100) || undefined,
    },
    [
      ...complement.documents.map((each, at) => paidDocument(each, paid[at]!, taxes[at])),
      ...transfersOf('P', byRate),
    ],
  );

  const [document, { terms }] = [{ ...paid[0]!.document, parties }, paid[0]!];
  const place = parties.issuer?.postalCode ?? NO_POSTAL_CODE;
  const { series, folio } = folioOf(complement);
  const attributes = {
    ...NAMESPACES,
    'xmlns:pago20': PAGOS,
    'xsi:schemaLocation': `${NAMESPACES['xsi:schemaLocation']} ${PAGOS} ${PAGOS_SCHEMA}`,
    Version: '4.0',
    Serie: series,
    Folio: folio,
    Fecha: `${complement.date}T12:00:00`,
    ...UNSEALED,
    SubTotal: '0',
    Moneda: 'XXX',
    Total: '0',
    TipoDeComprobante: 'P',
    Exportacion: '01',
    LugarExpedicion: place,
  };
  const root = node('Comprobante', attributes, [
    ...relationOf(RELATIONS.replacement, replacedUuids),
    issuerOf(document, terms),
    receiverOf(document, terms, 'payment', place),
    node('Conceptos', {}, [node('Concepto', CONCEPT)]),
    node('Complemento', {}, [
      pago('Pagos', { Version: '2.0' }, [totalsOf(byRate, complement.amount), payment]),
    ]),
  ]);
  const warnings = [
    ...missingPartyWarnings(document, terms),
    ...regimeWarningsOf(document, terms),
    ...complement.documents.flatMap(({ number, uuid }) => (uuid ? [] : [paidUuidMissing(number)])),
    ...new Map(priced.flatMap(vatWarningsOf).map((each) => [each.message, each])).values(),
  ];
  return { root, warnings };
}

/**
 * As the journal has it: the IVA of all that is paid so far, less that of the earlier instalments, so that they add up
 * to the document's. SAT wants the base times the rate, rounded down or up; where that would not hold, it goes by the rate.
 */
function vatIn(
  { paidBefore, amount: paid }: Instalment,
  bill: { vat: string; total: string },
  rate: Decimal,
): Vat {
  const vatOf = (part: Decimal): Decimal => part.times(bill.vat).div(bill.total).toDecimalPlaces(2);
  const [before, part] = [new Decimal(paidBefore), new Decimal(paid)];
  const share = vatOf(before.plus(part)).minus(vatOf(before));
  const fits = share.lt(part) && part.minus(share).times(rate).minus(share).abs().lt('0.01');
  const base = fits ? part.minus(share) : part.div(rate.plus(1)).toDecimalPlaces(2);
  return { rate, base, amount: part.minus(base) };
}

function paidDocument(
  instalment: Instalment,
  { document, stampedAs }: FiscalComplement['paid'][number],
  vat?: Vat,
): Element {
  const { series, folio } = stampedAs ?? folioOf(document);
  const attributes = {
    IdDocumento: instalment.uuid ?? NO_UUID,
    Serie: series,
    Folio: folio,
    MonedaDR: 'MXN',
    EquivalenciaDR: '1',
    NumParcialidad: String(instalment.instalment),
    ImpSaldoAnt: instalment.balanceBefore,
    ImpPagado: instalment.amount,
    ImpSaldoInsoluto: instalment.balanceAfter,
    ObjetoImpDR: vat ? '02' : '03',
  };
  return pago('DoctoRelacionado', attributes, transfersOf('DR', vat ? [vat] : []));
}

/** A document's taxes and the payment's differ only in the ending of their names. 002 is IVA. */
function transfersOf(suffix: 'DR' | 'P', taxes: readonly Vat[]): Element[] {
  if (taxes.length === 0) return [];
  const transfers = taxes.map(({ rate, base, amount }) =>
    pago(`Traslado${suffix}`, {
      [`Base${suffix}`]: base.toFixed(2),
      [`Impuesto${suffix}`]: '002',
      [`TipoFactor${suffix}`]: 'Tasa',
      [`TasaOCuota${suffix}`]: rate.toFixed(6),
      [`Importe${suffix}`]: amount.toFixed(2),
    }),
  );
  return [pago(`Impuestos${suffix}`, {}, [pago(`Traslados${suffix}`, {}, transfers)])];
}

function totalsOf(byRate: readonly Vat[], total: string): Element {
  const attributes: Element['attributes'] = {};
  for (const percent of TOTALLED_PERCENTS) {
    const vat = byRate.find(({ rate }) => rate.times(100).eq(percent));
    attributes[`TotalTrasladosBaseIVA${percent}`] = vat?.base.toFixed(2);
    attributes[`TotalTrasladosImpuestoIVA${percent}`] = vat?.amount.toFixed(2);
  }
  return pago('Totales', { ...attributes, MontoTotalPagos: total });
}

function pago(name: string, attributes: Element['attributes'], children?: Element[]): Element {
  return { name: `pago20:${name}`, attributes, children };
}
