import { type Message, message } from '@porteo/messages';
import type { Alternative } from './alternatives';
import { type Difference, excessOf, totalExcess } from './differences';
import { few } from './few';

// What each cause says. These sentences also go into the letter to CFE, so each states figures and no guess.

const MAX_ORDER_SHOWN = 30;

function moreOrLess(excess: number, unit: string): Message {
  const params = { amount: Math.abs(Math.round(excess)), unit };
  return message(excess < 0 ? 'cfe-less' : 'cfe-more', params);
}

function withCode(differences: readonly Difference[], code: Difference['code']): Difference[] {
  return differences.filter((each) => each.code === code);
}

function periodsOf(differences: readonly Difference[]): string[] {
  return [...new Set(differences.flatMap(({ period }) => period ?? []))];
}

function largestOf(differences: readonly Difference[]): Difference {
  return differences.reduce((a, b) => (Math.abs(excessOf(b)) > Math.abs(excessOf(a)) ? b : a));
}

export function ofCalendar(points: readonly string[], isEnergyShifted: boolean): Message {
  return message(isEnergyShifted ? 'cfe-cause-periods' : 'cfe-cause-hours', { points: few(points) });
}

export function ofSourceMeter(differences: readonly Difference[]): Message {
  const { code } = largestOf(differences);
  const amount = moreOrLess(totalExcess(differences, code), 'kWh');
  return message(code === 'sentKwh' ? 'cfe-cause-sent' : 'cfe-cause-received', { amount });
}

export function ofLoadMeter(point: string, differences: readonly Difference[]): Message {
  const [energies, demands] = [withCode(differences, 'measuredKwh'), withCode(differences, 'demandKw')];
  if (energies.length > 0) {
    const amount = moreOrLess(totalExcess(energies, 'measuredKwh'), 'kWh');
    return message('cfe-cause-measured', { point, amount, periods: periodsOf(energies) });
  }
  if (demands.length === 0)
    return message('cfe-cause-reactive', {
      point,
      amount: moreOrLess(totalExcess(differences, 'kvarh'), 'kvarh'),
    });
  const demand = largestOf(demands);
  return message('cfe-cause-demand', {
    point,
    amount: moreOrLess(excessOf(demand), 'kW'),
    period: demand.period!,
  });
}

export function ofAllocation(points: readonly string[], differences: readonly Difference[]): Message {
  if (points.length > 1) return message('cfe-cause-shared-out', { points: few(points) });
  const own = differences.filter(({ point, code }) => point !== null && code !== 'supplyDemandKw');
  const [normalKwh, transportedKwh] = [
    totalExcess(own, 'normalSupplyKwh'),
    totalExcess(own, 'transportedKwh'),
  ];
  const where = { point: points[0]!, periods: periodsOf(own) };
  const isMoved = Math.abs(normalKwh + transportedKwh) < Math.abs(normalKwh) / 2;
  if (isMoved)
    return message(normalKwh > 0 ? 'cfe-cause-moved-to-normal' : 'cfe-cause-moved-to-transported', {
      ...where,
      kwh: Math.abs(normalKwh),
    });
  const { code } = largestOf(own);
  return message('cfe-cause-one-block', {
    ...where,
    quantity: code,
    amount: moreOrLess(totalExcess(own, code), 'kWh'),
  });
}

export function ofBank(points: readonly string[], differences: readonly Difference[]): Message {
  if (points.length === 0)
    return message('cfe-cause-banked', { amount: moreOrLess(totalExcess(differences, 'bankedKwh'), 'kWh') });
  if (points.length === 1) return ofAllocation(points, differences);
  const excessKwh = totalExcess(differences, 'uncoveredKwh');
  return Math.abs(excessKwh) <= differences.length
    ? message('cfe-cause-other-loads-compensated', { points: few(points) })
    : message('cfe-cause-compensated', { points: few(points), amount: moreOrLess(excessKwh, 'kWh') });
}

export function ofShares(points: readonly string[], differences: readonly Difference[]): Message {
  if (points.length > 1) return message('cfe-cause-shares', { points: few(points) });
  const amount = moreOrLess(excessOf(largestOf(differences)), 'kW');
  return message('cfe-cause-supply-demand', { point: points[0]!, amount, periods: periodsOf(differences) });
}

export function ofTotal(differences: readonly Difference[], leftOut: readonly string[]): Message {
  const amount = moreOrLess(totalExcess(differences, 'totalTransportedKwh'), 'kWh');
  return leftOut.length > 0
    ? message('cfe-cause-left-out', { amount, points: few(leftOut) })
    : message('cfe-cause-total', { amount });
}

export function ofOtherTerms(kind: 'bank' | 'shares', differences: readonly Difference[]): Message {
  const points = [...new Set(differences.flatMap(({ point }) => point ?? []))];
  return kind === 'bank' ? ofBank(points, differences) : ofShares(points, differences);
}

/** For the contract's owner, and not for the letter. */
export function ofAlternatives(alternatives: readonly Alternative[]): Message {
  const terms = alternatives.map(({ term, value }) =>
    Array.isArray(value)
      ? message('cfe-term-list', { term, value: few(value, MAX_ORDER_SHOWN) })
      : message('cfe-term', { term, value: String(value) }),
  );
  return message('cfe-explained-by', { terms });
}
