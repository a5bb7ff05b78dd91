import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { addDays, Decimal, INTERVAL_MS, sum } from '@porteo/kernel';
import { describeWithShared, SHARED } from '../../../../test/support/needs';
import { billsOf } from '../billing/bills';
import { PERIODS } from '../calendar/periods';
import { scheduleOf } from '../intervals/schedule';
import { aCase, amounts, startingOn } from '../testing/builder';

/** A load that reads what the bill says, beside a source that gives nothing: all of it is normal supply. */
function settleBill(id: string) {
  const bill = JSON.parse(readFileSync(join(SHARED, 'data/cfe-bills.json'), 'utf8')).find(
    (each: any) => each.id === id,
  );
  const { inputs } = bill;
  // A bill runs from the end of its `from` day.
  const supplyStart = addDays(inputs.from, 1);
  const month = supplyStart.slice(0, 7);
  const load = { supplyStart, lowVoltageMetering: inputs.meteredAtLowVoltage };
  const terms = { ...startingOn(`${month}-01`), loads: { a: load } };

  const { contract } = aCase({ terms });
  const [monthMs, startMs] = [contract.clock.spanOf(month).fromMs, contract.clock.startOfDay(supplyStart)];
  const watts = new Map<number, number>();
  for (const period of PERIODS.filter((name) => name in inputs.kwh)) {
    const instants = scheduleOf(contract.termsIn(month), month)
      .filter((stretch) => stretch.period === period)
      .flatMap(({ from, to }) =>
        Array.from({ length: to - from }, (_, i) => monthMs + (from + i) * INTERVAL_MS),
      )
      .filter((ms) => ms >= startMs);
    // At the period's demand until its energy is used up, and then at 0.
    let left = inputs.kwh[period] * 12_000;
    for (const ms of instants) {
      watts.set(ms, Math.min(left, inputs.kw[period] * 1000));
      left -= watts.get(ms)!;
    }
  }

  const kwh = inputs.kwh.base + inputs.kwh.intermedio + inputs.kwh.punta;
  const kvarh = inputs.kvarh ?? kwh * Math.tan(Math.acos(inputs.powerFactor / 100));
  const statement = aCase({
    terms,
    minutes: 5,
    kw: { a: (_, ms) => (watts.has(ms) ? watts.get(ms)! / 1000 : undefined) },
    kvar: { a: kvarh / (24 * inputs.days) },
    tariff: () => bill.publishedRates,
  }).statement();
  const invoice = billsOf(statement.lines, new Decimal(16)).find(({ payer }) => payer === 'a')!;
  const factor = statement.lines.at(-1)!.inputs.find(({ name }) => name === 'FP')!.value;
  expect(factor).toBe(inputs.powerFactor);
  return { ...bill, statement, lines: amounts(statement), invoice };
}

describeWithShared("CFE's own bills", () => {
  test('a supply that starts in mid-month, with a power factor surcharge, is exact', () => {
    const { printed, derived, statement, lines, invoice } = settleBill('gdmth-bajio-2023-11');
    expect(statement.loads.a.billingDemandKw).toBe(String(derived.capacidadKw));
    expect(lines).toMatchObject({
      'NS_FIXED a': printed.fijo,
      'NS_DEMAND a': derived.capacidad,
      'NS_DISTRIBUTION a': printed.distribucion,
      'NS_POWER_FACTOR a': printed.powerFactor,
    });
    const energia = sum(
      ['ENERGY', 'DEMAND', 'DISTRIBUTION'].map((code) => new Decimal(lines[`NS_${code} a`])),
    );
    expect(energia.toFixed(2)).toBe(printed.energia);
    expect(invoice).toMatchObject({
      subtotal: printed.subtotal,
      vat: printed.iva,
      total: printed.facturacionDelPeriodo,
    });
  });

  test('a load metered at low voltage is one centavo above, since CFE rounds six parts of the energy apart', () => {
    const { inputs, printed, derived, lines, invoice } = settleBill('gdmth-jalisco-2025-12');
    expect(lines).toMatchObject({
      'NS_FIXED a': printed.fijo,
      'NS_DEMAND a': printed.capacidad,
      'NS_DISTRIBUTION a': printed.distribucion,
      'NS_LOW_VOLTAGE a': printed.bajaTension2pct,
      'NS_POWER_FACTOR a': printed.powerFactor,
    });

    const { base, intermedio, punta } = inputs.kwh;
    const byPeriod: Record<string, number> = {
      generacionB: base,
      generacionI: intermedio,
      generacionP: punta,
    };
    const parts = Object.entries<string>(derived.componentRates).map(([name, rate]) => {
      const exact = new Decimal(rate).times(byPeriod[name] ?? base + intermedio + punta);
      expect(exact.toFixed(2)).toBe(printed[name]);
      return exact;
    });
    const roundedApart = sum(parts.map((part) => part.toDecimalPlaces(2)));
    expect(lines['NS_ENERGY a']).toBe(sum(parts).toFixed(2));
    expect(new Decimal(lines['NS_ENERGY a']).minus(roundedApart).toFixed(2)).toBe('0.01');

    expect(new Decimal(invoice.subtotal).minus(printed.subtotal).toFixed(2)).toBe('0.01');
    expect(invoice.vat).toBe(printed.iva);
  });
});
