import { addMonths, lengthOf, type Month, monthRange, type Span } from '@porteo/kernel';
import { yearEndOf } from '../bank/sell';
import { indexMonthOf } from '../charges/escalate';
import type { Contract } from '../contract/contract';
import type { NoticeKind } from '../contract/notices';
import { indexedAmountsOf } from '../contract/terms';
import { readingMonthsOf } from '../intervals/measure';
import { timelineOf } from '../intervals/timeline';
import { LOOK_BACK_MONTHS } from '../prices/prices';
import type { Balances } from '../statement/balances';
import { type LineCode, LINE_KINDS, type PriceNeed } from '../statement/lines';
import { NOTICE_KINDS } from './notice-kinds';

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
  const indexed = indexedAmountsOf(terms).flatMap(({ pricesOf }) => pricesOf ?? []);
  const lines: LineCode[] = [
    ...contract
      .noticesOf(Object.keys(NOTICE_KINDS) as NoticeKind[], span)
      .flatMap(({ kind }) => NOTICE_KINDS[kind].lines),
    ...(provisional || yearEndOf(terms, month) === month ? (['PES', 'PEE3'] as const) : []),
    ...(lengthOf(timeline.test) > 0 ? (['PEP'] as const) : []),
  ];
  const needs = new Set<PriceNeed>(lines.flatMap((code) => LINE_KINDS[code].needs));
  const ctcpMonths = needs.has('lot-ctcp') ? [...lotMonths, month] : needs.has('hourly-ctcp') ? [month] : [];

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
