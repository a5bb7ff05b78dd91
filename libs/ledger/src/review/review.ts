import { Decimal, type Month } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { type Balances, type Contract, firstOpening, needsOf, type PriceBook } from '@porteo/regulation';
import { documentsOf } from '../accounts/document-balances';
import { documentsOfPayer } from '../billing/closed-month';
import type { Settlement } from '../billing/decide';
import type { Replay } from '../billing/replay';
import { type ClosedMonth, closedMonth, isBilledElsewhere, type LedgerState } from '../billing/state';
import { billsOfStatement } from '../billing/statement-bills';
import { dataQualityOf } from '../meters/quality';
import { pricesAsRecorded } from '../prices/as-recorded';
import { readingsStream } from '../readings/events';
import { monthReadings } from '../readings/state';
import type { Journal } from '../streams/journal';
import type { MonthUnderReview } from './month-under-review';
import { type PriceScope, priceWarnings, withNeighbours } from './price-warnings';
import { readingWarnings } from './reading-warnings';
import {
  adjustmentWarnings,
  grossOf,
  MONTHS_COMPARED,
  type Subtotals,
  subtotalsOf,
  totalWarnings,
} from './total-warnings';
import { type StoredWarning, warning } from './warning';

const MAX_WARNINGS = 100;

interface Sources {
  journal: Journal;
  replay: Replay;
}

/**
 * What deserves a look in some settlements, with the most pesos first. Of a closed month it reports only what has
 * changed since, so that what was let through once does not stop every later correction.
 */
export async function warningsOf(
  sources: Sources,
  contract: Contract,
  ledger: LedgerState,
  settlements: readonly Settlement[],
): Promise<StoredWarning[]> {
  const closings = new Map<Month, { closing: Balances }>(
    ledger.months.map((closed) => [closed.month, closed]),
  );
  const billed = new Map<Month, Pick<Subtotals, 'get'>>(
    ledger.months
      .slice(-MONTHS_COMPARED)
      .map((closed) => [
        closed.month,
        { get: (payer): Decimal | undefined => subtotalsOf(documentsOfPayer(closed, payer)).get(payer) },
      ]),
  );
  const warnings: StoredWarning[] = [];
  for (const { statement, basis, closing, isAsRecorded } of settlements) {
    const { month } = statement;
    const opening = [...closings].findLast(([other]) => other < month)?.[1].closing ?? firstOpening(contract);
    closings.set(month, { closing });
    if (isAsRecorded || isBilledElsewhere(contract, month)) continue;

    const closed = closedMonth(ledger, month);
    const now = subtotalsOf(billsOfStatement(statement, contract));
    warnings.push(...(await inputWarnings(sources, { contract, month, statement, basis, opening }, closed)));
    if (closed) warnings.push(...adjustmentWarnings(month, now, subtotalsOf(documentsOf(closed))));
    else warnings.push(...totalWarnings(month, now, [...billed.values()].slice(-MONTHS_COMPARED)));
    if (!closed || billed.has(month)) billed.set(month, now);

    const reopened = !closed && ledger.reopened[month];
    if (reopened) {
      const what = message('month-was-reopened', {
        month,
        reason: reopened.reason,
        version: reopened.versions.length,
      });
      warnings.push(warning('reopened', month, grossOf(now), what));
    }
  }
  return shortened(warnings.sort((a, b) => new Decimal(b.atStake).cmp(a.atStake)));
}

async function inputWarnings(
  { journal, replay }: Sources,
  settled: Omit<MonthUnderReview, 'readings' | 'prices'>,
  closed?: ClosedMonth,
): Promise<StoredWarning[]> {
  const { contract, month, opening } = settled;
  const { findings } = await dataQualityOf(journal, contract, month);
  const { changedAt } = (await journal.load(monthReadings, readingsStream(contract.id, month))).state;
  const recorded = closed && (await pricesAsRecorded(journal, closed));
  const { readings, prices } = await replay.inputs(
    contract,
    withNeighbours(contract, needsOf(contract, month, opening)),
  );
  const reviewed = { ...settled, readings, prices };
  const hasMeter = (meter: string): boolean =>
    !closed || (changedAt.get(meter) ?? 0) > (closed.basis.readings[month] ?? 0);
  return [
    ...readingWarnings(reviewed, findings, hasMeter),
    ...priceWarnings(reviewed, recorded && changedBetween(recorded, prices)),
  ];
}

function changedBetween(before: PriceBook, now: PriceBook): PriceScope {
  return {
    hasCell: ({ valueIn, month, value }) => valueIn(before, month) !== value,
    hasHour: (region, hourMs) => before.ctcp(region, hourMs) !== now.ctcp(region, hourMs),
  };
}

function shortened(warnings: StoredWarning[]): StoredWarning[] {
  const rest = warnings.splice(MAX_WARNINGS);
  if (rest.length === 0) return warnings;
  const { month, atStake } = rest[0]!;
  return [
    ...warnings,
    warning('more', month, new Decimal(atStake), message('more-warnings', { count: rest.length })),
  ];
}
