import {
  at,
  Decimal,
  Faults,
  type IsoDate,
  monthOf,
  pesosText,
  Refusal,
  suggestion,
  sum,
  ZERO,
} from '@porteo/kernel';
import { type Message, message } from '@porteo/messages';
import {
  type AccountRole,
  type Chart,
  type Contract,
  type Invoice,
  type LineCode,
  partiesOf,
  type Poliza,
  type Posting,
  SAT_ACCOUNTS,
} from '@porteo/regulation';
import { permisionariosDocuments } from '../billing/closed-month';
import type { LedgerState } from '../billing/state';
import { digestOf } from '../streams/digest';
import { type BookedDocument, bookedDocuments } from './booked-documents';
import { payersOfPermisionario } from './deposits';
import { type AppliedPayment, appliedPayments, type PaymentPart } from './payments';
import { standingUuids } from './stamps';
import { entriesOf } from './state';

const OWNER = 'permisionario';
const MAX_POLIZA_ID_LENGTH = 50;

/** A sale and a purchase are booked alike, to other accounts and on opposite sides. */
const SALE = {
  sign: 1,
  party: 'receivable',
  lines: 'revenue',
  advances: 'customerAdvances',
  vatPending: 'vatToCollect',
  vatSettled: 'vatCollected',
} as const;
const PURCHASE = {
  sign: -1,
  party: 'payable',
  lines: 'expense',
  advances: 'supplierAdvances',
  vatPending: 'vatToPay',
  vatSettled: 'vatPaid',
} as const;
const sideOf = (payee: string): typeof SALE | typeof PURCHASE => (payee === OWNER ? SALE : PURCHASE);

export interface JournalOptions {
  /** Both days are included. */
  from?: IsoDate;
  to?: IsoDate;
  /** Without one, the accounts are SAT's código agrupador. */
  chart?: Chart;
}

/** A posting before it has its account. A debit is positive. */
interface Movement {
  role: AccountRole;
  amount: Decimal;
  document?: Invoice;
  line?: LineCode;
}

interface Draft extends Pick<Poliza, 'id' | 'date' | 'concept' | 'reference'> {
  payer: string;
  payee: Invoice['payee'];
  movements: Movement[];
}

/** The permisionario's journal, in order of date. What a load owes the suministrador is not its business. */
export function polizasOf(
  contract: Contract,
  ledger: LedgerState,
  { from, to, chart }: JournalOptions = {},
): Poliza[] {
  if (from && to && to < from)
    throw new Refusal(at('to', message('before-other-field', { value: to, field: 'from', other: from })));
  if (chart) checkParties(contract, ledger, chart);
  const booked = bookedDocuments(ledger, permisionariosDocuments).filter(({ document }) =>
    [document.payer, document.payee].includes(OWNER),
  );
  const isAsked = (date: IsoDate): boolean => date >= (from ?? date) && date <= (to ?? date);
  const drafts = [
    ...booked.filter((each) => isAsked(each.from)).map(issue),
    ...transfers(contract, ledger, booked),
  ]
    .filter(({ date }) => isAsked(date))
    .sort((a, b) => a.date.localeCompare(b.date));

  const uuids = standingUuids(ledger);
  const lacking = new Set<AccountRole>();
  const polizas = drafts.map((draft): Poliza => {
    const { id, date, concept, reference } = draft;
    const party = draft.payer === OWNER ? draft.payee : draft.payer;
    const movements = draft.movements.filter(({ amount }) => !amount.isZero());
    const rfc = rfcOf(contract, draft, party);
    const postings = movements.map(({ role, amount, document, line = null }): Posting => {
      const own = (line && chart?.lines?.[line]) ?? chart?.parties?.[party]?.[role] ?? chart?.[role];
      if (chart && !own) lacking.add(role);
      const { number: account, name: accountName } = own ?? SAT_ACCOUNTS[role];
      return {
        role,
        account,
        accountName,
        debit: pesosText(Decimal.max(amount, 0)),
        credit: pesosText(Decimal.max(amount.neg(), 0)),
        party,
        rfc,
        line,
        document: document
          ? { number: document.number, total: document.total, uuid: uuids.get(document.number) ?? null }
          : null,
      };
    });
    if (!sum(movements.map(({ amount }) => amount)).isZero())
      throw new Error(`Póliza ${id} does not balance.`);
    const cash = movements.find(({ role }) => role === 'bank')?.amount;
    const kind = !cash ? 'diario' : cash.gt(0) ? 'ingreso' : 'egreso';
    return { id: shortId(id), date, kind, concept, reference, postings };
  });
  if (lacking.size > 0) throw new Refusal(message('chart-lacks-accounts', { roles: [...lacking] }));
  return polizas.filter(({ postings }) => postings.length > 0);
}

function issue({ document, from }: BookedDocument): Draft {
  const { number, month, payer, payee, total, vat, lines } = document;
  const { sign, ...roles } = sideOf(payee);
  const voids = 'cause' in document && document.voids;
  const concept = voids
    ? message('poliza-of-void', { number, voids })
    : message('cause' in document ? 'poliza-of-adjustment' : 'poliza-of-invoice', { number, month });
  const movements: Movement[] = [
    { role: roles.party, amount: new Decimal(total).times(sign), document },
    ...lines.map(({ code, amount }) => ({
      role: roles.lines,
      amount: new Decimal(amount).times(-sign),
      document,
      line: code,
    })),
    { role: roles.vatPending, amount: new Decimal(vat).times(-sign), document },
  ];
  return { id: number, date: from, concept, reference: null, payer, payee, movements };
}

/** A póliza for each payment, and one for each later use of a credit balance. */
function transfers(
  { id: contract }: Contract,
  ledger: LedgerState,
  booked: readonly BookedDocument[],
): Draft[] {
  const settling = settlingOf(booked);
  const deposits = new Map(entriesOf(ledger, 'DepositReceived').map(({ data }) => [data.id, data]));
  const refunded = new Map(entriesOf(ledger, 'RefundMade').map(({ data }) => [data.id, data.deposit]));
  const own = appliedPayments(ledger).filter(({ from, to }) => from === OWNER || to === OWNER);

  return own.flatMap((payment): Draft[] => {
    const { id, kind, date, to, amount, reference, applied } = payment;
    const direct = applied.filter(({ fromCredit }) => !fromCredit).flatMap(settling);
    const deposit = deposits.get(refunded.get(id) ?? id);
    const { payer, payee } = deposit
      ? { payer: deposit.from, payee: deposit.to as Invoice['payee'] }
      : direct[0]!.document!;
    const { sign, advances } = sideOf(payee);
    const cash = kind === 'offset' ? ZERO : new Decimal(amount).times(to === OWNER ? 1 : -1);
    const advanced = !deposit
      ? ZERO
      : kind === 'refund'
        ? new Decimal(amount).neg()
        : new Decimal(deposit.unapplied);
    const common = { reference, payer, payee };
    const movements: Movement[] = [
      { role: 'bank', amount: cash },
      ...direct,
      { role: advances, amount: advanced.times(-sign) },
    ];
    const uses = applied
      .filter(({ fromCredit }) => fromCredit)
      .map((use, place, all): Draft => ({
        ...common,
        id: `${use.number}-${id}-${all.slice(0, place).filter(({ number }) => number === use.number).length + 1}`,
        date: use.date,
        concept: message('poliza-of-credit-used', { number: use.number, date }),
        movements: [{ role: advances, amount: new Decimal(use.amount).times(sign) }, ...settling(use)],
      }));
    return [{ ...common, id: `${contract}-${id}`, date, concept: conceptOf(payment), movements }, ...uses];
  });
}

/**
 * Takes each part of a payment off its document. IVA falls due when it is paid (LIVA 1-B), so the part's share of it
 * moves too. The share is rounded on the running total, so that a paid document leaves no centavo pending.
 */
function settlingOf(booked: readonly BookedDocument[]): (part: PaymentPart) => Movement[] {
  const documents = new Map(booked.map(({ document }) => [document.number, { document, settled: ZERO }]));
  return ({ number, amount }) => {
    const running = documents.get(number)!;
    const { document, settled: before } = running;
    running.settled = before.plus(amount);
    const vatIn = (part: Decimal): Decimal => part.times(document.vat).div(document.total).toDecimalPlaces(2);
    const vat = vatIn(running.settled).minus(vatIn(before));
    const { sign, ...roles } = sideOf(document.payee);
    return [
      { role: roles.party, amount: new Decimal(amount).times(-sign), document },
      { role: roles.vatPending, amount: vat.times(sign), document },
      { role: roles.vatSettled, amount: vat.times(-sign), document },
    ];
  };
}

function conceptOf({ kind, from, to }: AppliedPayment): Message {
  return message(
    kind === 'offset' ? 'poliza-of-offset' : kind === 'refund' ? 'poliza-of-refund' : 'poliza-of-payment',
    { from, to },
  );
}

/** As the first document has it; for money that paid none, as of its own day. */
function rfcOf(contract: Contract, { payer, payee, date, movements }: Draft, party: string): string | null {
  const document = movements.find((movement) => movement.document)?.document;
  const basis = document ?? {
    payer,
    payee,
    month: contract.firstMonth,
    issueDate: monthOf(date) < contract.firstMonth ? `${contract.firstMonth}-01` : date,
  };
  const side = basis.payer === party ? 'receiver' : 'issuer';
  return (partiesOf(contract, basis)[side] ?? document?.parties?.[side])?.rfc ?? null;
}

function shortId(id: string): string {
  if (id.length <= MAX_POLIZA_ID_LENGTH) return id;
  const digest = digestOf(id);
  return `${id.slice(0, MAX_POLIZA_ID_LENGTH - digest.length - 1)}-${digest}`;
}

/** A misspelt party would be booked to the general accounts without a word. */
function checkParties(contract: Contract, ledger: LedgerState, { parties = {} }: Chart): void {
  const known = new Set(payersOfPermisionario({ contract, ledger }));
  const faults = new Faults();
  for (const party of Object.keys(parties).filter((each) => !known.has(each)))
    faults.add('parties', message('not-a-payer-of-permisionario', { party, hint: suggestion(party, known) }));
  faults.throwIfAny();
}
