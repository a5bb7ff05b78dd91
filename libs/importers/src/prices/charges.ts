import { Decimal, Refusal } from '@porteo/kernel';
import { type Coded, message } from '@porteo/messages';
import { type Period, PERIODS, type TariffCharge, TARIFF_CHARGES } from '@porteo/regulation';
import type { Cell } from '../tables/grid';
import { bareKeyOf, keyOf } from '../tables/headers';
import type { NumberReader } from '../values/numbers';
import { priceIn } from './price-table';

const CHARGE_NAMES: Record<TariffCharge, string> = {
  base: 'base',
  intermedio: '(intermedi[oa]|intermediate)',
  semipunta: '(semipunta|semipeak)',
  punta: '(punta|peak)',
  energia: 'energia|energy|variable(energia)?|energiavariable',
  fijo: 'fijo(mensual)?|fixed',
  capacidad: 'capacidad|capacity',
  distribucion: 'distribucion|distribution',
  demanda: 'demanda(facturable)?|demand',
  fri: 'fri',
  frs: 'frs',
  frb: 'frb',
  precio_medio: 'preciomedio|(average|mean)price',
  demanda_reservada: 'demandareservada|reserveddemand',
  fp_minimo: '(fp|factordepotencia)minimo|minimumpowerfactor',
};

const ENERGY = '(energia|energy|variable|consumo|kwh){0,2}';

const CHARGE_HEADERS = TARIFF_CHARGES.map((charge) => {
  const name = isPeriod(charge)
    ? `${ENERGY}(de|en)?(periodo|horario)?(de)?(${CHARGE_NAMES[charge]})${ENERGY}`
    : CHARGE_NAMES[charge];
  const pattern = `^(cargo(por|de)?)?(kilowatt(hora)?de)?(${name})(charge)?(pesos|mxn)?(kwh?|mwh?|mes|kwmes)?$`;
  return { charge, pattern: new RegExp(pattern) };
});

export function isPeriod(charge: string | undefined): charge is Period {
  return PERIODS.includes(charge as Period);
}

/** The charge that a header or a row's label names. Its brackets count only as in `Energía (Punta)`. */
export function chargeNamed(label: Cell): TariffCharge | undefined {
  const named = (key: string): TariffCharge | undefined =>
    TARIFF_CHARGES.find((charge) => charge === key) ??
    CHARGE_HEADERS.find(({ pattern }) => pattern.test(key))?.charge;
  return named(keyOf(label)) ?? (/[([]/.test(String(label)) ? named(bareKeyOf(label)) : undefined);
}

export const UNIT_HEADER = /^(unidad(es)?(demedida)?|units?)$/;
export const NO_PERIOD = /^(|na|nd|sindato|noaplica|unico|todos|ninguno|nan|null)$/;
const PERIOD_LETTERS: Record<string, Period> = { b: 'base', i: 'intermedio', p: 'punta', sp: 'semipunta' };
export const VALUE_HEADER =
  /^(valor|value|monto|importe|amount|precio|price|cuota|costo|cargos?(tarifarios?)?)(pesos|mxn)?$/;
export const PERIOD_HEADER = /^((int|intervalo|periodo|bloque)?horario|intervalo|periodo|period|bloque)$/;

/** A period by its name, or by its letter as the regulator writes it. */
export function periodIn(text: string): Period | undefined {
  const key = bareKeyOf(text);
  const period = Object.hasOwn(PERIOD_LETTERS, key) ? PERIOD_LETTERS[key] : chargeNamed(text);
  return isPeriod(period) ? period : undefined;
}

/** What a charge is paid for. */
export type Basis = 'kWh' | 'kW' | 'month';

export function basisIn(unit: string): Basis | undefined {
  if (/[km]w[ -]?h|watt[ -]*h/i.test(unit)) return 'kWh';
  if (/[km]w(?![a-z])|watt/i.test(unit)) return 'kW';
  return /(\/|por |per ) ?(mes|month|usuario|cliente)/i.test(unit) ? 'month' : undefined;
}

export function basisOf(charge: TariffCharge): Basis | undefined {
  if (PER_KWH.includes(charge)) return 'kWh';
  return PER_KW.includes(charge) ? 'kW' : charge === 'fijo' ? 'month' : undefined;
}

export function wrongUnit(name: string, unit: string): Refusal {
  return new Refusal(message('charge-in-wrong-unit', { charge: name, unit }));
}

/** Far above any charge, and far below a price per kWh that lost its decimal mark. */
const MAX_PESOS_PER_KWH = 500;
const PER_KWH: readonly TariffCharge[] = [
  'base',
  'intermedio',
  'semipunta',
  'punta',
  'energia',
  'precio_medio',
];
const PER_KW: readonly TariffCharge[] = ['capacidad', 'distribucion', 'demanda', 'demanda_reservada'];
const FACTORS: readonly TariffCharge[] = ['fri', 'frs', 'frb'];
const OTHER_MONEY = /usd|d[oó]lar|dollar|centavo|¢/i;
const MAX_PESOS = 1e8;

/** `unit` is any text that may name the unit, such as the header. */
export function chargeIn(
  cell: Cell,
  charge: TariffCharge,
  header: string | Coded,
  unit: string,
  numbers: NumberReader,
): string | undefined {
  const takesPercent = FACTORS.includes(charge) || charge === 'fp_minimo';
  const isPercent = takesPercent && typeof cell === 'string' && cell.endsWith('%');
  const typed = priceIn(isPercent ? cell.slice(0, -1).trim() : cell, header, numbers);
  if (typed === undefined) return undefined;
  if (OTHER_MONEY.test(unit)) throw new Refusal(message('charge-not-in-pesos', { column: header, unit }));
  const divisor = isPercent && charge !== 'fp_minimo' ? 100 : /mwh?\b/i.test(unit) ? 1000 : 1;
  const value = divisor === 1 ? typed : new Decimal(typed).div(divisor).toFixed();
  const most = PER_KWH.includes(charge)
    ? MAX_PESOS_PER_KWH
    : FACTORS.includes(charge)
      ? 1
      : charge === 'fp_minimo'
        ? 100
        : MAX_PESOS;
  const least = charge === 'fp_minimo' ? 2 : 0;
  if (Number(value) < least || Number(value) > most) {
    throw new Refusal(message('charge-out-of-range', { column: header, value: cell, least, most }));
  }
  return value;
}
