import { type Decimal, INTERVALS_PER_HOUR, type Range } from '@porteo/kernel';
import type { CompensatedLoad } from '../bank/run-month';
import { type ByPeriod, byPeriod, PERIODS } from '../calendar/periods';
import type { Flows } from '../intervals/allocate';
import { type Schedule, scheduleOf } from '../intervals/schedule';
import { billingProfile } from '../intervals/self-supply';
import { sumW, sumWByPeriod } from '../intervals/series';
import { highestTotalW } from '../intervals/watt-loops';
import type { Statement } from '../statement/statement';
import {
  type CfeRow,
  type CfeStatement,
  type LoadRows,
  type MonthRows,
  sumOverPeriods,
} from './cfe-statement';
import { labelsOf } from './labels';
import { type Outcome, outcomeOf } from './outcome';
import { hoursOf, partRangesOf, scheduleWithin, wholeMonth } from './parts';

type Values = ByPeriod<number>;

const SUM_W_PER_KWH = 1000 * INTERVALS_PER_HOUR;
/** A demand's window belongs to the part in which it ends. */
const WINDOW_INTERVALS = 3;

/** Our own month as CFE would lay it out. */
export function cfeStatementOf(statement: Statement, flows: Flows): CfeStatement {
  const { timeline } = flows;
  const [outcome, labels] = [outcomeOf(statement, flows), labelsOf(timeline.terms)];
  const partOf = (range: Range): CfeStatement['parts'][number] => {
    const { plant, loads } = ourRows(flows, outcome, range);
    return { plant, loads: [...loads].map(([id, rows]) => ({ label: labels.get(id)!, rows })) };
  };
  const parts = partRangesOf(timeline).map(partOf);
  return { month: timeline.month, parts, ...(parts.length > 1 && { sum: partOf(wholeMonth(timeline)) }) };
}

/**
 * A month, or a part of it, in CFE's rows. The bank works by whole months, so a part gets compensation
 * in proportion to its faltante, and what is left in the bank in proportion to its sobrante.
 */
export function ourRows(flows: Flows, outcome: Outcome, range = wholeMonth(flows.timeline)): MonthRows {
  const { terms, month, intervals } = flows.timeline;
  const [noneW, scratchW] = [new Float64Array(intervals), new Float64Array(intervals)];
  const parts = new Map<Schedule, Part>();
  const partAt = (schedule: Schedule): Part => {
    if (!parts.has(schedule)) parts.set(schedule, new Part(schedule, range));
    return parts.get(schedule)!;
  };
  const atSource = partAt(scheduleOf(terms, month));
  const settled = new Map(outcome.loads.map((load) => [load.point.id, load]));
  const transportedKwh = byPeriod(() => 0);

  const rowsOf = (id: string, part: Part, series: Series): LoadRows => {
    const { measuredW, committedW, wheeledW, profileW, kvarh } = series;
    const [measured, committed, wheeled] = [part.kwh(measuredW), part.kwh(committedW), part.kwh(wheeledW)];
    const share = uncoveredShareOf(settled.get(id));
    const uncovered = byPeriod((period) => (committed[period] - wheeled[period]) * share[period]);
    const transported = byPeriod((period) => committed[period] - uncovered[period]);
    for (const period of PERIODS) transportedKwh[period] += transported[period];
    const normal = part.row(
      profileW,
      byPeriod((period) => measured[period] - transported[period]),
    );
    for (let i = 0; i < intervals; i++) scratchW[i] = committedW[i]! - wheeledW[i]!;
    return {
      measured: part.row(measuredW, measured, kvarh),
      normal,
      transported: part.row(wheeledW, transported),
      uncovered: part.row(scratchW, uncovered),
    };
  };
  const kvarhOf = (vars?: Float64Array): number => (vars ? sumW(vars, range) / SUM_W_PER_KWH : 0);

  const loads = new Map<string, LoadRows>();
  for (const each of flows.loads) {
    const { id } = each.load;
    const profileW = billingProfile(each, settled.get(id)?.selfSuppliedW ?? 0, scratchW);
    const part = partAt(scheduleOf(terms, month, each.load));
    loads.set(id, rowsOf(id, part, { ...each, profileW, kvarh: kvarhOf(each.power.vars) }));
  }
  const { localFaltanteW: localW, receivedW = noneW } = flows;
  const kvarh = kvarhOf(flows.sourceVars?.map((vars, i) => (localW[i]! > 0 ? vars : 0)));
  const local = { measuredW: localW, committedW: localW, wheeledW: noneW, profileW: localW, kvarh };
  loads.set(terms.source.id, rowsOf(terms.source.id, atSource, local));

  const [sobranteW, partKwh] = [
    sumWByPeriod(flows.sobranteW, scheduleOf(terms, month)),
    atSource.kwh(flows.sobranteW),
  ];
  const banked = byPeriod((period) =>
    sobranteW[period] > 0
      ? (outcome.bankedKwh[period].toNumber() * partKwh[period] * SUM_W_PER_KWH) / sobranteW[period]
      : 0,
  );
  const plant = {
    transported: atSource.row(flows.wheeledW, transportedKwh),
    backup: atSource.row(localW),
    backupPowerFactor: atSource.row(localW, undefined, kvarh),
    banked: atSource.row(flows.sobranteW, banked),
    sent: atSource.row(flows.sentW),
    received: atSource.row(receivedW, undefined, kvarh),
  };
  return { plant, loads };
}

/** The same month's rows with another outcome of the bank. */
export function withOutcome(rows: MonthRows, { loads, bankedKwh }: Outcome): MonthRows {
  const totalKwh = byPeriod(() => 0);
  const numbers = (kwh: (period: keyof Values) => Decimal): Values =>
    byPeriod((period) => kwh(period).toNumber());
  const changed = new Map(rows.loads);
  for (const load of loads) {
    const own = rows.loads.get(load.point.id)!;
    const transported = numbers((period) => load.wheeledKwh[period].plus(load.compensatedKwh[period]));
    const uncovered = numbers((period) => load.faltanteKwh[period].minus(load.compensatedKwh[period]));
    for (const period of PERIODS) totalKwh[period] += transported[period];
    changed.set(load.point.id, {
      measured: own.measured,
      normal: { ...own.normal, ...whole(numbers((period) => load.normalSupplyKwh[period])) },
      transported: { ...own.transported, ...whole(transported) },
      uncovered: { ...own.uncovered, ...whole(uncovered) },
    });
  }
  const plant = {
    ...rows.plant,
    transported: { ...rows.plant.transported, ...whole(totalKwh) },
    banked: { ...rows.plant.banked, ...whole(numbers((period) => bankedKwh[period])) },
  };
  return { plant, loads: changed };
}

interface Series {
  measuredW: Float64Array;
  committedW: Float64Array;
  wheeledW: Float64Array;
  profileW: Float64Array;
  kvarh: number;
}

/** Some intervals of a month, under one tariff's periods. */
class Part {
  private readonly stretches: Schedule;
  private readonly windows: Schedule;
  private readonly hours: Values;

  constructor(schedule: Schedule, range: Range) {
    this.stretches = scheduleWithin(schedule, range);
    this.windows = scheduleWithin(schedule, { ...range, from: range.from - WINDOW_INTERVALS + 1 });
    this.hours = hoursOf(this.stretches);
  }

  kwh(watts: Float64Array): Values {
    const sums = sumWByPeriod(watts, this.stretches);
    return byPeriod((period) => sums[period] / SUM_W_PER_KWH);
  }

  /** With the demands of `watts`. A bill rounds a demand up, and CFE's statement to the nearest kW. */
  row(watts: Float64Array, kwh = this.kwh(watts), kvarh = 0): CfeRow {
    const kw = byPeriod(() => 0);
    for (const { period, from, to } of this.windows)
      kw[period] = Math.max(
        kw[period],
        Math.round(highestTotalW(watts, from, to) / (WINDOW_INTERVALS * 1000)),
      );
    return { ...whole(kwh), kw, kvarh: Math.round(kvarh), hours: this.hours };
  }
}

function uncoveredShareOf(load: CompensatedLoad | undefined): Values {
  return byPeriod((period) =>
    load?.faltanteKwh[period].gt(0)
      ? 1 - load.compensatedKwh[period].div(load.faltanteKwh[period]).toNumber()
      : 1,
  );
}

function whole(kwh: Values): Pick<CfeRow, 'kwh' | 'totalKwh'> {
  const rounded = (value: number): number => Math.max(Math.round(value), 0);
  return { kwh: byPeriod((period) => rounded(kwh[period])), totalKwh: rounded(sumOverPeriods(kwh)) };
}
