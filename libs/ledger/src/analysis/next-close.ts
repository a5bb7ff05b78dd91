import { type Fault, groupBy, HOUR_MS, MINUTE_MS, type Month, Refusal } from '@porteo/kernel';
import { type Message, message } from '@porteo/messages';
import { type Contract, lacksOf, type MeterLack, needsOf } from '@porteo/regulation';
import { sociosAddendum } from '@porteo/socios';
import { firstOpenMonth } from '../billing/state';
import type { Ledger } from '../ledger';
import type { PriceKind } from '../prices/events';
import { startingPoint } from './history';

/** A row of prices that is absent, or has empty or unusable cells. The CTCP has a region and no cells. */
export interface LackingPrice extends Message {
  kind: PriceKind;
  month: Month;
  tariff?: string;
  region?: string;
  cells: string[];
}

export interface LackingMeter {
  meter: string;
  point: string;
  /** Where its first gap begins and its last one ends. */
  from: string;
  to: string;
  missingMinutes: number;
}

export interface NextClose {
  /** Null once the contract's last month is closed. */
  month: Month | null;
  isOver: boolean;
  meters: LackingMeter[];
  prices: LackingPrice[];
  lacksMarketCharge: boolean;
  /** Whatever else stops the calculation. */
  faults: Fault[];
}

/** In a month that is running, a later reading is not due yet. */
const READING_DELAY_MS = 2 * HOUR_MS;

const NOTHING = { meters: [], prices: [], lacksMarketCharge: false, faults: [] };

/** What the first open month lacks before it can be closed. It reads the streams, so it never lags. */
export async function nextClose(ledger: Ledger, id: string): Promise<NextClose> {
  const onFile = await ledger.contracts.get(id);
  const { contract } = onFile;
  const month = firstOpenMonth(await ledger.billing.ledger(id), contract);
  if (month > (contract.lastMonth ?? month)) return { month: null, isOver: true, ...NOTHING };
  const nowMs = ledger.journal.now().getTime();
  const isOver = contract.clock.spanOf(month).toMs <= nowMs;
  const dueMs = isOver ? Infinity : nowMs - (nowMs % HOUR_MS) - READING_DELAY_MS;
  try {
    const { opening } = await startingPoint(ledger, onFile, month);
    const { readings, prices } = await ledger.replay.inputs(contract, needsOf(contract, month, opening));
    const lacks = lacksOf(contract, month, { readings, prices, opening, addendum: sociosAddendum() });
    return {
      month,
      isOver,
      meters: lacks.meters.flatMap((each) => lackingMeter(each, contract, dueMs) ?? []),
      prices: lackingPrices(lacks.prices, month),
      lacksMarketCharge: lacks.lacksMarketCharge,
      faults: [],
    };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { month, isOver, ...NOTHING, faults: [...error.faults] };
  }
}

function lackingMeter(
  { meter, point, gaps: all }: MeterLack,
  { clock }: Contract,
  dueMs: number,
): LackingMeter | undefined {
  const gaps = all
    .filter(({ fromMs }) => fromMs < dueMs)
    .map(({ fromMs, toMs }) => ({ fromMs, toMs: Math.min(toMs, dueMs) }));
  if (gaps.length === 0) return undefined;
  return {
    meter,
    point,
    from: clock.format(gaps[0]!.fromMs),
    to: clock.format(gaps.at(-1)!.toMs),
    missingMinutes: gaps.reduce((total, { fromMs, toMs }) => total + (toMs - fromMs) / MINUTE_MS, 0),
  };
}

/** The parameters of the faults that `Prices` notes. */
interface PriceParams {
  month?: Month;
  tariff?: string;
  region?: string;
  charge?: string;
  charges?: string[];
  index?: string;
}

/** One for each row, however many of its cells are lacking. */
function lackingPrices(faults: readonly Fault[], closing: Month): LackingPrice[] {
  const lacking = faults.map(({ where, place, ...fault }) => {
    const { month = closing, tariff, region, charge, charges, index } = fault.params as PriceParams;
    const cells = charges ?? [charge ?? index ?? []].flat();
    return { kind: where as PriceKind, month, tariff, region, cells, fault };
  });
  const rows = groupBy(lacking, ({ kind, month, tariff, region }) =>
    JSON.stringify([kind, month, tariff, region]),
  );
  return [...rows.values()].map((alike) => {
    const { fault, ...row } = alike[0]!;
    const faults = alike.map((each) => each.fault);
    const told = faults.length > 1 ? message('several-faults', { faults }) : fault;
    return { ...row, cells: alike.flatMap(({ cells }) => cells), ...told };
  });
}
