import type { Month } from '@porteo/kernel';
import { type ByPeriod, byPeriod, PERIODS } from '../calendar/periods';

// CFE's monthly statement: whole kWh and kW by load and period, and no pesos. It is plain JSON.

export const CFE_TITLE =
  'Parámetros de Facturación de Servicios Contratados por Permisionarios y sus Centros de Consumo';

/** The rows of the plant, in CFE's order and words. */
export const PLANT_ROWS = {
  transported: 'TOTAL PORTEADO O TRANSMISION',
  backup: 'RESPALDO',
  backupPowerFactor: 'FP DEL RESPALDO (Suministro Normal de la Planta)',
  bandForPermisionario: 'BANDA A FAVOR DEL PERMISIONARIO',
  bandForSuministrador: 'BANDA A FAVOR DEL SUMINISTRADOR',
  banked: 'EXCEDENTES',
  sent: 'ACFE',
  received: 'APER',
  lossesAssigned: 'PERDIDAS ASIGNADAS',
  lossesToCollect: 'PERDIDAS POR COBRAR',
} as const;

/** The blocks that follow them, each with a row for every load. */
export const LOAD_BLOCKS = {
  measured: 'ENERGIA TOTAL',
  normal: 'ENERGIA NORMAL',
  transported: 'ENERGIA PORTEADA',
  uncovered: 'ENERGIA NORMAL POR FALTANTE',
  backup: 'RESPALDO POR CARGA',
} as const;

export type PlantRow = keyof typeof PLANT_ROWS;
export type LoadBlock = keyof typeof LOAD_BLOCKS;

export const CHECKED_PLANT_ROWS = ['transported', 'backup', 'banked', 'sent', 'received'] as const;
export const CHECKED_BLOCKS = ['measured', 'normal', 'transported', 'uncovered'] as const;

export interface CfeRow {
  kwh: ByPeriod<number>;
  /** The column `TOTALES`. */
  totalKwh: number;
  kw: ByPeriod<number>;
  kvarh: number;
  hours?: ByPeriod<number>;
}

export type PlantRows = Record<(typeof CHECKED_PLANT_ROWS)[number], CfeRow> &
  Partial<Record<PlantRow, CfeRow>>;
export type LoadRows = Record<(typeof CHECKED_BLOCKS)[number], CfeRow> & { backup?: CfeRow };

export interface CfePart {
  plant: PlantRows;
  /** A label is `ZONE_RPU_NAME`. The local load is among them. */
  loads: { label: string; rows: LoadRows }[];
}

export interface CfeStatement {
  month: Month;
  /** Two where the season changes within the month. */
  parts: CfePart[];
  /** The sheet that repeats the sum of the parts. */
  sum?: CfePart;
}

/** A whole month in CFE's rows, with the loads under their ids. */
export interface MonthRows {
  plant: PlantRows;
  loads: Map<string, LoadRows>;
}

/** CFE's rounding. */
export const TOLERANCE = { kwhEachPart: 1, kw: 1 };

export function sumOverPeriods(values: ByPeriod<number>): number {
  return values.punta + values.semipunta + values.intermedio + values.base;
}

export function emptyRow(hours?: ByPeriod<number>): CfeRow {
  return { kwh: byPeriod(() => 0), totalKwh: 0, kw: byPeriod(() => 0), kvarh: 0, hours };
}

export function isEmptyRow({ kwh, kw, totalKwh, kvarh }: CfeRow): boolean {
  return totalKwh === 0 && kvarh === 0 && PERIODS.every((period) => kwh[period] === 0 && kw[period] === 0);
}

/** The rows of several parts as one: energies and hours add up, and a demand is the highest. */
export function joinedRows<Rows extends Partial<Record<string, CfeRow>>>(parts: readonly Rows[]): Rows {
  const names = new Set(parts.flatMap((rows) => Object.keys(rows)));
  const joined = [...names].map((name) => [name, parts.flatMap((rows) => rows[name] ?? []).reduce(join)]);
  return Object.fromEntries(joined) as Rows;
}

function join(first: CfeRow, second: CfeRow): CfeRow {
  const [hours, moreHours] = [first.hours, second.hours];
  return {
    kwh: byPeriod((period) => first.kwh[period] + second.kwh[period]),
    totalKwh: first.totalKwh + second.totalKwh,
    kw: byPeriod((period) => Math.max(first.kw[period], second.kw[period])),
    kvarh: first.kvarh + second.kvarh,
    hours: hours && moreHours && byPeriod((period) => hours[period] + moreHours[period]),
  };
}
