import { Decimal } from '@porteo/kernel';
import {
  findLoad,
  findSocio,
  PERIODS,
  type SocioFigures,
  type SocioPrice,
  type Terms,
} from '@porteo/regulation';
import type { SocioStatement } from '@porteo/socios';
import { numberText } from '../spanish/format';
import { monthName } from '../spanish/names';
import { type BillingReport, type MonthReport, type Status, statusOf } from './report';

/** All that a socio's PDF and workbook show. */
export interface SocioReport extends Pick<MonthReport, 'latestVersion' | 'awaitsResettling'> {
  /** Those that the month was settled on. Only the socio's own are printed. */
  terms: Terms;
  statement: SocioStatement;
}

export const FIGURE_NAMES: Record<keyof SocioFigures, string> = {
  withoutPlant: 'Habría pagado a la CFE sin la planta',
  normalSupply: 'Paga a la CFE',
  charged: 'Paga al permisionario',
  saving: 'Ahorro',
};
export const FIGURES = Object.keys(FIGURE_NAMES) as (keyof SocioFigures)[];

/** A load that it was billed for may since be another socio's, under a name that this one is not to see. */
export function billingOf(report: SocioReport): BillingReport {
  const { version, invoices, adjustments, loads } = report.statement;
  const terms = {
    ...report.terms,
    loads: Object.keys(loads).flatMap((id) => findLoad(report.terms, id) ?? []),
  };
  return {
    ...report,
    terms,
    version,
    invoices,
    adjustments: adjustments.map((each) => ({ ...each, reasons: [], codedReasons: [] })),
  };
}

/** Its documents are the permisionario's, so only the permisionario's lines must add up to them. */
export function socioStatusOf(report: SocioReport): Status {
  const lines = report.statement.lines.filter(({ payer }) => payer === 'socio');
  return statusOf({ ...billingOf(report), statement: { ...report.statement, lines } });
}

/** Nothing where it would have paid nothing. */
export function savingShareText({ withoutPlant, saving }: SocioFigures): string {
  return new Decimal(withoutPlant).gt(0)
    ? `${numberText(new Decimal(saving).div(withoutPlant).times(100), 1)} %`
    : '';
}

export function agreementText({ terms, statement }: SocioReport): string {
  const socio = findSocio(terms, statement.socio);
  if (!socio) return 'En este mes ya no figura como socio; los ajustes abonan lo que se le había facturado.';
  const wheeling =
    socio.wheeling === 'included'
      ? 'El porteo está incluido en el precio.'
      : 'El porteo de sus cargas se le traslada al costo.';
  return `${priceText(socio.price)} ${wheeling} Plazo de pago: ${socio.paymentDays} días naturales.`;
}

function priceText(price: SocioPrice): string {
  if (price.kind === 'discount') {
    const percent = `${numberText(price.percent)} %`;
    return price.of === 'avoided'
      ? `Por la energía paga lo que la planta le quita a su recibo de la CFE, con ${percent} de descuento.`
      : `Su recibo de la CFE y la energía de la planta suman ${percent} menos de lo que habría pagado sin ella, salvo que el recibo por sí solo rebase esa cifra.`;
  }
  const { amount, index, pricesOf } = price;
  const pesos = (each: Decimal): string => `$${numberText(each, Math.max(each.decimalPlaces(), 2))}`;
  const prices =
    amount instanceof Decimal
      ? [pesos(amount)]
      : PERIODS.flatMap((period) => (amount[period] ? `${pesos(amount[period])} en ${period}` : []));
  const by = index === 'inpc' ? 'el INPC' : 'los índices de precios al productor del Anexo TB';
  const indexed =
    index === 'none' ? '' : `, a precios de ${monthName(pricesOf!)} que se actualizan con ${by}`;
  return `Por cada kWh porteado paga ${new Intl.ListFormat('es-MX').format(prices)}${indexed}.`;
}
