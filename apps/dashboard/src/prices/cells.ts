import { figure } from '../language/figures';
import { naming } from '../language/names';
import { say } from '../language/say';
import { shortMonth, writtenTime } from '../language/times';

export type PriceKind = 'tariffs' | 'indices' | 'ctcp';

/** A row of prices, with the columns of its clean file. */
export type PriceRow = Readonly<Record<string, string>>;

export const priceKindName = naming<PriceKind>({
  tariffs: ['Tarifas', 'Tariffs'],
  indices: ['Índices de precios', 'Price indices'],
  ctcp: ['CTCP por hora', 'Hourly CTCP'],
});

type Cell = readonly [spanish: string, english: string, unit?: string];

const CELLS: Record<PriceKind, Record<string, Cell>> = {
  tariffs: {
    base: ['Base', 'Base', '$/kWh'],
    intermedio: ['Intermedio', 'Intermedio', '$/kWh'],
    semipunta: ['Semipunta', 'Semipunta', '$/kWh'],
    punta: ['Punta', 'Punta', '$/kWh'],
    energia: ['Energía', 'Energy', '$/kWh'],
    fijo: ['Fijo', 'Fixed', '$'],
    capacidad: ['Capacidad', 'Capacity', '$/kW'],
    distribucion: ['Distribución', 'Distribution', '$/kW'],
    demanda_reservada: ['Demanda reservada', 'Demanda reservada', '$/kW'],
    precio_medio: ['Precio medio', 'Precio medio', '$/kWh'],
    demanda: ['Demanda', 'Demand', '$/kW'],
    fri: ['FRI', 'FRI'],
    frs: ['FRS', 'FRS'],
    frb: ['FRB', 'FRB'],
    fp_minimo: ['Factor de potencia mínimo', 'Least power factor', '%'],
  },
  indices: {
    ippme: ['IPPME', 'IPPME'],
    ippmb: ['IPPMB', 'IPPMB'],
    ippom: ['IPPOM', 'IPPOM'],
    inpc: ['INPC', 'INPC'],
  },
  ctcp: { price: ['CTCP', 'CTCP', '$/kWh'] },
};

export function cellsOf(kind: PriceKind): string[] {
  return Object.keys(CELLS[kind]);
}

export function cellName(kind: PriceKind, cell: string): string {
  const [spanish = cell, english = cell] = CELLS[kind][cell] ?? [];
  return say(spanish, english);
}

export function cellUnit(kind: PriceKind, cell: string): string | undefined {
  return CELLS[kind][cell]?.[2];
}

export function priceText(value: string | undefined): string {
  return value === undefined ? '—' : figure(value, value.split('.')[1]?.length);
}

/** `DIT, Oriente · ene 2025` */
export function rowName({ month, start, tariff, region }: Partial<PriceRow>): string {
  const when = start ? writtenTime(start) : month && shortMonth(month);
  return [[tariff, region].filter(Boolean).join(', '), when].filter(Boolean).join(' · ');
}
