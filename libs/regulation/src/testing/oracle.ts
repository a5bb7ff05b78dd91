// The intervals and the bank a second time, written to be obvious and not to be fast: one interval after
// another, in BigInt and exact fractions. It shares only the parsed terms and the calendar with the real code.
import type { Reading } from '@porteo/metering';
import { type Period, PERIODS } from '../calendar/periods';
import type { Contract } from '../contract/contract';
import type { Load, Point, Terms } from '../contract/terms';
import { scheduleOf } from '../intervals/schedule';
import type { PriceBook } from '../prices/prices';
import { exact, type Fraction, least, total } from './fraction';

const STEP_MS = 300_000;
const NONE = exact(0);
const min = (a: bigint, b: bigint) => (a < b ? a : b);
const positive = (a: bigint) => (a > 0n ? a : 0n);
const add = (values: bigint[]) => values.reduce((a, b) => a + b, 0n);
const wattsOf = (kw: { toFixed(): string }) => exact(kw).times(1000).round().n;

type Meter = (point: Point, ms: number) => { watts: bigint; received: bigint };
type Lot = { month: string; period: Period; kwh: Fraction; carried: boolean };
type Energy = (name: string, period?: Period) => Fraction;

function meterOf(readings: Reading[]): Meter {
  const byStart = new Map<string, Reading>();
  for (const reading of readings) {
    for (let i = 0; i < reading.minutes / 5; i++)
      byStart.set(`${reading.meter} ${reading.startMs + i * STEP_MS}`, reading);
  }
  return (point, ms) => {
    const { microKwh, microKwhReceived, minutes } = byStart.get(`${point.meter} ${ms}`)!;
    const watts = (micro: number) =>
      micro ? exact(micro).div(1_000_000).times(point.meterFactor).times(60_000).div(minutes).round().n : 0n;
    return { watts: watts(microKwh), received: watts(microKwhReceived) };
  };
}

function lambdaOf({ convenio }: Terms, load?: Load) {
  if (!load || convenio.losses === 'paid') return NONE;
  const percent = exact(load.distribution?.lossPercent ?? 0);
  return exact(convenio.inKindPercent!)
    .div(100)
    .plus(percent.div(exact(100).minus(percent)))
    .round(6);
}

/** Every quantity of one interval in service, in watts. */
function interval(contract: Contract, terms: Terms, lambdas: Fraction[], meter: Meter, ms: number) {
  const net = (at: number) => meter(terms.source, at).watts - meter(terms.source, at).received;
  const commitment = (load: Load, at: number) =>
    at < terms.clock.startOfDay(terms.normalOperationDate)
      ? 0n
      : min(meter(load, at).watts, wattsOf(load.capacityKw));
  const active = (kind: string): any =>
    contract.notices.find((n) => n.kind === kind && n.fromMs <= ms && ms < n.toMs);
  const before = (notice: any): number => {
    const earlier = contract.notices.find((n) => n.kind === notice.kind && n.toMs === notice.fromMs);
    return earlier ? before(earlier) : notice.fromMs - STEP_MS;
  };
  const gross = (watts: bigint, i: number) => lambdas[i].plus(1).times(watts).round().n;

  const measured = positive(net(ms));
  const c = terms.loads.map((load) => commitment(load, ms));
  const need = add(c.map(gross));
  const [requested, undeliverable, frequency] = ['requested', 'undeliverable', 'frequency'].map(active);
  const blocked = active('unreceivable') ?? frequency;
  const eem3 = blocked ? positive(min(positive(net(before(blocked))), need) - measured) : 0n;

  const p = [...c];
  let deficit = positive(need - measured - eem3);
  for (const pass of ['to the limit', 'to zero']) {
    terms.loads.forEach((load, i) => {
      if (deficit === 0n) return;
      const floor = pass === 'to zero' ? 0n : min(c[i], wattsOf(load.firstLimitKw));
      const room = gross(p[i], i) - gross(floor, i);
      if (deficit >= room) [p[i], deficit] = [floor, deficit - room];
      else
        [p[i], deficit] = [
          exact(gross(p[i], i) - deficit)
            .div(lambdas[i].plus(1))
            .round().n,
          0n,
        ];
    });
  }
  const surplus = positive(measured + eem3 - need);
  const eem1 = requested ? min(surplus, requested.kw ? wattsOf(requested.kw) : surplus) : 0n;
  let eem2 = 0n;
  if (undeliverable?.sell) {
    const lost = terms.loads.map((load, i) =>
      undeliverable.loads.length === 0 || undeliverable.loads.includes(load.id)
        ? positive(commitment(load, before(undeliverable)) - c[i])
        : 0n,
    );
    eem2 = min(surplus - eem1, add(lost));
  }
  if (frequency?.sell)
    eem2 += min(surplus - eem1 - eem2, positive(measured - positive(net(before(frequency)))));

  return {
    source: {
      delivered: measured,
      sobrante: surplus - eem1 - eem2,
      losses: measured + eem3 - surplus - add(p),
      eem1,
      eem2,
      eem3,
      owed: blocked?.settle === 'return' ? eem3 : 0n,
      [`faltante ${terms.source.id}`]: positive(-net(ms)),
    },
    loads: terms.loads.map((load, i) => ({
      [`wheeled ${load.id}`]: p[i],
      [`faltante ${load.id}`]: c[i] - p[i],
      [`complementaria ${load.id}`]: meter(load, ms).watts - c[i],
    })),
  };
}

/** `changes` are the instants at which a reading or a notice starts or ends. Between them, intervals are alike. */
function energiesOf(contract: Contract, month: string, meter: Meter, changes: Set<number>): Energy {
  const terms = contract.termsIn(month);
  const lambdas = terms.loads.map((load) => lambdaOf(terms, load));
  const periods = [undefined, ...terms.loads].map((load) =>
    scheduleOf(terms, month, load).flatMap(({ period, from, to }) => Array<Period>(to - from).fill(period)),
  );
  let points: [string, bigint][][] = [];
  const sums = new Map<string, bigint>();
  const { fromMs, toMs } = terms.clock.spanOf(month);
  for (
    let ms = Math.max(fromMs, terms.clock.startOfDay(terms.normalOperationDate));
    ms < toMs;
    ms += STEP_MS
  ) {
    if (changes.has(ms)) {
      const { source, loads } = interval(contract, terms, lambdas, meter, ms);
      points = [source, ...loads].map((quantities) =>
        Object.entries(quantities).filter(([, watts]) => watts !== 0n),
      );
    }
    points.forEach((quantities, point) => {
      for (const [name, watts] of quantities) {
        const key = `${name} ${periods[point][(ms - fromMs) / STEP_MS]}`;
        sums.set(key, (sums.get(key) ?? 0n) + watts);
      }
    });
  }
  return (name, period) =>
    exact(add((period ? [period] : PERIODS).map((each) => sums.get(`${name} ${each}`) ?? 0n)))
      .div(12_000)
      .round(3);
}

function compensate(contract: Contract, prices: PriceBook, month: string, lots: Lot[], energy: Energy) {
  const terms = contract.termsIn(month);
  const ce = (period: Period, at: string) => {
    const { tariff, region } = contract.termsIn(at).source;
    const row = prices.tariff(at, { HS: 'HSL', HT: 'HTL' }[tariff] ?? tariff, region)!;
    return exact(row[period] ?? row.intermedio!);
  };
  const points = [...terms.loads.map(({ id }) => id), terms.source.id];
  const paid = new Map<string, Fraction>();
  const step = (id: string, period: Period, lot?: Lot) => {
    const already = paid.get(`${id} ${period}`) ?? NONE;
    const need = energy(`faltante ${id}`, period).minus(already);
    if (!lot || !NONE.lt(lot.kwh) || !NONE.lt(need)) return;
    const lambda = lambdaOf(
      terms,
      terms.loads.find((load) => load.id === id),
    );
    const r = ce(lot.period, lot.month).div(ce(period, month).times(lambda.plus(1)));
    const can = lot.kwh.times(r).round(3);
    paid.set(`${id} ${period}`, already.plus(least(can, need)));
    lot.kwh = need.lt(can) ? lot.kwh.minus(least(lot.kwh, need.div(r).round(3))) : NONE;
  };
  for (const lotMonth of new Set([month, ...lots.map((lot) => lot.month).sort()])) {
    const lotOf = (period: Period) => lots.find((lot) => lot.month === lotMonth && lot.period === period);
    const turns = [...new Set([...terms.bank.order.filter((id) => points.includes(id)), ...points])];
    if (terms.interpretations.compensationOrder === 'by-period') {
      const upwards = ['base', 'intermedio', 'semipunta', 'punta'] as const;
      for (const period of upwards) for (const id of turns) step(id, period, lotOf(period));
      for (const period of upwards)
        for (const id of turns)
          for (const other of upwards) if (other !== period) step(id, period, lotOf(other));
      continue;
    }
    for (const id of turns) {
      for (const period of PERIODS) step(id, period, lotOf(period));
      for (const period of PERIODS) {
        for (const other of PERIODS) if (other !== period) step(id, period, lotOf(other));
      }
    }
  }
  return (id: string, period: Period) => paid.get(`${id} ${period}`) ?? NONE;
}

const inOrder = (lots: Lot[], months: string[]) =>
  months.flatMap((month) =>
    PERIODS.flatMap((period) => lots.filter((lot) => lot.month === month && lot.period === period)),
  );

const print = (of: (period: Period) => Fraction) =>
  Object.fromEntries(
    PERIODS.filter((period) => of(period).n !== 0n).map((period) => [period, of(period).text(3)]),
  );

/** The energies and the bank of each of `months`, shaped as the statement has them. */
export function oracle(contract: Contract, months: string[], readings: Reading[], prices: PriceBook) {
  const meter = meterOf(readings);
  const changes = new Set([
    ...readings.map(({ startMs }) => startMs),
    ...contract.notices.flatMap((n) => [n.fromMs, n.toMs]),
  ]);
  const { opening } = contract.termsIn(months[0]);
  const lots: Lot[] = (opening?.lots ?? []).map((lot) => ({ ...lot, kwh: exact(lot.kwh) }));
  const owed = Object.fromEntries(PERIODS.map((period) => [period, exact(opening?.owedKwh[period] ?? 0)]));
  let delivered = exact(opening?.deliveredKwh ?? 0);

  return months.map((month) => {
    const terms = contract.termsIn(month);
    const energy = energiesOf(contract, month, meter, changes);
    delivered = delivered.plus(total(PERIODS.map((period) => energy('delivered', period))));
    for (const period of PERIODS) {
      const due = owed[period].plus(energy('owed', period));
      const repaid = least(due, energy('sobrante', period));
      lots.push({ month, period, kwh: energy('sobrante', period).minus(repaid), carried: false });
      owed[period] = due.minus(repaid);
    }
    const compensated = compensate(contract, prices, month, lots, energy);

    const oldestFirst = [...new Set(lots.map((lot) => lot.month))].sort();
    let [sold, lapsed] = [NONE, NONE];
    for (const sale of contract.notices) {
      if (sale.kind !== 'sale' || sale.month !== month) continue;
      let left = exact(sale.kwh ?? 1e15);
      for (const lot of inOrder(lots, oldestFirst)) {
        if (lot.carried || !(sale.periods ?? PERIODS).includes(lot.period)) continue;
        const kwh = least(left, lot.kwh);
        [left, sold, lot.kwh] = [left.minus(kwh), sold.plus(kwh), lot.kwh.minus(kwh)];
      }
    }
    const isLast = month === terms.lastMonth;
    if (isLast || (Number(month.slice(5)) % 12) + 1 === Number(terms.bank.yearStart.slice(5))) {
      let room = isLast ? NONE : least(exact(terms.bank.carryOverKwh), delivered.div(20).round(3));
      const newestFirst = inOrder(lots, oldestFirst.toReversed());
      for (const lot of [true, false].flatMap((carried) =>
        newestFirst.filter((each) => each.carried === carried),
      )) {
        const kept = least(room, lot.kwh);
        if (lot.carried) lapsed = lapsed.plus(lot.kwh.minus(kept));
        else sold = sold.plus(lot.kwh.minus(kept));
        [room, lot.kwh, lot.carried] = [room.minus(kept), kept, true];
      }
      delivered = NONE;
      for (const period of PERIODS) owed[period] = NONE;
    }

    const of = (name: string) => print((period) => energy(name, period));
    const [requested, undeliverable, unreceivable] = ['eem1', 'eem2', 'eem3'].map((name) =>
      energy(name).text(3),
    );
    return {
      source: [of('delivered'), of('sobrante'), of('losses'), { requested, undeliverable, unreceivable }],
      loads: [...terms.loads, terms.source].map(({ id }) => [
        ...['wheeled', 'faltante', 'complementaria'].map((name) => of(`${name} ${id}`)),
        print((period) => compensated(id, period)),
      ]),
      bank: {
        lots: inOrder(lots, oldestFirst).flatMap((lot) =>
          lot.kwh.n > 0n ? [{ ...lot, kwh: lot.kwh.text(3) }] : [],
        ),
        soldKwh: sold.text(3),
        lapsedKwh: lapsed.text(3),
        owedKwh: print((period) => owed[period]),
      },
    };
  });
}
