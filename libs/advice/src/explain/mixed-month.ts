import { addMonths, type Document, intervalsIn, mergePatch, type Month, monthsBetween } from '@porteo/kernel';
import {
  Contract,
  indexMonthOf,
  type Notice,
  parseNotice,
  pointsOf,
  type PriceBook,
  type Statement,
} from '@porteo/regulation';
import { openingOf, type SettledHistory, settleMonthOf } from '../history/history';
import { keyOf, ModelMonths, remembered, SOURCE } from '../moved/model-months';
import { readingsGiving } from '../moved/power-readings';

export const FACTORS = ['generation', 'consumption', 'bank', 'prices', 'terms'] as const;
export type Factor = (typeof FACTORS)[number];

/** The month from which each factor is taken. None is later than the month that is settled. */
export type Mix = Record<Factor, Month>;

/** Settles a month with some of its inputs taken from another. Emergencies, outages and agreed amounts are left out. */
export class MixedMonths {
  private readonly models: ModelMonths;
  private readonly contracts = new Map<string, Contract>();

  constructor(private readonly real: SettledHistory) {
    this.models = new ModelMonths(real.history);
  }

  settle(month: Month, mix: Mix): Statement {
    const key = [month, mix.terms, mix.bank, mix.prices].join();
    const contract = remembered(this.contracts, key, () => this.contractOf(month, mix));
    const readings = readingsGiving(contract, month, (point) => {
      const key = keyOf(point);
      const wanted = key === SOURCE ? mix.generation : mix.consumption;
      // A load that only one of the months has keeps its own readings, so its coming or going is put down to the terms.
      const model = [wanted, mix.terms].find((each) => this.models.coverage(key, each) !== 'none');
      return model
        ? this.models.powerIn(month, key, model)
        : { watts: new Float64Array(intervalsIn(contract.clock.spanOf(month))) };
    });
    const opening = openingOf(this.real, mix.bank);
    const prices = this.pricesOf(month, mix);
    // A mix may ask for a price that neither real month needed, and then takes the last known.
    const history = {
      contract,
      months: [month],
      readings,
      prices,
      opening,
      agreed: new Map(),
      provisionalFrom: month,
    };
    return settleMonthOf(history, month, opening).statement;
  }

  private contractOf(month: Month, mix: Mix): Contract {
    const { contract } = this.real.history;
    const { yearStart } = contract.termsIn(mix.bank).bank;
    const terms = mergePatch(contract.documentIn(mix.terms), {
      // The month's place in the bank year goes with the bank.
      bank: { yearStart: addMonths(yearStart, monthsBetween(mix.bank, month)) },
      source: { meterFactor: null },
      loads: this.loadsPatch(month, mix.terms),
      ...(mix.terms !== month && { lastMonth: null, lastDay: null }),
    });
    const moved = (kind: 'sale' | 'market-charge', from: Month): Notice[] =>
      contract
        .noticesOf([kind], contract.clock.spanOf(from))
        .map(({ document }) => parseNotice({ ...document, month }, contract.clock));
    return Contract.stored(terms, [], contract.inherited).withStoredNotices([
      ...moved('sale', mix.bank),
      ...moved('market-charge', mix.prices),
      ...contract.noticesOf(['late-start']),
    ]);
  }

  /** Keeps the loads that were served in `from`. In a later month none of them has ended. */
  private loadsPatch(month: Month, from: Month): Document {
    const ids = Object.keys(this.real.history.contract.documentIn(from).loads as Document);
    const present = new Set(pointsOf(this.real.history.contract.termsIn(from)).map(keyOf));
    const patchOf = (id: string): Document | null => {
      if (!present.has(id)) return null;
      if (from === month) return { meterFactor: null };
      return this.models.coverage(id, from) === 'none' ? null : { meterFactor: null, supplyEnd: null };
    };
    return Object.fromEntries(ids.map((id) => [id, patchOf(id)]));
  }

  /** Only the month's own prices are swapped. Those of a lot's month go with the bank. */
  private pricesOf(month: Month, mix: Mix): PriceBook {
    const { prices, contract } = this.real.history;
    const { fromMs, toMs } = contract.clock.spanOf(month);
    const choices = [mix.prices, ...Object.values(mix), month];
    const firstOf = <T>(read: (each: Month) => T | undefined): T | undefined =>
      read(choices.find((each) => read(each) !== undefined) ?? month);
    return {
      tariff: (asked, tariff, region) =>
        asked === month
          ? firstOf((each) => prices.tariff(each, tariff, region))
          : prices.tariff(asked, tariff, region),
      indices: (asked) =>
        asked === indexMonthOf(month)
          ? firstOf((each) => prices.indices(indexMonthOf(each)))
          : prices.indices(asked),
      ctcp: (region, hourMs) =>
        hourMs < fromMs || hourMs >= toMs
          ? prices.ctcp(region, hourMs)
          : firstOf((each) => prices.ctcp(region, this.models.hourIn(month, hourMs, each))),
      tariffsOf: (asked) => prices.tariffsOf(asked),
    };
  }
}
