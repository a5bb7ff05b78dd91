import { addMonths, lengthOf, type Month, monthRange, type Span } from '@porteo/kernel';
import { yearEndOf } from '../bank/sell';
import { indexMonthOf } from '../charges/escalate';
import type { Contract } from '../contract/contract';
import { readingMonthsOf } from '../intervals/measure';
import { timelineOf } from '../intervals/timeline';
import { LOOK_BACK_MONTHS } from '../prices/prices';
import type { Balances } from '../statement/balances';

/** All that `settleMonth` may ask for, so that a caller can fetch it first. It may ask for less. */
export interface Needs {
  readings: Month[];
  tariffs: Month[];
  indices: Month[];
  ctcp: (Span & { region: string })[];
}

/** With `provisional`, also what `bankOutlook` and the search for a last known price may ask for. */
export function needsOf(contract: Contract, month: Month, opening: Balances, provisional = false): Needs {
  const timeline = timelineOf(contract, month);
  const { terms, span } = timeline;
  const withLookBack = (months: Month[]): Month[] => [
    ...new Set(
      months.flatMap((each) => monthRange(addMonths(each, provisional ? -LOOK_BACK_MONTHS : 0), each)),
    ),
  ];

  const lotMonths = [...new Set(opening.lots.map((lot) => lot.month))];
  const indexed = [terms.source.adminCharge, terms.convenio.m, terms.convenio.cfur]
    .concat(terms.loads.flatMap(({ distribution }) => [distribution?.fixed, distribution?.om]))
    .flatMap((amount) => amount?.pricesOf ?? []);
  const sells =
    provisional || yearEndOf(terms, month) === month || contract.noticesOf(['sale'], span).length > 0;
  const isHourly =
    lengthOf(timeline.test) > 0 ||
    contract.noticesOf(['undeliverable', 'unreceivable', 'frequency'], span).length > 0;
  const ctcpMonths = sells ? [...lotMonths, month] : isHourly ? [month] : [];

  return {
    readings: readingMonthsOf(timeline),
    tariffs: withLookBack([month, addMonths(month, -12), ...lotMonths]),
    indices: withLookBack([month, ...indexed].map(indexMonthOf)),
    ctcp: ctcpMonths.map((each) => ({
      region: contract.termsIn(each).source.region,
      fromMs: contract.clock.spanOf(withLookBack([each])[0]!).fromMs,
      toMs: contract.clock.spanOf(each).toMs,
    })),
  };
}
