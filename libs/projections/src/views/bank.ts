import { Decimal, INTERVAL_MS, kwhText, type Month, rangeOf, spanAt, sum } from '@porteo/kernel';
import type { MeterReadings } from '@porteo/metering';
import {
  type Balances,
  type BankOutlook,
  type Contract,
  dueRangesOf,
  type Gap,
  gapsOf,
  type KwhByPeriod,
  type LotFigures,
  type Movement,
  partOf,
  type Statement,
  type Sums,
  timelineOf,
} from '@porteo/regulation';
import type { Blocked } from './month';

export interface ClosedBank {
  /** The last closed month. Null where none is, and the lots are those that the contract opened with. */
  month: Month | null;
  lots: LotFigures[];
  totalKwh: string;
  owedKwh: KwhByPeriod;
}

/** The bank as it stands through every open month, late changes to closed months included. */
export interface ProvisionalBank extends BankOutlook {
  /** The month in progress. */
  month: Month;
  /** The end of the latest interval up to which every meter has reported. */
  until: string;
  /** The meters that lack the next interval, or are declared `inaccurate` there with nothing to stand in for them. */
  waitingFor: Pick<Gap, 'meter' | 'point' | 'inaccurate'>[];
  owedKwh: KwhByPeriod;
}

export interface BankView {
  closed: ClosedBank;
  /** Null until the contract is projected. */
  provisional: ProvisionalBank | null;
  /** Where the provisional position stops short, and why. */
  blocked: Blocked | null;
}

/** What the bank of a running month goes on from, without a settlement of the whole month. */
export interface RunningMonth {
  month: Month;
  opening: Omit<Balances, 'demands'>;
  sums: Sums;
  /** Of the contract's stream and of the month's readings, as `sums` has them. */
  revisions: { contract: number; readings: number };
  /** The month before, where the bank has gone ahead through its end, and the revision of its readings then. */
  ended?: { month: Month; revision: number };
}

export interface BankMonth {
  month: Month;
  closed: boolean;
  /** At the month's end, or as far as it has come. */
  lots: LotFigures[];
  totalKwh: string;
  /** The sum of `movements` of each kind. */
  movedKwh: Record<Movement['kind'], string>;
  movements: Movement[];
}

export function closedBank(month: Month | null, { lots, owedKwh }: Balances): ClosedBank {
  return { month, lots, totalKwh: totalKwh(lots), owedKwh };
}

/** Measures the one interval from `fromMs` as a settlement does, and names its gaps. */
export function awaitedMeters(
  contract: Contract,
  fromMs: number,
  readings: MeterReadings,
): ProvisionalBank['waitingFor'] {
  const timeline = timelineOf(contract, contract.clock.monthAt(fromMs));
  const next = partOf(timeline, rangeOf({ fromMs, toMs: fromMs + INTERVAL_MS }, timeline.span));
  return dueRangesOf(next)
    .flatMap(({ point, range }) => gapsOf(contract, point, spanAt(next.span, range), readings))
    .map(({ meter, point, inaccurate }) => ({ meter, point, inaccurate }));
}

export function bankMonth({ month, bank: { lots, movements } }: Statement, closed: boolean): BankMonth {
  const moved = (kind: Movement['kind']): string => totalKwh(movements.filter((each) => each.kind === kind));
  const movedKwh = {
    deposit: moved('deposit'),
    repayment: moved('repayment'),
    compensation: moved('compensation'),
    sale: moved('sale'),
    'carry-over': moved('carry-over'),
    lapse: moved('lapse'),
  };
  return { month, closed, lots, totalKwh: totalKwh(lots), movedKwh, movements };
}

function totalKwh(parts: readonly { kwh: string }[]): string {
  return kwhText(sum(parts.map(({ kwh }) => new Decimal(kwh))));
}
