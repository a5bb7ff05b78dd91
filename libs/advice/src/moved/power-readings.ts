import { groupBy, intervalsIn, type Month, rangeOf } from '@porteo/kernel';
import { type MeterReadings, READING_KINDS, ReadingBook } from '@porteo/metering';
import { type Contract, type Point, pointsOf, substitutionsOf } from '@porteo/regulation';
import type { PointPower } from './model-months';

/** Each interval holds the energy of an hour at its power, which keeps the watts exact under a meter's factor up to 1,000. */
const MINUTES = 60;
const MICRO_KWH_PER_WATT = 1000;

/** The readings that a month's meters would give if its points had these powers. */
export function readingsGiving(
  contract: Contract,
  month: Month,
  powerOf: (point: Point) => PointPower,
): MeterReadings {
  const monthSpan = contract.clock.spanOf(month);
  const meters = pointsOf(contract.termsIn(month)).flatMap((point) =>
    contract.metersOf(point, monthSpan).flatMap((term) => {
      const substitutes = substitutionsOf(contract, point, term).flatMap(({ candidates }) => candidates);
      return [...substitutes, term].map((each) => ({ ...each, point }));
    }),
  );
  const byMeter = groupBy(meters, ({ meter }) => meter);
  return {
    standing(meter, span) {
      const term = byMeter
        .get(meter)
        ?.find(({ fromMs, toMs }) => fromMs <= span.fromMs && span.fromMs < toMs);
      if (!term) return new ReadingBook().standing(meter, span);
      const { from, to } = rangeOf(span, monthSpan);
      const scale = MICRO_KWH_PER_WATT / term.factor.toNumber();
      const energies = (watts: Float64Array): Float64Array => {
        const micro = new Float64Array(to - from);
        for (let at = from; at < to; at++) micro[at - from] = Math.round(watts[at]! * scale);
        return micro;
      };
      const { watts, receivedW, vars } = powerOf(term.point);
      return {
        minutes: new Uint8Array(intervalsIn(span)).fill(MINUTES),
        kind: new Uint8Array(intervalsIn(span)).fill(READING_KINDS.indexOf('measured')),
        microKwh: energies(watts),
        microKwhReceived: receivedW && energies(receivedW),
        microKvarh: vars && energies(vars),
      };
    },
  };
}
