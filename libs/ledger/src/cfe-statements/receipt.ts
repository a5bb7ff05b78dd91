import type { IsoDate, Month } from '@porteo/kernel';
import type { AccountEvent, EntryEventOf } from '../accounts/events';
import { entriesOf } from '../accounts/state';
import type { LedgerState } from '../billing/state';

/** The id of the account entry that recording CFE's workbook makes. */
function workbookReceiptId(month: Month): string {
  return `cfe-statement-${month}`;
}

export function receiptOf(
  ledger: LedgerState,
  month: Month,
): EntryEventOf<'StatementReceived'>['data'] | undefined {
  return entriesOf(ledger, 'StatementReceived').find(({ data }) => data.month === month)?.data;
}

/** Clause XVI counts from the first receipt. CFE's workbook may come before we have closed its month. */
export function workbookReceipt(
  ledger: LedgerState,
  contract: string,
  month: Month,
  date: IsoDate,
): AccountEvent[] {
  if (receiptOf(ledger, month)) return [];
  const id = workbookReceiptId(month);
  const document = { kind: 'statement-received', id, date, month };
  return [{ type: 'StatementReceived', data: { contract, id, document, date, month } }];
}

/** The id of a month's receipt, if it is the one that its workbook made. */
export function workbookReceiptOf(ledger: LedgerState, month: Month): string | undefined {
  const id = receiptOf(ledger, month)?.id;
  return id === workbookReceiptId(month) ? id : undefined;
}
