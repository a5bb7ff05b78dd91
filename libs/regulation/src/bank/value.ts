import { at, type Decimal, HOUR_MS, hourOf, INTERVAL_MS, type Month, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import type { Period } from '../calendar/periods';
import { bankTariffOf, rulesOf } from '../calendar/tariffs';
import type { Contract } from '../contract/contract';
import type { Load } from '../contract/terms';
import { scheduleOf } from '../intervals/schedule';
import { LAW } from '../law/parameters';
import type { Prices, TariffKey } from '../prices/prices';
import type { TariffCharge } from '../prices/rows';
import { Figure } from '../statement/figure';

/** What banked energy is worth. A month's prices are those of the source's tariff and region in that month's terms. */
export class Valuation {
  private readonly charges = new Map<string, Decimal>();

  constructor(
    private readonly contract: Contract,
    private readonly prices: Prices,
  ) {}

  /** CE of XV.3 ii.a. */
  energyCharge(period: Period, month: Month): Decimal {
    const { tariff, region } = this.contract.termsIn(month).source;
    return this.chargeOf({ month, tariff: bankTariffOf(tariff), region }, period);
  }

  /** The same from a load's own tariff, as that stands. */
  loadCharge({ tariff, region }: Load, period: Period, month: Month): Decimal {
    return this.chargeOf({ month, tariff, region }, period);
  }

  private chargeOf(key: TariffKey, period: Period): Decimal {
    const name = `${key.month} ${period} ${key.tariff} ${key.region}`;
    let charge = this.charges.get(name);
    if (!charge)
      this.charges.set(name, (charge = this.prices.positiveCharge(key, this.columnOf(key, period))));
    return charge;
  }

  private columnOf(key: TariffKey, period: Period): TariffCharge {
    if (rulesOf(key.tariff).family === 'flat') return this.prices.flatEnergyColumn(key);
    return period === 'semipunta' && !this.prices.chargeIfGiven(key, period) ? 'intermedio' : period;
  }

  /** The mean of the hourly CTCP over a month's intervals: those of one period, or all. */
  meanCtcp(month: Month, period?: Period): Figure {
    const terms = this.contract.termsIn(month);
    const { fromMs } = terms.clock.spanOf(month);
    const intervalsByHour = new Map<number, number>();
    for (const stretch of scheduleOf(terms, month).filter((each) => !period || each.period === period)) {
      const endMs = fromMs + stretch.to * INTERVAL_MS;
      for (let atMs = fromMs + stretch.from * INTERVAL_MS; atMs < endMs; atMs = hourOf(atMs) + HOUR_MS) {
        const hourMs = hourOf(atMs);
        const count = (Math.min(hourMs + HOUR_MS, endMs) - atMs) / INTERVAL_MS;
        intervalsByHour.set(hourMs, (intervalsByHour.get(hourMs) ?? 0) + count);
      }
    }
    const total = this.prices.sumOfCtcp(terms.source.region, intervalsByHour);
    const intervals = [...intervalsByHour.values()].reduce((all, count) => all + count, 0);
    if (intervals === 0) {
      throw new Refusal(
        at('opening.lots', message('lot-has-no-price', { period: period!, month })),
        'conflict',
      );
    }
    const of = period ? `[${month} ${period}]` : `[${month}]`;
    return Figure.given(`sumOfCtcp${of}`, total, 'MXN/kWh')
      .div(Figure.given(`intervals${of}`, intervals))
      .as(`CTCP${of}`, 'MXN/kWh');
  }
}

export interface LotKey {
  month: Month;
  period: Period;
}

/** XV.3 i: what the suministrador pays for energy of these lots. */
export function saleValue(
  parts: readonly (LotKey & { kwh: Decimal })[],
  meanCtcpOf: (lot: LotKey) => Figure,
): Figure {
  const values = parts.map((part) =>
    Figure.given(`soldKwh[${part.month} ${part.period}]`, part.kwh, 'kWh').times(meanCtcpOf(part)),
  );
  return Figure.constant(LAW.SOBRANTE_SALE_SHARE.value).times(Figure.sum(values));
}
