import { Decimal, pesosText, sum } from '@porteo/kernel';
import { message } from '@porteo/messages';
import type { AccountEntry, AccountEntryOf } from '@porteo/regulation';
import { entryIndexOf, referenceKey } from './entry-index';
import type { EntryEventOf } from './events';
import { documentsNamed, type EntryContext, refuse } from './references';
import { entriesOf } from './state';

type Transferred = EntryEventOf<'PaymentMade' | 'DepositReceived' | 'RefundMade'>;

/**
 * The id of the entry that already records this transfer, told by the bank's reference.
 * @throws Refusal where the reference is on file with another day or amount.
 */
export function sameTransfer(context: EntryContext, entry: AccountEntry): string | undefined {
  if (entry.kind !== 'payment' && entry.kind !== 'deposit' && entry.kind !== 'refund') return undefined;
  const key = referenceKey(entry.reference);
  if (key === '') return undefined;
  const entries = entryIndexOf(context.ledger).byReference.get(key) ?? [];
  const onFile =
    entry.kind === 'refund'
      ? entriesOf({ entries }, 'RefundMade')
      : entriesOf({ entries }, 'PaymentMade', 'DepositReceived');
  if (onFile.length === 0) return undefined;
  return entry.kind === 'deposit' ? sameAsDeposit(entry, onFile) : sameAsPayment(context, entry, onFile);
}

/** The transfer may be on file as several payments, one for each document. */
function sameAsDeposit(entry: AccountEntryOf<'deposit'>, onFile: readonly Transferred[]): string | undefined {
  const own = onFile.filter(({ data }) => data.from === entry.payer);
  if (own.length === 0) return undefined;
  const ofDay = own.filter(({ data }) => data.date === entry.date);
  if (totalOf(ofDay).eq(entry.amount)) return ofDay[0]!.data.id;
  return refuseTaken(entry.reference!, ofDay.length > 0 ? ofDay : own.slice(0, 1));
}

/**
 * A payment names its documents, so one transfer may be entered once for each of them. And a payer may put a standing
 * reference on every instalment: those differ in both day and amount.
 */
function sameAsPayment(
  context: EntryContext,
  entry: AccountEntryOf<'payment' | 'refund'>,
  onFile: readonly Transferred[],
): string | undefined {
  const deposit = entry.kind === 'refund' ? entry.deposit : undefined;
  const named = deposit === undefined ? documentsNamed(context, entry).map(({ document }) => document) : [];
  const numbers = new Set(named.map(({ number }) => number));
  let doubtful: Transferred | undefined;
  for (const other of onFile) {
    const { id, date, from, amount, applied, document } = other.data;
    const onNamed = applied.filter(({ number }) => numbers.has(number));
    const isAmount = (sent: Decimal): boolean =>
      sent.eq(amount) || sum(onNamed.map((part) => new Decimal(part.amount))).eq(sent);
    const isSameAmount = entry.amount === undefined || isAmount(entry.amount);
    if (other.type === 'DepositReceived') {
      if (from !== named[0]!.payer) continue;
      if (date === entry.date && isSameAmount) return id;
      doubtful = other;
    } else if (deposit === undefined ? onNamed.length > 0 : deposit === document.deposit) {
      const namedOne = document.invoice !== undefined || document.adjustment !== undefined;
      const namesTheSame = named.length <= 1 || !namedOne;
      if (date === entry.date && isSameAmount && (namesTheSame || entry.amount)) return id;
      if (namesTheSame && (date === entry.date || entry.amount?.eq(amount))) doubtful = other;
    }
  }
  return doubtful && refuseTaken(entry.reference!, [doubtful]);
}

function totalOf(transfers: readonly Transferred[]): Decimal {
  return sum(transfers.map(({ data }) => new Decimal(data.amount)));
}

function refuseTaken(reference: string, transfers: readonly Transferred[]): never {
  const { id: entry, date } = transfers[0]!.data;
  const amount = pesosText(totalOf(transfers));
  return refuse('reference', message('bank-reference-taken', { reference, entry, date, amount }));
}
