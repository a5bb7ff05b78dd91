import { at, Decimal, groupBy, lastDayOf, pesosText, Refusal, suggestion } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { type AccountEntryOf, findLoad, findSocio, type Payee } from '@porteo/regulation';
import { documentsOfPayer, permisionariosDocuments } from '../billing/closed-month';
import { refundableOn } from './credit-balances';
import {
  creditUsesOf,
  dayOut,
  type DocumentBalance,
  documentsOf,
  openChargesOf,
  pesos,
  totalOf,
  unpaidOf,
} from './document-balances';
import type { AppliedAmount, Deposit, Transfer } from './events';
import { documentsMentioned } from './mentions';
import { documentsNamed, type EntryContext, MAX_NAMES_LISTED, refuse } from './references';
import { entriesOf } from './state';

/** Everyone who can pay under the contract, and whom each pays. */
export function payeesByPayer({
  contract,
  ledger,
}: Pick<EntryContext, 'contract' | 'ledger'>): Map<string, Payee> {
  const { loads, socios } = contract.latestTerms;
  return new Map<string, Payee>([
    ['permisionario', 'suministrador'],
    ['suministrador', 'permisionario'],
    ...ledger.months.flatMap(documentsOf).map(({ payer, payee }): [string, Payee] => [payer, payee]),
    ...loads.map(({ id }): [string, Payee] => [id, 'suministrador']),
    ...socios.map(({ id }): [string, Payee] => [id, 'permisionario']),
  ]);
}

/** `payeesByPayer` for one payer. */
export function payeeOfPayer(
  { contract: { latestTerms }, ledger }: Pick<EntryContext, 'contract' | 'ledger'>,
  payer: string,
): Payee | undefined {
  if (payer === 'suministrador' || findSocio(latestTerms, payer)) return 'permisionario';
  if (payer === 'permisionario' || findLoad(latestTerms, payer)) return 'suministrador';
  return ledger.months.flatMap((month) => documentsOfPayer(month, payer)).at(-1)?.payee;
}

/** Those of `payeesByPayer` that pay the permisionario. */
export function payersOfPermisionario(context: Pick<EntryContext, 'contract' | 'ledger'>): string[] {
  const billed = context.ledger.months.flatMap(permisionariosDocuments).map(({ payer }) => payer);
  const socios = context.contract.latestTerms.socios.map(({ id }) => id);
  return [...new Set(['suministrador', ...billed, ...socios])].filter(
    (payer) => payeeOfPayer(context, payer) === 'permisionario',
  );
}

/** Pays the documents that it names; else one whose amount it matches; and with whatever remains, the oldest. */
export function deposit(context: EntryContext, entry: AccountEntryOf<'deposit'>): Deposit {
  const { date, amount, payer: from } = entry;
  const to = payeeOfDeposit(context, from);
  const open = openChargesOf(context.ledger, { from, to }).filter((balance) =>
    context.isHistory ? lastDayOf(balance.document.month) < date : dayOut(balance) <= date,
  );
  const named = namedBy(context, entry, open);
  const exact = named.length > 0 ? [] : exactMatch(context, amount, open);

  const applied: AppliedAmount[] = [];
  let left = amount;
  for (const { document, outstanding } of new Set([...named, ...exact, ...open])) {
    if (left.isZero()) break;
    const part = Decimal.min(left, outstanding);
    applied.push({ number: document.number, amount: pesosText(part) });
    left = left.minus(part);
  }
  const rule = named[0] ? 'reference' : exact[0] ? 'exact' : open[0] ? 'oldest' : null;
  return { date, from, to, amount: pesos(amount), applied, rule, unapplied: pesosText(left) };
}

/** The payee pays back what a deposit had over. */
export function refundOfDeposit(
  { ledger }: EntryContext,
  { date, amount: asked }: AccountEntryOf<'refund'>,
  id: string,
): Transfer & { deposit: string } {
  const deposits = entriesOf(ledger, 'DepositReceived').map(({ data }) => data);
  const received = deposits.find((each) => each.id === id);
  if (!received) {
    const hint = suggestion(
      id,
      deposits.map((each) => each.id),
    );
    throw new Refusal(at('deposit', message('unknown-deposit', { id, hint })), 'unknown');
  }
  if (date < received.date)
    refuse('date', message('refund-before-deposit', { date, received: received.date }));
  const credit = ledger.credits.find((each) => each.deposit === id);
  const most = credit && refundableOn(credit, date);
  const documents = message('the-deposit', { id });
  if (!most?.gt(0)) refuse('amount', message('nothing-to-refund', { documents }));
  const amount = asked ?? most;
  if (amount.gt(most))
    refuse(
      'amount',
      message('refund-above-credit', { amount: pesos(amount), credit: pesos(most), documents }),
    );
  return { date, from: received.to, to: received.from, amount: pesos(amount), applied: [], deposit: id };
}

function payeeOfDeposit(context: EntryContext, payer: string): Payee {
  const payee = payeeOfPayer(context, payer);
  if (payee) return payee;
  const payers = [...payeesByPayer(context).keys()];
  const hint =
    suggestion(payer, payers) ?? message('payers-of-contract', { payers: payers.slice(0, MAX_NAMES_LISTED) });
  throw new Refusal(
    at('payer', message('unknown-payer', { payer, contract: context.contract.id, hint })),
    'unknown',
  );
}

/** `documents` is an order, and is refused if it cannot be followed. The bank's text is only a hint. */
function namedBy(
  context: EntryContext,
  { documents = [], reference = '', concept = '', payer, date }: AccountEntryOf<'deposit'>,
  open: readonly DocumentBalance[],
): DocumentBalance[] {
  const ordered = documents.map((number) => {
    const found = open.find(({ document }) => document.number === number);
    if (found) return found;
    const { document } = documentsNamed(context, { invoice: number })[0]!;
    return refuse(
      'documents',
      document.payer === payer
        ? message('document-not-open', { number, date })
        : message('document-of-other-payer', { number, payer, other: document.payer }),
    );
  });
  return [...ordered, ...documentsMentioned(`${reference} ${concept}`, open)];
}

/**
 * The oldest document, or else the oldest month's documents, that come to the amount. A payer who knows nothing of a
 * credit pays a document's face value, so that matches too.
 */
function exactMatch(
  { ledger }: EntryContext,
  amount: Decimal,
  open: readonly DocumentBalance[],
): DocumentBalance[] {
  const uses = creditUsesOf(ledger.credits);
  const beforeCredits = (balance: DocumentBalance): Decimal =>
    (uses.get(balance.document.number) ?? []).reduce((total, used) => total.plus(used), unpaidOf(balance));
  const one =
    open.find(({ outstanding }) => outstanding.eq(amount)) ??
    open.find((balance) => beforeCredits(balance).eq(amount));
  if (one) return [one];
  const months = groupBy(open, ({ document }) => document.month).values();
  return [...months].find((month) => totalOf(month).eq(amount)) ?? [];
}
