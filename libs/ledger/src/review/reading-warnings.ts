import { Decimal, INTERVAL_MS, type Span, sum, ZERO } from '@porteo/kernel';
import { message } from '@porteo/messages';
import type { IntervalReadings, MeterFinding, MeterReadings } from '@porteo/metering';
import { findLoad } from '@porteo/regulation';
import { cellsLookedUp } from '../prices/looked-up';
import { type MonthUnderReview, pesosMovedBy } from './month-under-review';
import { ENERGY_CHARGES } from './price-warnings';
import { type StoredWarning, warning } from './warning';

/** A peak also moves the charges for demand, which only a settlement without it shows. */
const PEAKS: readonly MeterFinding['code'][] = ['spike', 'over-capacity'];
const MAX_PEAKS_SETTLED = 10;
/** Among more loads some always have a peak, and those settlements would take ten times what the close does. */
const MAX_LOADS_FOR_PEAKS = 500;
const INTERVAL_MINUTES = INTERVAL_MS / 60_000;

/** The meters' findings and estimates, with the energy in doubt valued at the month's mean price of a kWh. */
export function readingWarnings(
  reviewed: MonthUnderReview,
  allFindings: readonly MeterFinding[],
  hasMeter: (meter: string) => boolean,
): StoredWarning[] {
  const { contract, month, statement, readings } = reviewed;
  const findings = allFindings.filter(({ meter }) => hasMeter(meter));
  const estimated = statement.meters.filter((each) => each.estimatedIntervals > 0 && hasMeter(each.meter));
  if (findings.length + estimated.length === 0) return [];
  const price = meanPriceOfKwh(reviewed);
  const whole = contract.clock.spanOf(month);
  const settlements = contract.termsIn(month).loads.length > MAX_LOADS_FOR_PEAKS ? 0 : MAX_PEAKS_SETTLED;
  const peaks = findings.filter(({ code }) => PEAKS.includes(code)).slice(0, settlements);

  const ofFindings = findings.map((finding) => {
    const { meter, point, intervals } = finding;
    const spans = finding.times.map(({ from, to }) => ({ fromMs: Date.parse(from), toMs: Date.parse(to) }));
    const usual = meanMicroKwh([readings.standing(meter, whole)]);
    const read = meanMicroKwh(spans.map((span) => readings.standing(meter, span)));
    // A dead meter reads nothing, and what it would usually have read is at stake.
    const energy = price
      .times(factorOf(reviewed, finding))
      .times(Math.round((Math.max(read, usual) * intervals) / 1e6));
    const moved =
      peaks.includes(finding) &&
      pesosMovedBy(reviewed, { readings: levelled(readings, meter, spans, usual) });
    return warning(
      'readings',
      month,
      Decimal.max(energy, moved || ZERO),
      message('finding-at-point', { point, finding }),
    );
  });
  const ofEstimates = estimated.map(({ meter, point, estimatedKwh: kwh, estimatedPercent: percent }) =>
    warning(
      'estimates',
      month,
      price.times(kwh),
      message('billed-on-estimates', { meter, point, kwh, percent }),
    ),
  );
  return [...ofFindings, ...ofEstimates];
}

/** Readings are kept as the meter gave them. */
function factorOf({ contract, month }: MonthUnderReview, { point: id, meter }: MeterFinding): Decimal {
  const point = findLoad(contract.termsIn(month), id) ?? contract.termsIn(month).source;
  const span = contract.clock.spanOf(month);
  const terms = [...contract.metersOf(point, span), ...contract.metersOf(point, span, 'backupMeter')];
  return terms.find((term) => term.meter === meter)?.factor ?? point.meterFactor;
}

function meanPriceOfKwh({ basis, prices }: MonthUnderReview): Decimal {
  const charges = cellsLookedUp(basis, prices).filter(({ name }) => ENERGY_CHARGES.includes(name));
  return charges.length > 0 ? sum(charges.map(({ value }) => new Decimal(value))).div(charges.length) : ZERO;
}

/** In an interval that has a reading. */
function meanMicroKwh(parts: readonly IntervalReadings[]): number {
  let count = 0;
  for (const { minutes } of parts) for (let at = 0; at < minutes.length; at++) if (minutes[at]! > 0) count++;
  return count === 0 ? 0 : parts.reduce((total, part) => total + microKwhIn(part), 0) / count;
}

export function microKwhIn({ minutes, microKwh }: IntervalReadings): number {
  let total = 0;
  for (let at = 0; at < minutes.length; at++)
    if (minutes[at]! > 0) total += (microKwh[at]! * INTERVAL_MINUTES) / minutes[at]!;
  return total;
}

/** The same readings, but for one meter's at a steady level in some times. */
function levelled(
  readings: MeterReadings,
  meter: string,
  times: readonly Span[],
  level: number,
): MeterReadings {
  return {
    standing(asked, span): IntervalReadings {
      const stored = readings.standing(asked, span);
      if (asked !== meter) return stored;
      const microKwh = stored.microKwh.map((value, at) => {
        const atMs = span.fromMs + at * INTERVAL_MS;
        const isWithin = times.some(({ fromMs, toMs }) => fromMs <= atMs && atMs < toMs);
        return isWithin ? Math.round((level * stored.minutes[at]!) / INTERVAL_MINUTES) : value;
      });
      return { ...stored, microKwh };
    },
  };
}
