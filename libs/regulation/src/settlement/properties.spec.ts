import fc from 'fast-check';
import { HOUR_MS } from '@porteo/kernel';
import { ReadingBook } from '@porteo/metering';
import { bankOutlook } from '../bank/outlook';
import { UNPACKED } from '../intervals/packed';
import type { PriceBook } from '../prices/prices';
import { firstOpening } from '../statement/balances';
import type { Line } from '../statement/lines';
import { evaluate } from '../testing/formula';
import { exact, type Fraction, total } from '../testing/fraction';
import { oracle } from '../testing/oracle';
import { randomCase } from '../testing/random-case';
import { advanceBank } from './advance';
import { type Needs, needsOf } from './needs';
import { settleMonth } from './settle-month';

/** `PORTEO_RANDOM_CASES=200 npx jest properties` looks further. */
const CASES = Number(process.env.PORTEO_RANDOM_CASES ?? 5);
const seeds = fc.sample(fc.noBias(fc.nat()), CASES);

const kwhOf = (byPeriod: object) => total(Object.values(byPeriod));

function workOut({ formula, inputs }: Line): Fraction {
  const valueOf = (name: string): Fraction => {
    const [input, ...twins] = inputs.filter((each) => each.name === name);
    expect(twins).toEqual([]);
    if (!input.formula) return exact(input.value);
    const value = evaluate(input.formula, valueOf);
    expect(value.text(20)).toBe(exact(input.value).text(20));
    return value;
  };
  return evaluate(formula, valueOf);
}

/** A book that has only what `needs` names. */
function only(needs: Needs, prices: PriceBook): PriceBook {
  const within = <T>(isNeeded: boolean, value: T) => {
    if (!isNeeded) throw new Error('A price was asked for that needsOf does not name.');
    return value;
  };
  return {
    tariff: (month, ...rest) => within(needs.tariffs.includes(month), prices.tariff(month, ...rest)),
    indices: (month) => within(needs.indices.includes(month), prices.indices(month)),
    ctcp: (region, ms) =>
      within(
        needs.ctcp.some((span) => span.region === region && span.fromMs <= ms && ms < span.toMs),
        prices.ctcp(region, ms),
      ),
    tariffsOf: () => [],
  };
}

describe.each(seeds)('the random contract of seed %i', (seed) => {
  const { contract, prices, months, last, settle, readingsThrough } = randomCase(seed);
  let readings: ReturnType<typeof readingsThrough>;
  let settled: ReturnType<typeof settle>;
  const openingOf = (index: number) => settled[index - 1]?.closing ?? firstOpening(contract);
  beforeAll(() => {
    readings = readingsThrough(last);
    settled = settle(last, { readings });
  });
  afterAll(() => void ([readings, settled] = [[], []]));

  test('has the same statement and flows where its series are kept packed, as those of a large one are', () => {
    const limit = jest.replaceProperty(UNPACKED, 'maxLoadIntervals', 0);
    const [month] = settle(months[0], { readings });
    limit.restore();
    expect(month.statement).toEqual(settled[0].statement);
    const wheeled = ({ flows }: typeof month) => flows.loads.map(({ wheeledW }) => wheeledW.join());
    expect(wheeled(month)).toEqual(wheeled(settled[0]));
    expect(Object.getOwnPropertyDescriptor(month.flows.loads[0], 'wheeledW')).toHaveProperty('get');
  });

  test('has the energies and the bank that exact fractions give', () => {
    const ours = settled.map(({ statement: { source, loads, bank }, flows }) => {
      const { movements, ...balances } = bank;
      return {
        source: [source.deliveredKwh, source.sobranteKwh, source.lossesKwh, source.emergencyKwh],
        loads: [...flows.loads.map(({ load }) => load.id), 'PI']
          .map((id) => loads[id])
          .map((load) => [load.wheeledKwh, load.faltanteKwh, load.complementariaKwh, load.compensatedKwh]),
        bank: balances,
      };
    });
    expect(ours).toEqual(oracle(contract, months, readings, prices));
  });

  test('conserves energy in each interval, and wheels no load more than it is committed', () => {
    for (const { flows: f } of settled) {
      const faulty = [...f.generatedW.keys()].filter((i) => {
        const parts = [
          ...f.loads.map((load) => load.wheeledW),
          f.lossesW,
          f.sobranteW,
          f.requestedW,
          f.undeliverableW,
        ];
        const rate = Math.max(...f.loads.map((load) => load.lossMicro)) / 1e6;
        return (
          parts.reduce((sum, watts) => sum + watts[i], 0) !== f.generatedW[i] + f.unreceivableW[i] ||
          parts.some((watts) => watts[i] < 0 || !Number.isInteger(watts[i])) ||
          // Losses are the remainder, so they must not hide more than the rate and a watt of rounding for each load.
          f.lossesW[i] > f.wheeledW[i] * rate + (rate > 0 ? f.loads.length : 0) ||
          f.loads.some(
            (load) => load.wheeledW[i] > load.committedW[i] || load.committedW[i] > load.measuredW[i],
          )
        );
      });
      expect(faulty).toEqual([]);
    }
  });

  test('conserves energy in each lot of the bank', () => {
    settled.forEach(({ statement: { month, source, bank, loads } }, index) => {
      const balances = new Map<string, Fraction>();
      const move = (lot: { month: string; period: string }, kwh: string, sign: number) =>
        balances.set(
          lot.month + lot.period,
          exact(kwh)
            .times(sign)
            .plus(balances.get(lot.month + lot.period) ?? 0),
        );
      for (const lot of openingOf(index).lots) move(lot, lot.kwh, 1);
      for (const [period, kwh] of Object.entries(source.sobranteKwh)) move({ month, period }, kwh, 1);
      for (const { kind, lot, kwh } of bank.movements)
        if (kind !== 'deposit' && kind !== 'carry-over') move(lot, kwh, -1);
      for (const lot of bank.lots) move(lot, lot.kwh, -1);
      expect([...balances].filter(([, kwh]) => kwh.n !== 0n)).toEqual([]);

      for (const [id, load] of Object.entries(loads)) {
        const paid = bank.movements.flatMap((each) =>
          each.kind === 'compensation' && each.point === id ? each.compensatedKwh : [],
        );
        expect(total(paid)).toEqual(kwhOf(load.compensatedKwh));
        const supplied = total([load.wheeledKwh, load.compensatedKwh, load.normalSupplyKwh].map(kwhOf));
        // Each of four periods is rounded apart, for each quantity.
        expect(Math.abs(Number(supplied.minus(kwhOf(load.measuredKwh)).text(3)))).toBeLessThanOrEqual(0.008);
      }
    });
  });

  test('gives the same statements whatever the order and the repetition of its readings', () => {
    const twice = [...readings, ...readings.filter((_, i) => i % 3 === 0)];
    const keys = fc.sample(fc.noBias(fc.nat()), { numRuns: twice.length, seed });
    const shuffled = [...twice.keys()].sort((a, b) => keys[a] - keys[b]).map((i) => twice[i]);
    expect(settle(last, { readings: shuffled }).map((each) => each.statement)).toEqual(
      settled.map((each) => each.statement),
    );
  });

  test('prints with each amount, and each ratio of the bank, a formula and inputs that give it', () => {
    for (const { lines, bank } of settled.map(({ statement }) => statement)) {
      expect(lines.length).toBeGreaterThan(5);
      for (const line of lines) {
        expect([line.code, workOut(line).text(2)]).toEqual([line.code, line.amount]);
        const hourly = line.inputs.find(({ name }) => name.startsWith('sumOfHours'));
        if (hourly)
          expect(total(line.hours!.map(({ sumW, ctcp }) => exact(ctcp).times(sumW)))).toEqual(
            exact(hourly.value),
          );
      }
      for (const movement of bank.movements.filter((each) => each.kind === 'compensation')) {
        expect(evaluate(movement.formula, exact).round(12)).toEqual(exact(movement.ratio));
      }
    }
  });

  test.each([0, 1])('has the same running bank in month %i, settled whole or an hour at a time', (index) => {
    const [month, opening] = [months[index], openingOf(index)];
    const { fromMs, toMs } = contract.clock.spanOf(month);
    const book = new ReadingBook();
    let next = 0;
    const receiveUntil = (endMs: number) => {
      while (readings[next].startMs < endMs) book.offer(readings[next++]);
    };
    const inputs = { month, readings: book, prices, provisional: true };
    receiveUntil(fromMs);
    let { sums } = settleMonth(contract, inputs, opening);
    for (let hours = 1; fromMs + hours * HOUR_MS < toMs; hours++) {
      receiveUntil(fromMs + hours * HOUR_MS);
      const advanced = advanceBank(contract, inputs, opening, sums)!;
      sums = advanced.sums;
      if (hours % 170 > 0) continue;
      const whole = settleMonth(contract, inputs, opening);
      const { demands, ...balances } = whole.closing;
      expect(advanced).toEqual({ sums: whole.sums, balances, assumedPrices: [], codedAssumedPrices: [] });
    }
    receiveUntil(toMs);
    expect(advanceBank(contract, inputs, opening, sums)).toBeUndefined();
  });

  test('asks for no more than needsOf names', () => {
    months.forEach((month, index) => {
      const opening = openingOf(index);
      const needs = needsOf(contract, month, opening);
      const book = new ReadingBook();
      const spans = needs.readings.map((each) => contract.clock.spanOf(each));
      for (const reading of readings) {
        if (spans.some(({ fromMs, toMs }) => fromMs <= reading.startMs && reading.startMs < toMs))
          book.offer(reading);
      }
      const { statement } = settleMonth(
        contract,
        { month, readings: book, prices: only(needs, prices) },
        opening,
      );
      expect(statement).toEqual(settled[index].statement);

      // With nothing published, the search for a last known price goes as far back as it ever does.
      const nothing = {
        tariff: () => undefined,
        indices: () => undefined,
        ctcp: () => undefined,
        tariffsOf: () => [],
      };
      const wider = needsOf(contract, month, opening, true);
      const inputs = { month, readings: book, prices: only(wider, nothing), provisional: true };
      expect(() => settleMonth(contract, inputs, opening)).toThrow('is missing');
      expect(bankOutlook(contract, month, settled[index].closing, only(wider, prices)).value).not.toBeNull();
    });
  });
});
