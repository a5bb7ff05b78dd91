import { type Decimal, sum } from '@porteo/kernel';
import { DEFAULT_PRODUCT_KEY, type Terms } from '@porteo/regulation';
import type { Element } from '../files/xml';
import { pointLabel } from '../report/parties';
import { type BillingDocument, isAdjustment } from '../report/report';
import { numberText } from '../spanish/format';
import { lineName, monthName } from '../spanish/names';
import type { Concept, ConceptLine, Concepts } from './concepts';
import { node, satText } from './node';

export function conceptOf(
  concept: Concept,
  document: BillingDocument,
  terms: Terms,
  { rate, irregular }: Concepts,
): Element {
  const { lines, amount, discount, tax } = concept;
  const attributes = {
    ClaveProdServ: terms.tax?.productKey ?? DEFAULT_PRODUCT_KEY,
    NoIdentificacion: lines.length === 1 ? lines[0]!.code : undefined,
    Cantidad: '1',
    ClaveUnidad: 'E48',
    Unidad: 'Servicio',
    Descripcion: satText(descriptionOf(concept, document, terms), 1000),
    ValorUnitario: amount.toFixed(2),
    Importe: amount.toFixed(2),
    Descuento: discount.isZero() ? undefined : discount.toFixed(2),
    // Subject to IVA, and: 02 broken down here, 03 not broken down, 04 causes none.
    ObjetoImp: tax ? '02' : irregular ? '03' : '04',
  };
  return node(
    'Concepto',
    attributes,
    tax && [node('Impuestos', {}, [transferOf(tax.base, rate, tax.amount)])],
  );
}

function descriptionOf({ lines, discountedBy }: Concept, document: BillingDocument, terms: Terms): string {
  const named = ({ code, point, loads }: ConceptLine): string => {
    if (loads) return `${lineName(code)}, ${numberText(loads)} cargas`;
    return point === null ? lineName(code) : `${lineName(code)}, ${pointLabel(terms, point)}`;
  };
  const when = `${isAdjustment(document) ? 'Ajuste a' : 'Periodo:'} ${monthName(document.month)}`;
  const what = lines.length > 0 ? lines.map(named).join('; ') : 'Diferencia de IVA';
  const less = discountedBy.length > 0 ? `. Descuento por ${discountedBy.map(named).join('; ')}` : '';
  return `${what}. ${when}${less}`;
}

export function totalTaxOf({ concepts, rate }: Concepts): Element[] {
  const taxes = concepts.flatMap(({ tax }) => tax ?? []);
  if (taxes.length === 0) return [];
  const [base, amount] = [sum(taxes.map((tax) => tax.base)), sum(taxes.map((tax) => tax.amount))];
  return [
    node('Impuestos', { TotalImpuestosTrasladados: amount.toFixed(2) }, [transferOf(base, rate, amount)]),
  ];
}

/** 002 is IVA. */
function transferOf(base: Decimal, rate: Decimal, amount: Decimal): Element {
  const vat = { Impuesto: '002', TipoFactor: 'Tasa', TasaOCuota: rate.toFixed(6) };
  return node('Traslados', {}, [
    node('Traslado', { Base: base.toFixed(2), ...vat, Importe: amount.toFixed(2) }),
  ]);
}
