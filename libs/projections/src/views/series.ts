import { at, instantOf, INTERVAL_MS, type Month, type Range, Refusal, suggestion } from '@porteo/kernel';
import { checkMonthOf, type Ledger } from '@porteo/ledger';
import { message } from '@porteo/messages';
import {
  allocate,
  type Contract,
  firstOpening,
  type Flows,
  type LoadFlows,
  measureSoFar,
  needsOf,
  timelineOf,
} from '@porteo/regulation';

const STEPS_MINUTES = [5, 15, 30, 60];
const DEFAULT_MAX_POINTS = 1000;
const MAX_SERIES_VALUES = 1_000_000;

export interface SeriesQuery {
  /** ISO 8601; without an offset, on the contract's clock. They are kept within the month. */
  from?: string;
  to?: string;
  /** In minutes. By default the finest that gives at most 1,000 points. */
  step?: number;
  /** The loads to give. By default all. */
  loads?: readonly string[];
}

type Flow = 'measuredW' | 'committedW' | 'wheeledW';
type LoadSeries = Record<'measured' | 'wheeled' | 'faltante' | 'complementaria', number[]>;

/** Mean kW in each step. Element `i` begins `i × stepMinutes` after `start`, and the last ends at `end`. */
export interface Series {
  contract: string;
  month: Month;
  timeZone: string;
  start: string;
  /** No later than the latest interval up to which every meter has reported. */
  end: string;
  stepMinutes: number;
  unit: 'kW';
  /**
   * Its faltante includes the local load's. In each step,
   * `generated + emergencyCovered = wheeled + sobrante + losses + emergencySold + test`.
   */
  whole: LoadSeries &
    Record<'generated' | 'sobrante' | 'test' | 'losses' | 'emergencySold' | 'emergencyCovered', number[]>;
  loads: (LoadSeries & { point: string; name: string | null; capacityKw: string })[];
}

/** A month's flows for a chart: as last settled where it is closed, else as far as its readings go. */
export async function intervalSeries(
  ledger: Ledger,
  id: string,
  month: Month,
  query: SeriesQuery,
): Promise<Series> {
  const { contract } = await ledger.contracts.get(id);
  checkMonthOf(contract, month, 'unknown');
  const { flows, completeUntil } = await flowsOf(ledger, contract, month);
  const range = rangeAsked(flows, completeUntil, query);
  const pointsAt = (minutes: number): number => Math.ceil(((range.to - range.from) * 5) / minutes);
  const stepMinutes = query.step ?? STEPS_MINUTES.find((minutes) => pointsAt(minutes) <= DEFAULT_MAX_POINTS)!;
  const loads = loadsAsked(flows, query);
  if (pointsAt(stepMinutes) * (6 + 4 * loads.length) > MAX_SERIES_VALUES) {
    throw new Refusal(message('series-too-long', { limit: MAX_SERIES_VALUES }));
  }

  const meanKw = (added: Float64Array[], taken: Float64Array[] = []): number[] =>
    meansKw(added, taken, range, stepMinutes / 5);
  const seriesOf = (some: readonly LoadFlows[], localW: Float64Array[] = []): LoadSeries => {
    const { measuredW, committedW, wheeledW } = totalsOf(some, range);
    return {
      measured: meanKw([measuredW, ...localW]),
      wheeled: meanKw([wheeledW]),
      faltante: meanKw([committedW, ...localW], [wheeledW]),
      complementaria: meanKw([measuredW], [committedW]),
    };
  };
  const timeAt = (interval: number): string =>
    contract.clock.format(flows.timeline.span.fromMs + interval * INTERVAL_MS);
  return {
    contract: id,
    month,
    timeZone: contract.clock.zone,
    start: timeAt(range.from),
    end: timeAt(range.to),
    stepMinutes,
    unit: 'kW',
    whole: {
      generated: meanKw([flows.generatedW, flows.testW]),
      sobrante: meanKw([flows.sobranteW]),
      test: meanKw([flows.testW]),
      losses: meanKw([flows.lossesW]),
      emergencySold: meanKw([flows.requestedW, flows.undeliverableW]),
      emergencyCovered: meanKw([flows.unreceivableW]),
      ...seriesOf(flows.loads, [flows.localFaltanteW]),
    },
    loads: loads.map((each) => {
      const { id: point, name = null, capacityKw } = each.load;
      return { point, name, capacityKw: capacityKw.toString(), ...seriesOf([each]) };
    }),
  };
}

/** Flows rest on no price and no bank, so an open month has them whatever the months before it lack. */
async function flowsOf(
  ledger: Ledger,
  contract: Contract,
  month: Month,
): Promise<{ flows: Flows; completeUntil: number }> {
  const { months } = await ledger.billing.ledger(contract.id);
  if (months.some((closed) => closed.month === month)) {
    const flows = await ledger.statements.flows(contract.id, month);
    return { flows, completeUntil: flows.timeline.intervals };
  }
  const needs = { ...needsOf(contract, month, firstOpening(contract)), tariffs: [], indices: [], ctcp: [] };
  const { readings } = await ledger.replay.inputs(contract, needs);
  const measured = measureSoFar(timelineOf(contract, month), readings);
  return { flows: allocate(measured), completeUntil: measured.completeUntil };
}

function rangeAsked({ timeline: { span, terms } }: Flows, completeUntil: number, query: SeriesQuery): Range {
  const placeOf = (text: string): number => (instantOf(text, terms.clock) - span.fromMs) / INTERVAL_MS;
  const from = query.from === undefined ? -Infinity : Math.floor(placeOf(query.from));
  const to = query.to === undefined ? Infinity : Math.ceil(placeOf(query.to));
  if (to <= from)
    throw new Refusal(at('to', message('series-ends-too-early', { to: query.to, from: query.from })));
  const within = (interval: number): number => Math.min(Math.max(interval, 0), completeUntil);
  return { from: within(from), to: within(to) };
}

function loadsAsked({ loads }: Flows, query: SeriesQuery): LoadFlows[] {
  const ids = loads.map(({ load }) => load.id);
  const byId = new Map(loads.map((each) => [each.load.id, each]));
  return (query.loads ?? ids).map((id) => {
    const found = byId.get(id);
    if (found) return found;
    throw new Refusal(at('load', message('series-load-unknown', { load: id, hint: suggestion(id, ids) })));
  });
}

/** A load at a time, since a large contract unpacks each one's series only while it is read. */
function totalsOf(loads: readonly LoadFlows[], { from, to }: Range): Record<Flow, Float64Array> {
  const totals = {
    measuredW: new Float64Array(to),
    committedW: new Float64Array(to),
    wheeledW: new Float64Array(to),
  };
  for (const load of loads)
    for (const flow of Object.keys(totals) as Flow[]) {
      const [total, watts] = [totals[flow], load[flow]];
      for (let i = from; i < to; i++) total[i]! += watts[i]!;
    }
  return totals;
}

function meansKw(
  added: Float64Array[],
  taken: Float64Array[],
  range: Range,
  stepIntervals: number,
): number[] {
  const means: number[] = [];
  for (let from = range.from; from < range.to; from += stepIntervals) {
    const to = Math.min(from + stepIntervals, range.to);
    let totalW = 0;
    for (const watts of added) for (let i = from; i < to; i++) totalW += watts[i]!;
    for (const watts of taken) for (let i = from; i < to; i++) totalW -= watts[i]!;
    means.push(Math.round(totalW / (to - from)) / 1000);
  }
  return means;
}
