import { daysInMonth, type Decimal, groupBy, INTERVALS_PER_HOUR, kwhText, sum } from '@porteo/kernel';
import type { CompensatedLoad } from '../bank/run-month';
import { PERIODS } from '../calendar/periods';
import type { Load, Terms } from '../contract/terms';
import { intervalsByPeriod, scheduleOf } from '../intervals/schedule';
import type { Timeline } from '../intervals/timeline';
import { LAW } from '../law/parameters';
import { Figure } from '../statement/figure';
import type { Charge } from '../statement/lines';
import type { TransportRow } from '../statement/statement';
import { availableIntervals } from './available-hours';
import type { Escalate } from './escalate';
import type { Scale } from './plant-factor';

/** Past this many loads, a formula that named each would be of no use to a reader. */
const MAX_LOADS_IN_FORMULA = 500;

export interface BilledTransport {
  etpr: Figure;
  /** Where ETPR is given as a sum over it. */
  table?: TransportRow[];
}

interface Transported {
  load: Load;
  transportedKwh: Decimal;
  intervals: number;
}

/**
 * ETPR. Convenio OCTAVA: each substation's loads, or each load that names none, pay for at least
 * 25 % of the capacity that they hold.
 */
export function billedTransport(timeline: Timeline, loads: readonly CompensatedLoad[]): BilledTransport {
  const paying = loads.flatMap(({ load, transportedKwh }): Transported[] =>
    load && paysTransport(timeline.terms, load)
      ? [{ load, transportedKwh, intervals: availableIntervals(timeline, load) }]
      : [],
  );
  const groups = [...groupBy(paying, ({ load }) => load.substation ?? load).values()];
  const billed = groups.map(billedFor);
  // Interpretation `transportOfLocalLoad`.
  const local = loads.filter(({ load }) => !load && timeline.terms.interpretations.transportOfLocalLoad);
  const terms = [
    ...billed,
    ...local.map(({ point, transportedKwh }) =>
      Figure.given(`transportedKwh[${point.id}]`, transportedKwh, 'kWh'),
    ),
  ];
  if (paying.length <= MAX_LOADS_IN_FORMULA) return { etpr: Figure.sum(terms).as('ETPR', 'kWh') };

  const table = [
    ...groups.flatMap((group, place) => rowsOf(group, billed[place]!.value)),
    ...local.map(({ point, transportedKwh }) => ({
      point: point.id,
      transportedKwh: kwhText(transportedKwh),
      billedKwh: kwhText(transportedKwh),
    })),
  ];
  const total = Figure.given('sumOfTransport[billedKwh]', sum(terms.map(({ value }) => value)), 'kWh');
  return { etpr: total.as('ETPR', 'kWh'), table };
}

function billedFor(group: readonly Transported[]): Figure {
  const transported = group.map(({ load, transportedKwh }) =>
    Figure.given(`transportedKwh[${load.id}]`, transportedKwh, 'kWh'),
  );
  const capacity = group.map(({ load, intervals }) =>
    Figure.given(`capacityKw[${load.id}]`, load.capacityKw, 'kW').times(
      Figure.given(`intervals[${load.id}]`, intervals).div(INTERVALS_PER_HOUR),
    ),
  );
  return Figure.max(
    Figure.sum(transported),
    Figure.constant(LAW.MINIMUM_USE_SHARE.value).times(Figure.sum(capacity)).round(3),
  );
}

function rowsOf(group: readonly Transported[], billedKwh: Decimal): TransportRow[] {
  return group.map(({ load: { id, substation, capacityKw }, transportedKwh, intervals }, place) => ({
    point: id,
    ...(substation !== undefined && { substation }),
    capacityKw: capacityKw.toString(),
    intervals,
    transportedKwh: kwhText(transportedKwh),
    ...(place === 0 && { billedKwh: kwhText(billedKwh) }),
  }));
}

/** Interpretation `transportBelow69kV`. */
function paysTransport({ interpretations }: Terms, { distribution }: Load): boolean {
  return interpretations.transportBelow69kV || !distribution;
}

/** Convenio SEXTA. */
export function transmissionCharges(
  timeline: Timeline,
  etpr: Figure,
  escalate: Escalate,
  byPlantFactor: Scale,
): Charge[] {
  const { convenio, loads } = timeline.terms;
  const withFco = (figure: Figure): Figure =>
    convenio.kind.endsWith('2') ? Figure.given('fco', convenio.fco!).times(figure) : figure;
  const perLoad = Figure.given('adminChargePerLoad', convenio.adminChargePerLoad!, 'MXN');
  const cfac: Charge = { code: 'CFAC', figure: perLoad.times(Figure.given('loads', loads.length)) };

  if (convenio.kind.startsWith('M')) {
    return [cfac, { code: 'CMIN', figure: withFco(escalate('m', convenio.m!, 'MXN/kWh')).times(etpr) }];
  }
  const cfur: Charge = { code: 'CFUR', figure: byPlantFactor(withFco(escalate('cfur', convenio.cfur!))) };
  const paying = loads.filter((load) => paysTransport(timeline.terms, load));
  if (convenio.losses === 'in-kind' || paying.length === 0) return [cfac, cfur];
  return [cfac, cfur, { code: 'CVUR', figure: variableCharge(timeline, etpr, paying) }];
}

/** Met. 3.27: the losses that the study found, in proportion to the use that was made of the service. */
function variableCharge({ terms, month }: Timeline, etpr: Figure, paying: readonly Load[]): Figure {
  const capacityKw = Figure.given('totalCapacityKw', sum(paying.map((load) => load.capacityKw)), 'kW');
  const loadFactor = etpr.div(
    Figure.constant(24)
      .times(Figure.given('days', daysInMonth(month)))
      .times(capacityKw),
  );
  if (terms.convenio.cvur) return loadFactor.as('FC').times(Figure.given('cvur', terms.convenio.cvur, 'MXN'));
  const intervals = intervalsByPeriod(scheduleOf(terms, month));
  const losses = PERIODS.flatMap((period) => {
    const agreed = terms.convenio.variable![period];
    if (!agreed || intervals[period] === 0) return [];
    const hours = Figure.given(`periodIntervals[${period}]`, intervals[period]).div(INTERVALS_PER_HOUR);
    const price = Figure.given(`price[${period}]`, agreed.price, 'MXN/kWh');
    return [price.times(Figure.given(`lossKw[${period}]`, agreed.lossKw, 'kW')).times(hours)];
  });
  return loadFactor.as('FC').times(Figure.sum(losses));
}
