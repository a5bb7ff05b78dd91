import { daysBetween, type IsoDate, lastDayOf, monthOf } from '@porteo/kernel';
import { codeOnly, message, worded } from '@porteo/messages';
import {
  type Contract,
  lifeDeadlines,
  meterDeadlines,
  nextConvenioReview,
  yearEndOf,
} from '@porteo/regulation';
import { documentsWanted, type DocumentTest, type Whose } from '../accounts/whose';
import type { LedgerState } from '../billing/state';
import { complementDuties } from '../fiscal/duties';
import type { Ledger } from '../ledger';
import { billingDuties } from './billing-duties';
import type { Deadline, Duty } from './deadline';

/**
 * What some contracts still have to do, soonest first. `asOf` is the day that divides overdue from upcoming.
 * `own` leaves out what concerns the loads' own bills from CFE.
 */
export async function listDeadlines(
  ledger: Ledger,
  ids: readonly string[],
  asOf?: IsoDate,
  { own }: Pick<Whose, 'own'> = {},
): Promise<Deadline[]> {
  const lists: Deadline[][] = [];
  for (const id of ids) {
    const { contract } = await ledger.contracts.get(id);
    const day = asOf ?? contract.clock.dateAt(ledger.journal.now().getTime());
    lists.push(
      deadlinesOf(contract, await ledger.billing.ledger(id), day, documentsWanted(contract, { own })),
    );
  }
  return lists.flat().sort((a, b) => a.dueDate.localeCompare(b.dueDate));
}

function deadlinesOf(
  contract: Contract,
  ledger: LedgerState,
  asOf: IsoDate,
  keeps: DocumentTest,
): Deadline[] {
  const duties: Duty[] = [
    ...billingDuties(contract, ledger, asOf, keeps),
    ...complementDuties(contract.id, ledger, keeps),
    ...meterDuties(contract),
    ...convenioReview(contract),
    ...bankYearEnd(contract, asOf),
    ...lifeDeadlines(contract, asOf),
  ];
  // Two failures of a meter in one day call for one test.
  return [...new Map(duties.map((duty) => [duty.id, duty])).values()].map(
    ({ id, kind, dueDate, party, month = null, subject = null, amount = null, clause, what }) => ({
      id,
      contract: contract.id,
      kind,
      dueDate,
      status: dueDate < asOf ? 'overdue' : 'upcoming',
      daysLeft: daysBetween(asOf, dueDate),
      party,
      month,
      subject,
      amount,
      clause,
      description: worded(what, 'en'),
      ...codeOnly(what),
    }),
  );
}

function meterDuties(contract: Contract): Duty[] {
  return meterDeadlines(contract)
    .filter(({ metOn }) => metOn === undefined)
    .map((duty) => ({
      ...duty,
      what: duty,
      id: `${duty.kind}:${duty.subject}:${duty.dueDate}`,
      party: 'suministrador',
    }));
}

function convenioReview(contract: Contract): Duty[] {
  const dueDate = nextConvenioReview(contract);
  if (!dueDate) return [];
  const what = message('convenio-review-due');
  const id = `convenio-review:${monthOf(dueDate)}`;
  return [{ id, kind: 'convenio-review', dueDate, party: null, clause: 'Convenio SEXTA', what }];
}

/** The next one only. It happens by itself, so it is never overdue. */
function bankYearEnd(contract: Contract, asOf: IsoDate): Duty[] {
  const terms = contract.latestTerms;
  const from = [monthOf(asOf), monthOf(terms.normalOperationDate), terms.firstMonth].sort().at(-1)!;
  const month = yearEndOf(terms, from);
  if (month < from) return [];
  return [
    {
      id: `bank-year-end:${month}`,
      kind: 'bank-year-end',
      dueDate: lastDayOf(month),
      party: 'permisionario',
      month,
      clause: 'XV.3 i',
      what: message('bank-year-ends'),
    },
  ];
}
