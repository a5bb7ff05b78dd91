import {
  addMonths,
  type Decimal,
  isDocument,
  type IsoDate,
  type Month,
  monthOf,
  monthRange,
} from '@porteo/kernel';
import type { Amendment, Proposal } from '../contract/amendments';
import type { Contract } from '../contract/contract';
import { LAW } from '../law/parameters';

/** What the permisionario declares of its source (XV.5). */
export const DECLARED_FIELDS = ['capacityKw', 'localLoadKw'] as const;
export type DeclaredField = (typeof DECLARED_FIELDS)[number];

/** A declared value, and the demand of a month that went above it. */
export interface Excess {
  field: DeclaredField;
  reachedKw: Decimal;
}

/** XV.5: an increase is notified by the 15th of the month before. */
export function lastDayToDeclare(month: Month): IsoDate {
  return `${addMonths(month, -1)}-${LAW.INCREASE_NOTICE_DAY_OF_MONTH.value}`;
}

export function declares({ terms: { source } }: Amendment, field: DeclaredField): boolean {
  return isDocument(source) && field in source;
}

/** An increase that was notified in good time also speaks for an excess in the months before it begins. */
export function firstMonthTouchedBy(amendment: Amendment): Month {
  const { from, notified } = amendment;
  if (!notified || !DECLARED_FIELDS.some((field) => declares(amendment, field))) return from;
  const next = addMonths(monthOf(notified), 1);
  return next < from ? next : from;
}

/** Whether a value that covers the excess was notified by the 15th of the month before it happened. */
export function wasNotified(contract: Contract, month: Month, { field, reachedKw }: Excess): boolean {
  return contract.amendments.some(
    (amendment) =>
      amendment.from > month &&
      amendment.notified !== undefined &&
      amendment.notified <= lastDayToDeclare(month) &&
      declares(amendment, field) &&
      contract.termsIn(amendment.from).source[field].gte(reachedKw),
  );
}

/**
 * XV.5: raises each value from six months back, not before normal operation, and from the month itself where
 * it was notified. Where an amendment in between sets a lower value again, another one is needed there.
 */
export function raisingAmendments(contract: Contract, month: Month, excesses: readonly Excess[]): Proposal[] {
  const patches = new Map<Month, Record<string, string>>();
  const inOperation = monthOf(contract.termsIn(month).normalOperationDate);
  const backdated = [addMonths(month, -LAW.UNDECLARED_CAPACITY_MONTHS.value), inOperation].sort()[1]!;
  for (const excess of excesses) {
    const { field, reachedKw } = excess;
    const first = wasNotified(contract, month, excess) ? month : backdated;
    for (const from of monthRange(first, month)) {
      const isSet = from === first || contract.amendmentsFrom(from).some((each) => declares(each, field));
      if (isSet && contract.termsIn(from).source[field].lt(reachedKw))
        patches.set(from, { ...patches.get(from), [field]: reachedKw.toString() });
    }
  }
  return [...patches.keys()]
    .sort()
    .map((from) => ({ from, cause: 'undeclared-capacity', terms: { source: patches.get(from) } }));
}
