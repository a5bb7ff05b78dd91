import {
  addMonths,
  at,
  Faults,
  HOUR_MS,
  lengthOf,
  type Month,
  monthRange,
  Refusal,
  wattsOf,
} from '@porteo/kernel';
import { message, type Message } from '@porteo/messages';
import type { MeterReadings } from '@porteo/metering';
import { dueRangesOf, type PriceBook, timelineOf, yearEndOf } from '@porteo/regulation';
import type { History, SettledHistory } from '../history/history';
import { keyOf, ModelMonths, type PointPower, remembered, SOURCE } from '../moved/model-months';
import { readingsGiving } from '../moved/power-readings';
import { assumptionsOf, warningsOf } from './assumptions';
import { expectedGeneration, type Flow, type Generation, ofCalendarMonth } from './flows';
import type { GivenGwh } from './given-gwh';
import { pricesAhead } from './prices';
import { atMeanPower, generatedW, meanOf } from './source-power';

export interface ForecastOptions {
  /** By default the end of the bank year, or the last month of `gwh` if that is later. */
  through?: Month;
  gwh?: GivenGwh;
}

export const MAX_FORECAST_MONTHS = 120;
const WATT_HOURS_PER_GWH = 1e9;

/** Makes the months that follow a real history, as histories that are settled like any other. */
export class Forecaster {
  /** Never past the contract's end. */
  readonly months: readonly Month[];
  private readonly models: ModelMonths;
  private readonly record: Generation[];
  private readonly prices: PriceBook;
  private readonly gwh: GivenGwh;
  private readonly loadRecords = new Map<string, { month: Month }[]>();

  /** @throws Refusal where the history is too short to forecast from, or the options do not fit it. */
  constructor(
    readonly real: SettledHistory,
    { through, gwh = new Map() }: ForecastOptions = {},
  ) {
    this.gwh = gwh;
    this.models = new ModelMonths(real.history);
    this.months = monthsAhead(real.history, through, gwh);
    this.record = this.wholeMonthsOf(SOURCE).map(({ month }) => ({
      month,
      meanW: meanOf(generatedW(this.models.measured(SOURCE, month))),
    }));
    if (this.record.length === 0) throw new Refusal(message('forecast-needs-a-month'), 'conflict');
    this.checkGwh();
    this.prices = pricesAhead(this.models);
  }

  /** What any forecast of these months takes for granted. */
  get assumptions(): Message[] {
    return assumptionsOf(this.real.history, this.months, this.record, this.gwh);
  }

  /** Why this one deserves less trust than that. */
  get warnings(): Message[] {
    return warningsOf(this.real.history, this.months, this.record, this.gwh);
  }

  /** The months to come. They open with the real bank. @throws Refusal for a load that has no whole month on record. */
  ahead(flow: Flow, through = this.months.at(-1)!): History {
    const { contract, readings: past, provisionalFrom } = this.real.history;
    const months = monthRange(this.months[0]!, through);
    const byMonth = new Map(months.map((month) => [month, this.readingsIn(month, flow)]));
    return {
      contract,
      months,
      readings: {
        standing: (meter, span) =>
          (byMonth.get(contract.clock.monthAt(span.fromMs)) ?? past).standing(meter, span),
      },
      prices: this.prices,
      opening: this.real.closings.at(-1)!,
      agreed: new Map(),
      // The lots of an open month may have no published price yet.
      provisionalFrom,
    };
  }

  /** The real months, and then those to come. */
  continued(flow: Flow): History {
    const { months, opening, agreed } = this.real.history;
    return { ...this.ahead(flow), months: [...months, ...this.months], opening, agreed };
  }

  private readingsIn(month: Month, flow: Flow): MeterReadings {
    const { contract } = this.real.history;
    const models = new Map<string, Month>();
    for (const { point, range } of dueRangesOf(timelineOf(contract, month)).slice(1)) {
      const record = this.wholeMonthsOf(point.id);
      const model = ofCalendarMonth(record, month).at(-1) ?? record.at(-1);
      if (model) models.set(point.id, model.month);
      else if (point.meter !== undefined && lengthOf(range) > 0)
        throw new Refusal(message('forecast-load-unknown', { load: point.id, month }), 'conflict');
    }
    let source: PointPower | undefined;
    return readingsGiving(contract, month, (point) => {
      if (keyOf(point) === SOURCE) return (source ??= this.sourceIn(month, flow));
      if (models.has(point.id)) return this.models.powerIn(month, point.id, models.get(point.id)!);
      throw new Refusal(message('forecast-load-unknown', { load: point.id, month }), 'conflict');
    });
  }

  private sourceIn(month: Month, flow: Flow): PointPower {
    const expected = expectedGeneration(this.record, month, flow);
    const gwh = this.gwh.get(month)?.[flow];
    const meanW = gwh ? (gwh.toNumber() * WATT_HOURS_PER_GWH) / this.hoursIn(month) : expected.meanW;
    return atMeanPower(this.models.powerIn(month, SOURCE, expected.model), meanW, this.capacityWIn(month));
  }

  private checkGwh(): void {
    const faults = new Faults();
    const [from, through] = [this.months[0]!, this.months.at(-1)!];
    for (const [month, { wet }] of this.gwh) {
      const most = (this.capacityWIn(month) * this.hoursIn(month)) / WATT_HOURS_PER_GWH;
      if (month < from || month > through)
        faults.add('gwh', message('gwh-outside-forecast', { month, from, through }));
      else if (wet.gt(most))
        faults.add(
          'gwh',
          message('gwh-above-capacity', { month, gwh: wet.toString(), most: most.toFixed(3) }),
        );
    }
    faults.throwIfAny();
  }

  private wholeMonthsOf(key: string): { month: Month }[] {
    return remembered(this.loadRecords, key, () =>
      this.real.history.months
        .filter((month) => this.models.coverage(key, month) === 'whole')
        .map((month) => ({ month })),
    );
  }

  private capacityWIn(month: Month): number {
    return wattsOf(this.real.history.contract.termsIn(month).source.capacityKw);
  }

  private hoursIn(month: Month): number {
    const { fromMs, toMs } = this.real.history.contract.clock.spanOf(month);
    return (toMs - fromMs) / HOUR_MS;
  }
}

function monthsAhead({ contract, months }: History, through: Month | undefined, gwh: GivenGwh): Month[] {
  const { lastMonth } = contract;
  const from = addMonths(months.at(-1)!, 1);
  if (lastMonth !== undefined && lastMonth < from)
    throw new Refusal(message('forecast-after-the-end', { lastMonth }), 'conflict');
  const asked = through ?? [yearEndOf(contract.termsIn(from), from), ...gwh.keys()].sort().at(-1)!;
  const last = lastMonth !== undefined && lastMonth < asked ? lastMonth : asked;
  const furthest = addMonths(from, MAX_FORECAST_MONTHS - 1);
  if (last < from || last > furthest)
    throw new Refusal(at('through', message('forecast-out-of-reach', { month: asked, from, furthest })));
  return monthRange(from, last);
}
