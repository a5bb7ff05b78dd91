import { lengthOf, type Month } from '@porteo/kernel';
import { message, type SentenceList, sentenceList } from '@porteo/messages';
import { escalatorFor } from '../charges/escalate';
import { marketMonthOf } from '../charges/market';
import { stampCharges } from '../charges/stamp';
import type { Timeline } from '../intervals/timeline';
import { type PriceBook, Prices } from '../prices/prices';
import { type Charge, type Line, linesOf } from '../statement/lines';
import { doubtsOf, type QuantityDoubt } from './doubts';
import type { MatchedStatement } from './match';
import { type BilledLoad, billedLoadOf, isBilled } from './supplied-load';

export interface Audit extends SentenceList<'notes'> {
  month: Month;
  doubts: QuantityDoubt[];
  /** What CFE's own quantities come to. */
  lines: Line[];
}

/** What private agreements charge on top of the same quantities. */
export type AuditAddendum = (timeline: Timeline, loads: readonly BilledLoad[], prices: Prices) => Charge[];

/**
 * Checks CFE's statement against itself and the calendar, and prices it as a settlement would. It needs no readings.
 * @throws Refusal naming the prices that are missing.
 */
export function auditStatement(
  timeline: Timeline,
  theirs: MatchedStatement,
  book: PriceBook,
  addendum?: AuditAddendum,
): Audit {
  const { contract, terms, month } = timeline;
  const prices = new Prices(book, terms.clock);
  const loads = [...terms.loads, undefined].flatMap((load) => {
    const { id } = load ?? terms.source;
    const rows = theirs.loads.get(id);
    return rows && lengthOf(timeline.service) > 0 && isBilled(timeline, id, rows)
      ? [billedLoadOf(timeline, prices, { load, rows })]
      : [];
  });
  const isStamp = terms.convenio.kind === 'stamp';
  const stamps =
    isStamp && loads.length > 0
      ? marketMonthOf(contract, month).remainderOf(() =>
          stampCharges(timeline, loads, escalatorFor(month, prices)),
        )
      : [];
  const lines = [
    ...linesOf([...stamps, ...loads.flatMap(({ charges }) => charges)], terms),
    ...linesOf(addendum?.(timeline, loads, prices) ?? [], terms),
  ];
  prices.throwIfMissing();

  const notes = [
    ...theirs.notes,
    ...(isStamp ? [] : [message('cfe-convenio-not-priced', { kind: terms.convenio.kind })]),
    ...(terms.interpretations.demandCapEnergy === 'before-compensation'
      ? [message('cfe-cap-energy-unknown')]
      : []),
  ];
  return { month, doubts: doubtsOf(timeline, theirs), lines, ...sentenceList('notes', notes) };
}
