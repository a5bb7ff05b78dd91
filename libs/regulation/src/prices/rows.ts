import type { Month } from '@porteo/kernel';

/** A tariff's charges, named as in CFE's tables. */
export const TARIFF_CHARGES = [
  'base',
  'intermedio',
  'semipunta',
  'punta',
  'energia',
  'fijo',
  'capacidad',
  'distribucion',
  'demanda',
  'fri',
  'frs',
  'frb',
  'precio_medio',
  'demanda_reservada',
  'fp_minimo',
] as const;
export type TariffCharge = (typeof TARIFF_CHARGES)[number];

/** The three producer price indices of Anexo TB. */
export const INDEX_NAMES = ['ippme', 'ippmb', 'ippom'] as const;
/** With the national consumer price index, which an amount may name in their place. */
export const ALL_INDEX_NAMES = [...INDEX_NAMES, 'inpc'] as const;
export type IndexName = (typeof ALL_INDEX_NAMES)[number];

// Every price is plain decimal text, such as "1.0368". An empty cell is an absent key.

export interface TariffRow {
  month: Month;
  tariff: string;
  region: string;
  charges: Partial<Record<TariffCharge, string>>;
}

export interface IndexRow {
  month: Month;
  indices: Partial<Record<IndexName, string>>;
}

/** The Costo Total de Corto Plazo of the hour that begins at `startMs`, in pesos per kWh. */
export interface CtcpRow {
  region: string;
  startMs: number;
  price: string;
}

export interface PriceRows {
  tariffs: TariffRow[];
  indices: IndexRow[];
  ctcp: CtcpRow[];
}
