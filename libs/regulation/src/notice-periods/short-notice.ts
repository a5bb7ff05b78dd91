import type { Amendment } from '../contract/amendments';
import type { Contract } from '../contract/contract';
import type { NoticeOf } from '../contract/notices';
import type { Terms } from '../contract/terms';
import { isDocument } from '../input/document';
import type { Finding } from '../statement/statement';
import {
  addDays,
  addMonths,
  firstDayOf,
  type IsoDate,
  type Month,
  monthNumberOf,
  monthOf,
} from '../time/dates';
import { DECLARED_FIELDS, declares, lastDayToDeclare } from './capacity';

// Calendar days.
const SHARES_DAYS = 10;
const DROP_LOAD_DAYS = 30;
const TEST_PERIOD_DAYS = 20;
const FORCE_MAJEURE_DAYS = 3;
const TERMINATION_MONTHS = 6;

/** Something that one party had to tell the other by a certain day. */
interface Obligation {
  what: string;
  point: string | null;
  clause: string;
  lastDay: IsoDate;
  notified: IsoDate | undefined;
}

/** An amendment, between the terms of the month before and those of its own. */
interface Change {
  amendment: Amendment;
  before: Terms;
  after: Terms;
}

/**
 * What begins in `month` and was notified late. These are findings and never refusals, since the parties may have
 * agreed to them. Only `notified` says when notice was given: the day on which a paper was typed in does not.
 */
export function noticeFindings(contract: Contract, month: Month): Finding[] {
  const { clock } = contract;
  const changes = contract.amendmentsFrom(month).map((amendment) => ({
    amendment,
    before: contract.termsIn(addMonths(month, -1)),
    after: contract.termsIn(month),
  }));
  const span = clock.spanOf(month);
  const obligations = [
    ...testPeriod(contract, month),
    ...changes.flatMap((change) =>
      [shares, droppedLoads, increases, termination].flatMap((rule) => rule(change)),
    ),
    ...contract
      .noticesOf(['force-majeure'], span)
      .filter(({ fromMs }) => fromMs >= span.fromMs)
      .map((notice) => forceMajeure(notice, clock.dateAt(notice.fromMs))),
  ];
  return [...obligations.flatMap(ifLate), ...offQuarter(changes), ...changes.flatMap(inFirstYear)];
}

function ifLate({ what, point, clause, lastDay, notified }: Obligation): Finding[] {
  if (notified === undefined || notified <= lastDay) return [];
  const message = `${what} was notified on ${notified}, and had to be by ${lastDay}.`;
  return [{ code: 'short-notice', point, clause, message, notice: { notified, lastDay } }];
}

function testPeriod(contract: Contract, month: Month): Obligation[] {
  const { testPeriodStart, testPeriodNotified } = contract.termsIn(month);
  if (!testPeriodStart || monthOf(testPeriodStart) !== month) return [];
  // The notice of the first date does not speak for another one.
  const moved = contract.amendments
    .filter(({ from, terms }) => from <= month && 'testPeriodStart' in terms)
    .sort((a, b) => a.from.localeCompare(b.from))
    .at(-1);
  return [
    {
      what: `The test period from ${testPeriodStart}`,
      point: null,
      clause: 'XIV.2',
      lastDay: addDays(testPeriodStart, -TEST_PERIOD_DAYS),
      notified: moved && !('testPeriodNotified' in moved.terms) ? moved.notified : testPeriodNotified,
    },
  ];
}

function setsShares({ amendment: { terms }, before, after }: Change): boolean {
  const earlier = new Map(before.loads.map((load) => [load.id, load.selfSupplyShare]));
  return after.loads.some(({ id, selfSupplyShare }) => {
    const patch = isDocument(terms.loads) ? terms.loads[id] : undefined;
    return isDocument(patch) && 'selfSupplyShare' in patch && !selfSupplyShare.eq(earlier.get(id) ?? 0);
  });
}

/** Until normal operation the shares divide nothing, and may be set at any time. */
function changesShares(change: Change): boolean {
  return change.amendment.from > monthOf(change.after.normalOperationDate) && setsShares(change);
}

function shares(change: Change): Obligation[] {
  const { from, notified } = change.amendment;
  if (!changesShares(change)) return [];
  const lastDay = addDays(firstDayOf(from), -SHARES_DAYS);
  return [
    { what: `The change of shares from ${from}`, point: null, clause: 'Anexo F-H II.4', lastDay, notified },
  ];
}

function offQuarter(changes: readonly Change[]): Finding[] {
  const from = changes.find(changesShares)?.amendment.from;
  if (from === undefined || monthNumberOf(from) % 3 === 1) return [];
  const message = `The shares change from ${from}. They may change only in January, April, July and October.`;
  return [{ code: 'shares-off-quarter', point: null, clause: 'Anexo F-H II.4', message }];
}

function droppedLoads({ amendment: { from, notified, terms }, before, after }: Change): Obligation[] {
  return before.loads
    .filter(({ id }) => isDocument(terms.loads) && terms.loads[id] === null)
    .filter(({ id }) => !after.loads.some((load) => load.id === id))
    .map(({ id }) => ({
      what: `Dropping ${id} from ${from}`,
      point: id,
      clause: 'OCTAVA',
      lastDay: addDays(firstDayOf(from), -DROP_LOAD_DAYS),
      notified,
    }));
}

function increases({ amendment, before, after }: Change): Obligation[] {
  const { from, notified, cause } = amendment;
  if (cause === 'undeclared-capacity') return [];
  return DECLARED_FIELDS.filter(
    (field) => declares(amendment, field) && after.source[field].gt(before.source[field]),
  ).map((field) => ({
    what: `Raising the source's ${field} from ${from}`,
    point: after.source.id,
    clause: 'XV.5',
    lastDay: lastDayToDeclare(from),
    notified,
  }));
}

/** The month with which an amendment ends the contract, if that is sooner than it would have ended. */
function earlyEnd({ amendment, before, after: { lastMonth } }: Change): Month | undefined {
  const isSooner = lastMonth !== undefined && (!before.lastMonth || lastMonth < before.lastMonth);
  return isSooner && 'lastMonth' in amendment.terms ? lastMonth : undefined;
}

function termination(change: Change): Obligation[] {
  const lastMonth = earlyEnd(change);
  if (!lastMonth) return [];
  return [
    {
      what: `Ending the contract with ${lastMonth}`,
      point: null,
      clause: 'CUARTA c',
      lastDay: firstDayOf(addMonths(lastMonth, 1 - TERMINATION_MONTHS)),
      notified: change.amendment.notified,
    },
  ];
}

/** CUARTA c: the permisionario may leave at will only once the contract has been in force for a year. */
function inFirstYear(change: Change): Finding[] {
  const [lastMonth, { signedDate }] = [earlyEnd(change), change.after];
  if (!lastMonth || !signedDate || firstDayOf(addMonths(lastMonth, 1 - 12)) >= signedDate) return [];
  const message = `The contract ends with ${lastMonth}, less than a year after it was signed on ${signedDate}.`;
  return [{ code: 'ended-in-first-year', point: null, clause: 'CUARTA c', message }];
}

function forceMajeure({ loads, notified }: NoticeOf<'force-majeure'>, began: IsoDate): Obligation {
  return {
    what: `The force majeure of ${began}`,
    point: loads.length === 1 ? loads[0]! : null,
    clause: 'VIGÉSIMA',
    lastDay: addDays(began, FORCE_MAJEURE_DAYS),
    notified,
  };
}
