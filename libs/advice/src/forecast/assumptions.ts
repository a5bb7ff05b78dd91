import { addMonths, type Month, monthRange } from '@porteo/kernel';
import { message, type Message } from '@porteo/messages';
import { type Contract, marketMonthOf, MARKET_CHARGE_MISSING } from '@porteo/regulation';
import type { History } from '../history/history';
import { type Generation, ofCalendarMonth, YEARS_FOR_A_RANGE } from './flows';
import type { GivenGwh } from './given-gwh';

/** Beyond this, prices without inflation and loads without growth say little. */
const NEAR_MONTHS = 24;

export function assumptionsOf(
  { contract, prices, months: past }: History,
  months: readonly Month[],
  record: readonly Generation[],
  gwh: GivenGwh,
): Message[] {
  const { tariff, region } = contract.termsIn(months[0]!).source;
  const tariffsOf = monthRange(addMonths(past.at(-1)!, -NEAR_MONTHS), months.at(-1)!).findLast((month) =>
    prices.tariff(month, tariff, region),
  );
  const recorded = { count: record.length, from: record[0]!.month, through: record.at(-1)!.month };
  return [
    ...(gwh.size > 0 ? [message('assumed-given-gwh', { months: [...gwh.keys()].sort() })] : []),
    ...(gwh.size < months.length ? [message('assumed-flows', recorded)] : []),
    message('assumed-loads'),
    message('assumed-prices', { month: tariffsOf ?? past.at(-1)! }),
    message('assumed-terms'),
  ];
}

export function warningsOf(
  { contract }: History,
  months: readonly Month[],
  record: readonly Generation[],
  gwh: GivenGwh,
): Message[] {
  const yearsOf = (month: Month): number => ofCalendarMonth(record, month).length;
  const year = months.slice(0, 12);
  const unseen = year.filter((month) => yearsOf(month) === 0);
  const guessed = months.filter((month) => !gwh.has(month)).map(yearsOf);
  const uncharged = months.filter((month) => lacksMarketCharge(contract, month));
  return [
    unseen.length > 0 && message('forecast-short-history', { count: record.length, months: unseen }),
    guessed.includes(0) && message('forecast-season-unknown'),
    guessed.some((years) => years > 0 && years < YEARS_FOR_A_RANGE) &&
      message('forecast-few-years', { years: YEARS_FOR_A_RANGE }),
    months.length > NEAR_MONTHS && message('forecast-far', { count: months.length }),
    uncharged.length > 0 && message('forecast-lacks-market-charge', { month: uncharged[0]! }),
  ].filter((warning) => warning !== false);
}

function lacksMarketCharge(contract: Contract, month: Month): boolean {
  return marketMonthOf(contract, month).findings.some(({ code }) => code === MARKET_CHARGE_MISSING);
}
