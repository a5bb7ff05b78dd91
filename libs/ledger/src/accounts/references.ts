import { didYouMean, type IsoDate, lastDayOf, type Month, Refusal } from '@porteo/kernel';
import { quote } from '@porteo/messages';
import type { BillLine, Contract, DocumentReference } from '@porteo/regulation';
import { type ClosedMonth, closedMonth, type LedgerState } from '../billing/state';
import { documentsOf, type DocumentStanding, standingsOf } from './standing';
import type { Standing } from './state';

/** What an entry is decided against. */
export interface Books {
  contract: Contract;
  /** The revision of the contract's stream. */
  termsRevision: number;
  ledger: LedgerState;
  today: IsoDate;
  /** A folder holds history, which happened before Porteo came to issue its documents. */
  isHistory: boolean;
  /** By month, what the calculation gave for each line that was last billed at an agreed amount. */
  calculated: ReadonlyMap<Month, readonly BillLine[]>;
  /** The entries that an import withdraws because they were edited or removed. */
  replaced?: readonly Standing[];
}

export function refuse(where: string, message: string): never {
  throw new Refusal({ where, message }, 'conflict');
}

export function monthOnFile({ ledger, contract }: Books, month: Month): ClosedMonth {
  const closed = closedMonth(ledger, month);
  if (closed) return closed;
  const message = `${month} is not a closed month of ${contract.id}, so it has no statement or invoice yet.`;
  throw new Refusal({ where: 'month', message }, 'unknown');
}

/** The document with a number; or a payer's invoice for a month and then its adjustments; or one of those. Never none. */
export function documentsNamed(books: Books, reference: DocumentReference): DocumentStanding[] {
  const { invoice, month, payer, adjustment } = reference;
  if (invoice !== undefined) return [numbered(books, invoice)];

  const all = standingsOf(books.ledger, [monthOnFile(books, month!)]);
  const own = all.filter(({ document }) => document.payer === payer);
  if (own.length === 0) {
    const payers = [...new Set(all.map(({ document }) => document.payer))];
    const hint =
      didYouMean(payer!, payers) || ` Its payers are: ${payers.slice(0, 30).join(', ') || 'none'}.`;
    throw new Refusal(
      { where: 'payer', message: `${month} has no invoice to ${quote(payer)}.${hint}` },
      'unknown',
    );
  }
  if (adjustment === undefined) return own;
  const adjustments = own.filter(({ document }) => 'cause' in document);
  if (adjustment <= adjustments.length) return [adjustments[adjustment - 1]!];
  const message = `${month} has no adjustment ${adjustment} for ${payer}. It has ${adjustments.length}.`;
  throw new Refusal({ where: 'adjustment', message }, 'unknown');
}

function numbered({ ledger, contract }: Books, number: string): DocumentStanding {
  const month = ledger.months.find((each) =>
    documentsOf(each).some((document) => document.number === number),
  );
  const found = month && standingsOf(ledger, [month]).find(({ document }) => document.number === number);
  if (found) return found;
  const message = `${quote(number)} is not an invoice or adjustment of ${contract.id}.`;
  throw new Refusal({ where: 'invoice', message }, 'unknown');
}

/** Nothing can be done about a month's documents while the month still runs. */
export function checkAfterMonth(date: IsoDate, month: Month): void {
  if (date <= lastDayOf(month))
    refuse('date', `${date} is not after ${month}, the month billed. Check the date.`);
}

/** A document is acted on once it is out: from its issue, or from its receipt where it first went out by other means. */
export function checkAfterIssue(
  { isHistory }: Books,
  date: IsoDate,
  { document: { month, number, issueDate }, receivedOn }: DocumentStanding,
): void {
  checkAfterMonth(date, month);
  if (isHistory || date >= issueDate || date >= (receivedOn ?? issueDate)) return;
  refuse(
    'date',
    `${date} is before ${number} was issued, on ${issueDate}. If it went out earlier by other means, record that receipt first.`,
  );
}
