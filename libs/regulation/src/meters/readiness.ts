import { intervalsIn } from '../calendar/schedule';
import { MARKET_CHARGE_MISSING } from '../charges/market';
import type { Contract } from '../contract/contract';
import { describeGap, measure } from '../intervals/measure';
import type { Gap } from '../intervals/power';
import { timelineOf } from '../intervals/timeline';
import { type Fault, Refusal } from '../input/refusal';
import type { PriceBook } from '../prices/prices';
import { type MeterReadings, ReadingBook } from '../readings/reading-book';
import { READING_KINDS } from '../readings/run';
import { type Balances, firstOpening } from '../statement/balances';
import { settleMonth } from '../statement/settle-month';
import type { Statement } from '../statement/statement';
import { type Month, monthRange } from '../time/dates';
import { CtcpWatch } from './ctcp-watch';
import { estimateMonth } from './estimate-month';
import { withGapsFilled } from './overlay';
import { type Stretches, stretchesOf } from './stretches';
import { validateMonth } from './validate';

/** Something that would stop a settlement, or weaken it. */
export interface Concern {
  severity: 'stops' | 'weakens';
  code: string;
  month: Month | null;
  /** The input to look at: `readings`, `tariffs`, `indices`, `ctcp`, `notices` or `contract`, or a file. */
  where: string;
  message: string;
  meter?: string;
  times?: Stretches['times'];
}

type Found = Omit<Concern, 'month'>;

/** A small, steady power in place of what cannot be estimated, so that the month still asks for its prices. */
const STAND_IN: MeterReadings = {
  standing: (_meter, span) => ({
    minutes: new Uint8Array(intervalsIn(span)).fill(5),
    kind: new Uint8Array(intervalsIn(span)).fill(READING_KINDS.indexOf('measured')),
    microKwh: new Float64Array(intervalsIn(span)).fill(1000),
  }),
};

/**
 * All that stands between a contract's inputs and its statements, month by month. Only the calculation knows
 * which prices a month needs, so it is run with stand-ins for whatever is missing, and its figures are dropped.
 */
export function concernsOf(
  contract: Contract,
  through: Month,
  readings: MeterReadings,
  book: PriceBook,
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
      opening = rehearse(contract, month, { readings, book, opening }, add);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      for (const { where = 'contract', message } of error.faults)
        add({ severity: 'stops', code: 'refused', where, message });
    }
  }
  return [...concerns.values()];
}

function rehearse(
  contract: Contract,
  month: Month,
  { readings, book, opening }: { readings: MeterReadings; book: PriceBook; opening: Balances },
  add: (found: Found) => void,
): Balances {
  const estimates = new ReadingBook();
  const { gaps, source, loads } = measure(timelineOf(contract, month), readings);
  const { refused } = estimateMonth(contract, month, readings, estimates);
  gapConcerns(contract, gaps, refused).forEach(add);
  for (const { code, meter, message, times } of validateMonth(contract, month, readings))
    if (code !== 'gap') add({ severity: 'weakens', code, where: 'readings', message, meter, times });
  for (const { meter, estimatedIntervals, estimatedPercent, estimatedKwh } of [source, ...loads].flatMap(
    ({ meters }) => meters,
  )) {
    const message = `Meter ${meter} flags ${estimatedPercent} % of the month as estimated, ${estimatedKwh} kWh.`;
    if (estimatedIntervals > 0)
      add({ severity: 'weakens', code: 'estimated-readings', where: 'readings', message, meter });
  }

  const ctcp = new CtcpWatch(book);
  const onMissingPrice = ({ where = 'tariffs', message }: Fault): void =>
    add({ severity: 'stops', code: 'missing-price', where, message });
  const estimated = withGapsFilled(readings, estimates);
  const filled = refused.length > 0 ? withGapsFilled(estimated, STAND_IN) : estimated;
  const { statement, closing } = settleMonth(
    contract,
    { month, readings: filled, prices: ctcp.book, onMissingPrice },
    opening,
  );
  ctcp.faults(contract).forEach(onMissingPrice);
  statementConcerns(statement, refused.length === 0).forEach(add);
  return closing;
}

/** One for each meter, however many gaps it has. */
function gapConcerns({ clock }: Contract, gaps: readonly Gap[], refused: readonly Gap[]): Found[] {
  const alike = (a: Gap, b: Gap): boolean => a.meter === b.meter && a.inaccurate === b.inaccurate;
  const firsts: Gap[] = [];
  for (const gap of gaps) if (!firsts.some((first) => alike(gap, first))) firsts.push(gap);
  return firsts.map((first) => {
    const all = gaps.filter((gap) => alike(gap, first));
    const more = all.length > 1 ? ` It has ${all.length} such gaps.` : '';
    const remedy = refused.some((gap) => alike(gap, first))
      ? 'Supply the readings: not all can be estimated.'
      : 'Supply the readings, or settle with --estimate.';
    const { times } = stretchesOf(all, clock);
    const message = `${describeGap(first, clock)}${more} ${remedy}`;
    return { severity: 'stops', code: 'gap', where: 'readings', message, meter: first.meter, times };
  });
}

/** Findings on demand mean nothing where stand-ins took the place of readings. */
function statementConcerns({ findings, lines }: Statement, isFromReadings: boolean): Found[] {
  return [
    ...findings.flatMap(({ code, point, message }): Found[] => {
      if (code === MARKET_CHARGE_MISSING) return [{ severity: 'stops', code, where: 'notices', message }];
      return isFromReadings || point === null
        ? [{ severity: 'weakens', code, where: 'contract', message }]
        : [];
    }),
    ...lines
      .filter(({ estimated }) => estimated)
      .map(({ code, point }): Found => {
        const message = `${code} of ${point} would rest on an estimated precio_medio.`;
        return { severity: 'weakens', code: 'estimated-price', where: 'tariffs', message };
      }),
  ];
}
