import { type Fault, groupBy, type Month, monthRange, Refusal } from '@porteo/kernel';
import { message, type Message } from '@porteo/messages';
import {
  type MeterReadings,
  ReadingBook,
  type Stretches,
  stretchesOf,
  withGapsFilled,
} from '@porteo/metering';
import { MARKET_CHARGE_MISSING } from '../charges/market';
import type { Contract } from '../contract/contract';
import { gapMessage, measure } from '../intervals/measure';
import type { Gap } from '../intervals/power';
import { timelineOf } from '../intervals/timeline';
import type { PriceBook } from '../prices/prices';
import { type Addendum, settleMonth } from '../settlement/settle-month';
import { type Balances, firstOpening } from '../statement/balances';
import type { Statement } from '../statement/statement';
import { CtcpWatch } from './ctcp-watch';
import { estimateMonth } from './estimate-month';
import { steadyReadings } from './steady-readings';
import { validateMonth } from './validate-month';

/** Something that would stop a settlement, or weaken it. */
export interface Concern extends Fault {
  severity: 'stops' | 'weakens';
  month: Month | null;
  /** The input to look at: `readings`, `tariffs`, `indices`, `ctcp`, `notices` or `contract`, or a file. */
  where: string;
  meter?: string;
  times?: Stretches['times'];
}

type Found = Omit<Concern, 'month'>;

/** A small, steady power in place of what cannot be estimated, so that the month still asks for its prices. */
const STAND_IN: MeterReadings = { standing: (_meter, span) => steadyReadings(span, 1000) };

/**
 * All that stands between a contract's inputs and its statements, month by month. Only the calculation knows
 * which prices a month needs, so it is run with stand-ins for whatever is missing, and its figures are dropped.
 */
export function concernsOf(
  contract: Contract,
  through: Month,
  readings: MeterReadings,
  book: PriceBook,
  addendum?: Addendum,
): Concern[] {
  const concerns = new Map<string, Concern>();
  let opening = firstOpening(contract);
  for (const month of monthRange(contract.firstMonth, through)) {
    const add = (found: Found): void => {
      const isPrice = found.code === 'missing-price';
      const key = isPrice ? found.message : `${month} ${found.message}`;
      if (!concerns.has(key)) concerns.set(key, { ...found, month });
    };
    try {
      opening = rehearse(contract, month, { readings, book, opening, addendum }, add);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      for (const fault of error.faults) add(stop('refused', fault, 'contract'));
    }
  }
  return [...concerns.values()];
}

function stop(code: 'refused' | 'missing-price', fault: Fault, where: string): Found {
  return { severity: 'stops', where, ...fault, ...message(code, { fault }) };
}

function weakening(where: string, { code, params, message: sentence }: Message): Found {
  return { severity: 'weakens', code, params, where, message: sentence };
}

function rehearse(
  contract: Contract,
  month: Month,
  {
    readings,
    book,
    opening,
    addendum,
  }: { readings: MeterReadings; book: PriceBook; opening: Balances; addendum?: Addendum },
  add: (found: Found) => void,
): Balances {
  const estimates = new ReadingBook();
  const { gaps, source, loads } = measure(timelineOf(contract, month), readings);
  const { refused } = estimateMonth(contract, month, readings, estimates);
  gapConcerns(contract, gaps, refused).forEach(add);
  for (const finding of validateMonth(contract, month, readings))
    if (finding.code !== 'gap')
      add({ ...weakening('readings', finding), meter: finding.meter, times: finding.times });
  for (const { meter, estimatedIntervals, estimatedPercent, estimatedKwh } of [source, ...loads].flatMap(
    ({ meters }) => meters,
  )) {
    if (estimatedIntervals === 0) continue;
    const flagged = message('estimated-readings', { meter, percent: estimatedPercent, kwh: estimatedKwh });
    add({ ...weakening('readings', flagged), meter });
  }

  const ctcp = new CtcpWatch(book);
  const onMissingPrice = (fault: Fault): void => add(stop('missing-price', fault, 'tariffs'));
  const estimated = withGapsFilled(readings, estimates);
  const filled = refused.length > 0 ? withGapsFilled(estimated, STAND_IN) : estimated;
  const { statement, closing } = settleMonth(
    contract,
    { month, readings: filled, prices: ctcp.book, onMissingPrice },
    opening,
    addendum,
  );
  ctcp.faults(contract).forEach(onMissingPrice);
  statementConcerns(statement, refused.length === 0).forEach(add);
  return closing;
}

/** One for each meter, however many gaps it has. */
function gapConcerns({ clock }: Contract, gaps: readonly Gap[], refused: readonly Gap[]): Found[] {
  const keyOf = ({ meter, inaccurate }: Gap): string => `${inaccurate} ${meter}`;
  const notEstimable = new Set(refused.map(keyOf));
  return [...groupBy(gaps, keyOf)].map(([key, all]) => {
    const first = all[0]!;
    const isEstimable = !notEstimable.has(key);
    const remedy = message(isEstimable ? 'supply-or-settle-with-estimate' : 'supply-since-not-estimable');
    const what = gapMessage(
      first,
      clock,
      all.length > 1 ? message('gaps-and-remedy', { count: all.length, remedy }) : remedy,
    );
    const { times } = stretchesOf(all, clock);
    return { severity: 'stops', where: 'readings', ...message('gap', { what }), meter: first.meter, times };
  });
}

/** Findings on demand mean nothing where stand-ins took the place of readings. */
function statementConcerns({ findings, lines }: Statement, isFromReadings: boolean): Found[] {
  return [
    ...findings.flatMap((finding): Found[] => {
      if (finding.code === MARKET_CHARGE_MISSING)
        return [{ ...weakening('notices', finding), severity: 'stops' }];
      return isFromReadings || finding.point === null ? [weakening('contract', finding)] : [];
    }),
    ...lines
      .filter(({ estimated }) => estimated)
      .map(({ code, point }) =>
        weakening('tariffs', message('estimated-price', { line: code, point: point! })),
      ),
  ];
}
