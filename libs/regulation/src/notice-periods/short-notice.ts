import {
  addDays,
  addMonths,
  type Document,
  firstDayOf,
  isDocument,
  type IsoDate,
  type Month,
  monthNumberOf,
  monthOf,
} from '@porteo/kernel';
import { type Message, message } from '@porteo/messages';
import type { Amendment } from '../contract/amendments';
import type { Contract } from '../contract/contract';
import { findLoad } from '../contract/lookup';
import type { NoticeOf } from '../contract/notices';
import type { Load, Terms } from '../contract/terms';
import { lastDayToExtendStart } from '../deadlines/terms';
import { LAW } from '../law/parameters';
import type { Finding } from '../statement/statement';
import { DECLARED_FIELDS, declares, lastDayToDeclare } from './capacity';

/** Something that one party had to tell the other by a certain day. */
interface Obligation {
  what: Message;
  point: string | null;
  clause: string;
  lastDay: IsoDate;
  notified: IsoDate | undefined;
}

/** An amendment, between the terms of the month before and those of its own. */
interface AmendedTerms {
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
    ...startExtension(contract, month),
    ...changes.flatMap((change) =>
      [shares, droppedLoads, endedSupplies, increases, termination].flatMap((rule) => rule(change)),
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
  const late = message('short-notice', { what, notified, lastDay });
  return [{ ...late, point, clause, notice: { notified, lastDay } }];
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
      what: message('the-test-period', { from: testPeriodStart }),
      point: null,
      clause: 'XIV.2',
      lastDay: addDays(testPeriodStart, -LAW.TEST_PERIOD_NOTICE_DAYS.value),
      notified: moved && !('testPeriodNotified' in moved.terms) ? moved.notified : testPeriodNotified,
    },
  ];
}

function startExtension(contract: Contract, month: Month): Obligation[] {
  const { latestTerms: terms } = contract;
  const { committedOperationDate: committed } = terms;
  const extension = contract.noticesOf(['start-extension']).find(({ at }) => monthOf(at) === month);
  if (!extension || !committed) return [];
  const what = message('the-extension-of-the-start', { until: extension.until });
  const lastDay = lastDayToExtendStart(terms, committed);
  return [{ what, point: null, clause: 'CUARTA b', lastDay, notified: extension.notified ?? extension.at }];
}

function setsShares({ amendment: { terms }, before, after }: AmendedTerms): boolean {
  return loadPatchesOf(terms).some(([id, patch]) => {
    const share = isDocument(patch) && 'selfSupplyShare' in patch && findLoad(after, id)?.selfSupplyShare;
    return share && !share.eq(findLoad(before, id)?.selfSupplyShare ?? 0);
  });
}

function loadPatchesOf({ loads }: Document): [id: string, patch: unknown][] {
  return isDocument(loads) ? Object.entries(loads) : [];
}

/** The loads of `terms` that a patch names, by priority. A month may have an amendment for each of thousands. */
function loadsNamedBy(patch: Document, terms: Terms): Load[] {
  const named = loadPatchesOf(patch).flatMap(([id]) => findLoad(terms, id) ?? []);
  return named.sort((a, b) => a.priority - b.priority);
}

/** Until normal operation the shares divide nothing, and may be set at any time. */
function changesShares(change: AmendedTerms): boolean {
  return change.amendment.from > monthOf(change.after.normalOperationDate) && setsShares(change);
}

function shares(change: AmendedTerms): Obligation[] {
  const { from, notified } = change.amendment;
  if (!changesShares(change)) return [];
  const lastDay = addDays(firstDayOf(from), -LAW.SHARES_NOTICE_DAYS.value);
  return [
    {
      what: message('the-change-of-shares', { from }),
      point: null,
      clause: 'Anexo F-H II.4',
      lastDay,
      notified,
    },
  ];
}

function offQuarter(changes: readonly AmendedTerms[]): Finding[] {
  const from = changes.find(changesShares)?.amendment.from;
  if (from === undefined || monthNumberOf(from) % 3 === 1) return [];
  return [{ ...message('shares-off-quarter', { from }), point: null, clause: 'Anexo F-H II.4' }];
}

function droppedLoads({ amendment: { from, notified, terms }, before, after }: AmendedTerms): Obligation[] {
  return loadsNamedBy(terms, before)
    .filter(({ id }) => isDocument(terms.loads) && terms.loads[id] === null)
    .filter(({ id }) => !findLoad(after, id))
    .map(({ id }) => ({
      what: message('the-dropping-of-a-load', { load: id, from }),
      point: id,
      clause: 'OCTAVA',
      lastDay: addDays(firstDayOf(from), -LAW.DROP_LOAD_NOTICE_DAYS.value),
      notified,
    }));
}

function endedSupplies({ amendment: { notified, terms }, after }: AmendedTerms): Obligation[] {
  return loadsNamedBy(terms, after).flatMap(({ id, supplyEnd }) => {
    const patch = isDocument(terms.loads) ? terms.loads[id] : undefined;
    if (!supplyEnd || !isDocument(patch) || !('supplyEnd' in patch)) return [];
    const firstDayWithout = addDays(supplyEnd, 1);
    const what = message('the-end-of-a-supply', { load: id, supplyEnd });
    return [
      {
        what,
        point: id,
        clause: 'OCTAVA',
        lastDay: addDays(firstDayWithout, -LAW.DROP_LOAD_NOTICE_DAYS.value),
        notified,
      },
    ];
  });
}

function increases({ amendment, before, after }: AmendedTerms): Obligation[] {
  const { from, notified, cause } = amendment;
  if (cause === 'undeclared-capacity') return [];
  return DECLARED_FIELDS.filter(
    (field) => declares(amendment, field) && after.source[field].gt(before.source[field]),
  ).map((field) => ({
    what: message('the-raising-of-a-declared-value', { field, from }),
    point: after.source.id,
    clause: 'XV.5',
    lastDay: lastDayToDeclare(from),
    notified,
  }));
}

/** The month with which an amendment ends the contract, if that is sooner than it would have ended. */
function earlyEnd({ amendment, before, after: { lastMonth } }: AmendedTerms): Month | undefined {
  const isSooner = lastMonth !== undefined && (!before.lastMonth || lastMonth < before.lastMonth);
  return isSooner && ('lastMonth' in amendment.terms || 'lastDay' in amendment.terms) ? lastMonth : undefined;
}

function termination(change: AmendedTerms): Obligation[] {
  const lastMonth = earlyEnd(change);
  if (!lastMonth) return [];
  return [
    {
      what: message('the-ending-of-the-contract', { lastMonth }),
      point: null,
      clause: 'CUARTA c',
      lastDay: firstDayOf(addMonths(lastMonth, 1 - LAW.TERMINATION_NOTICE_MONTHS.value)),
      notified: change.amendment.notified,
    },
  ];
}

/** CUARTA c: the permisionario may leave at will only once the contract has been in force for a year. */
function inFirstYear(change: AmendedTerms): Finding[] {
  const [lastMonth, { signedDate }] = [earlyEnd(change), change.after];
  if (!lastMonth || !signedDate || firstDayOf(addMonths(lastMonth, 1 - 12)) >= signedDate) return [];
  return [{ ...message('ended-in-first-year', { lastMonth, signedDate }), point: null, clause: 'CUARTA c' }];
}

function forceMajeure({ loads, notified }: NoticeOf<'force-majeure'>, began: IsoDate): Obligation {
  return {
    what: message('the-force-majeure', { began }),
    point: loads.length === 1 ? loads[0]! : null,
    clause: 'VIGÉSIMA',
    lastDay: addDays(began, LAW.FORCE_MAJEURE_NOTICE_DAYS.value),
    notified,
  };
}
