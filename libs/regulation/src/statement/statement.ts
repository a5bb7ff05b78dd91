import type { IsoDate, Month } from '@porteo/kernel';
import type { Message, NameIn, SentenceList } from '@porteo/messages';
import type { MeterFigures } from '@porteo/metering';
import type { KwhByPeriod, Period } from '../calendar/periods';
import type { Proposal } from '../contract/amendments';
import type { Line, LineCode } from './lines';

// A statement is plain JSON. Quantities and amounts are decimal text, and maps by period leave out zeros.

export interface Statement {
  contract: string;
  month: Month;
  /** Present where the month is not over, or a price is not published yet. Such a statement is never invoiced. */
  provisional?: Provisional;
  source: SourceFigures;
  /** By id. The local load is here under the source's id. */
  loads: Record<string, LoadFigures>;
  /** ETPR */
  billedTransportKwh: string;
  /** What ETPR adds up, where the loads are too many for its formula to name. */
  transport?: TransportRow[];
  bank: BankFigures;
  lines: Line[];
  /** By id. Absent where the terms have none. */
  socios?: Record<string, SocioFigures>;
  findings: Finding[];
  meters: MeterFigures[];
  /** Clause XVI: ten business days after the month's end. */
  statementDueDate: IsoDate;
}

/** `assumedPrices` has each price that is not published yet, and the one that was taken for it. */
export interface Provisional extends SentenceList<'assumedPrices'> {
  /** The figures run up to this instant: the month's end, or the first interval for which a reading is lacking. */
  until: string;
  complete: boolean;
}

export interface SourceFigures {
  id: string;
  testKwh: string;
  deliveredKwh: KwhByPeriod;
  /** After emergencies. */
  sobranteKwh: KwhByPeriod;
  /** Losses in kind. */
  lossesKwh: KwhByPeriod;
  selfSuppliedKw: string;
  demandKw: string;
  /** EEM1, EEM2 and EEM3. */
  emergencyKwh: { requested: string; undeliverable: string; unreceivable: string };
}

export interface LoadFigures {
  measuredKwh: KwhByPeriod;
  wheeledKwh: KwhByPeriod;
  faltanteKwh: KwhByPeriod;
  complementariaKwh: KwhByPeriod;
  compensatedKwh: KwhByPeriod;
  normalSupplyKwh: KwhByPeriod;
  selfSuppliedKw: string;
  demandKw: string;
  billingDemandKw: string;
  /** Only for a load that has a socio: its id, and what the load would pay CFE alone, in all and by line. */
  socio?: string;
  withoutPlant?: string;
  withoutPlantByLine?: Partial<Record<LineCode, string>>;
}

/** Pesos before IVA, over a socio's loads. */
export interface SocioFigures {
  /** What it would have paid CFE alone. */
  withoutPlant: string;
  /** What it pays CFE. */
  normalSupply: string;
  /** What it pays the permisionario. */
  charged: string;
  /** The first, less the other two. It may be negative. */
  saving: string;
}

/** A load's part in ETPR. The local load's has only its energies. */
export interface TransportRow {
  point: string;
  substation?: string;
  capacityKw?: string;
  /** The 5-minute intervals in which the service was available to it. */
  intervals?: number;
  transportedKwh: string;
  /**
   * On the first of a substation's loads, for them all, and on each load that names none:
   * `max(Σ transportedKwh, round(0.25 × Σ capacityKw × intervals / 12, 3))`.
   */
  billedKwh?: string;
}

export interface LotFigures {
  month: Month;
  period: Period;
  kwh: string;
  /** Kept over a bank year's end. It may compensate, and never be sold. */
  carried: boolean;
}

export interface BankFigures {
  /** At the month's end, oldest first. */
  lots: LotFigures[];
  soldKwh: string;
  lapsedKwh: string;
  /** Emergency energy still owed in kind. */
  owedKwh: KwhByPeriod;
  movements: Movement[];
}

/** What happened to a lot. `kwh` enters it on a deposit, stays in it on a carry-over, and otherwise leaves it. */
export type Movement = { lot: { month: Month; period: Period }; kwh: string } & (
  | { kind: 'deposit' | 'repayment' | 'carry-over' | 'lapse' }
  | { kind: 'sale'; cause: 'notice' | 'year-end' }
  | {
      kind: 'compensation';
      /** Whose faltante was paid, in which period, and how much of it. */
      point: string;
      period: Period;
      compensatedKwh: string;
      /** The kWh of faltante that one kWh of the lot pays. */
      ratio: string;
      formula: string;
    }
);

export interface Finding extends Message {
  /** A code that has no title in the catalogue does not compile. */
  code: NameIn<'finding'>;
  point: string | null;
  clause: string;
  proposedKw?: string;
  /** Of short notice: the day on which it was given, and the last that would have done. */
  notice?: { notified: IsoDate; lastDay: IsoDate };
  /** What it calls for. More than one only where an amendment on file would undo the first. */
  amendments?: Proposal[];
}
