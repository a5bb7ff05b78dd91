import { Decimal, type Document, groupBy, type IsoDate, pesosText, sum, ZERO } from '@porteo/kernel';
import {
  BY_OFFSET,
  BY_TRANSFER,
  type Instalment,
  type Invoice,
  type PaymentComplement,
  PAYMENT_FORMS,
} from '@porteo/regulation';
import { documentBalancesOf } from '../accounts/document-balances';
import type { AppliedAmount } from '../accounts/events';
import { type AppliedPayment, appliedPayments } from '../accounts/payments';
import type { Stamps } from '../accounts/stamps';
import { entriesOf, type RecordedEntry } from '../accounts/state';
import { documentNumbered, documentsOfPayer } from '../billing/closed-month';
import { closedMonth, type LedgerState } from '../billing/state';
import { digestOf } from '../streams/digest';
import { indexer } from '../streams/growing';

/** Money that one party collected on its documents, before its place among their instalments is known. */
export type Collection = Omit<PaymentComplement, 'documents'> & { parts: AppliedAmount[] };

export interface DueComplement {
  /** As it would be written today. */
  complement: PaymentComplement;
  /** It is stamped, and an earlier payment or a document's UUID has changed since. */
  isOutdated: boolean;
}

const NUMBER_DIGITS = 10;

/** Until money next moves, so that importing a year's UUIDs works them out once. */
const remembered = indexer<
  RecordedEntry,
  { credits?: LedgerState['credits']; collections?: Map<string, Collection> }
>(
  () => ({}),
  (known, { data }) => {
    if ('applied' in data) known.collections = undefined;
  },
);

/**
 * One for each payment or deposit, for each side of an offset, and for each use of a credit balance, in the order recorded.
 * A number is a digest of what the complement says. So editing a payment's note keeps it, and correcting its amount does not.
 */
export function collectionsOf(contract: string, ledger: LedgerState): ReadonlyMap<string, Collection> {
  const known = remembered(ledger.entries);
  if (known.collections && known.credits === ledger.credits) return known.collections;
  known.credits = ledger.credits;
  return (known.collections = new Map(numbered(contract, ledger).map((each) => [each.number, each])));
}

function numbered(contract: string, ledger: LedgerState): Collection[] {
  const written = new Map(
    entriesOf(ledger, 'PaymentMade', 'DepositReceived').map(({ data }) => [data.id, data.document]),
  );
  const seen = new Map<string, number>();
  return appliedPayments(ledger)
    .flatMap((payment) => collectedBy(payment, formOf(written.get(payment.id)), ledger))
    .map((collection) => {
      const { date, amount, form, reference, parts } = collection;
      const content = JSON.stringify([
        date,
        amount,
        form,
        reference,
        parts.map((part) => [part.number, part.amount]),
      ]);
      seen.set(content, (seen.get(content) ?? 0) + 1);
      const digest = digestOf(`${content}${seen.get(content)}`).slice(0, NUMBER_DIGITS);
      return { contract, number: `${contract}-pago-${digest}`, ...collection };
    });
}

function formOf({ paymentForm }: Document = {}): string {
  return PAYMENT_FORMS.find((key) => Number(key) === Number(paymentForm)) ?? BY_TRANSFER;
}

function collectedBy(
  { id, kind, date, from, to, amount, reference, applied }: AppliedPayment,
  form: string,
  { months }: LedgerState,
): Omit<Collection, 'contract' | 'number'>[] {
  const partiesOf = ({ number }: AppliedAmount): Pick<Invoice, 'payer' | 'payee'> => {
    if (kind !== 'offset') return { payer: from, payee: to as Invoice['payee'] };
    const { payer, payee } = documentNumbered(months, number)!;
    return { payer, payee };
  };
  const setOff = { payment: id, form: BY_OFFSET, reference: null };
  // What goes to a credit note is owed back, and the note itself is its CFDI.
  const charges = applied.filter((part) => ZERO.lt(part.amount));
  const sides = groupBy(
    charges.filter(({ fromCredit }) => !fromCredit),
    (part) => partiesOf(part).payee,
  );
  return [
    ...[...sides.values()].map((parts) => ({
      ...partiesOf(parts[0]!),
      date,
      parts,
      ...(kind === 'offset'
        ? { ...setOff, amount: pesosText(totalOf(parts)) }
        : { payment: id, form, reference, amount }),
    })),
    ...charges
      .filter(({ fromCredit }) => fromCredit)
      .map((use) => ({ ...partiesOf(use), ...setOff, date: use.date, amount: use.amount, parts: [use] })),
  ];
}

/** With their instalments and balances. `collections` must be all those of the payers concerned. */
export function complementsOf(
  ledger: LedgerState,
  stamps: Stamps,
  collections: readonly Collection[],
): DueComplement[] {
  const stampedPart = ({ number }: Collection, document: string): Instalment | undefined =>
    stamps.of(number)?.complement?.documents.find((each) => each.number === document);

  const instalments = new Map<AppliedAmount, Instalment>();
  const all = collections.flatMap((collection) =>
    collection.parts.map((part) => ({
      part,
      date: collection.date,
      stamped: stampedPart(collection, part.number),
    })),
  );
  for (const [number, payments] of groupBy(all, ({ part }) => part.number)) {
    const document = documentNumbered(ledger.months, number)!;
    const creditedBy = creditsOn(ledger, document);
    let paid = ZERO;
    for (const [place, { part, date }] of inOrder(payments).entries()) {
      const balance = new Decimal(document.total).minus(paid).minus(creditedBy(date));
      instalments.set(part, {
        number,
        uuid: stamps.of(number)?.uuid ?? null,
        instalment: place + 1,
        paidBefore: pesosText(paid),
        balanceBefore: pesosText(balance),
        amount: part.amount,
        balanceAfter: pesosText(balance.minus(part.amount)),
      });
      paid = paid.plus(part.amount);
    }
  }
  return collections.map((collection) => {
    const { parts, ...payment } = collection;
    const complement = { ...payment, documents: parts.map((part) => instalments.get(part)!) };
    const isOutdated = complement.documents.some((now) => {
      const then = stampedPart(collection, now.number);
      return (
        then !== undefined &&
        (then.instalment !== now.instalment ||
          then.paidBefore !== now.paidBefore ||
          (then.uuid ?? now.uuid) !== now.uuid)
      );
    });
    return { complement, isOutdated };
  });
}

/** A stamped instalment keeps its place, so a payment that is recorded late disturbs none. The others go by date. */
function inOrder<Payment extends { date: string; stamped?: Instalment }>(
  payments: readonly Payment[],
): Payment[] {
  const taken = new Set(payments.map(({ stamped }) => stamped?.instalment));
  let free = 0;
  const nextFree = (): number => {
    while (taken.has(++free));
    return free;
  };
  return payments
    .toSorted((a, b) => a.date.localeCompare(b.date))
    .map((payment) => ({ payment, place: payment.stamped?.instalment ?? nextFree() }))
    .sort((a, b) => a.place - b.place)
    .map(({ payment }) => payment);
}

/** What the credit notes that had been issued by a day take off a document. */
function creditsOn(ledger: LedgerState, { month, payer, number }: Invoice): (day: IsoDate) => Decimal {
  const own = documentsOfPayer(closedMonth(ledger, month)!, payer);
  const { credited } = documentBalancesOf(ledger, own).find(({ document }) => document.number === number)!;
  return (day) => {
    const notes = own.filter(({ total, issueDate }) => total.startsWith('-') && issueDate <= day);
    return Decimal.min(credited, sum(notes.map(({ total }) => ZERO.minus(total))));
  };
}

function totalOf(parts: readonly AppliedAmount[]): Decimal {
  return sum(parts.map(({ amount }) => new Decimal(amount)));
}
