import {
  daysBetween,
  Decimal,
  Faults,
  groupBy,
  type IsoDate,
  pesosText,
  Refusal,
  suggestion,
  sum,
} from '@porteo/kernel';
import { type Message, message, withSentence } from '@porteo/messages';
import { type AccountEntry, type BankRow, parseAccountEntry } from '@porteo/regulation';
import { digestOf } from '../streams/digest';
import { inOneGo } from '../streams/growing';
import { idOnFile, recordEntry } from './decide';
import { entryIndexOf, referenceKey } from './entry-index';
import type { AccountEvent, AppliedAmount, Deposit } from './events';
import { contextAfter } from './import-entries';
import { wordsIn } from './mentions';
import { type AppliedPayment, appliedPayments } from './payments';
import type { EntryContext } from './references';
import { StatementPayers } from './statement-payers';

const ID_PREFIX = 'bank-';
/** A payment that was entered by hand may be dated this far from the bank's day. */
const LOOKALIKE_DAYS = 5;

export const ROW_OUTCOMES = ['new', 'repeat', 'listed', 'charge'] as const;

export interface StatementRow extends Pick<BankRow, 'row' | 'date' | 'amount' | 'concept'> {
  reference: string | null;
  /** Only `new` is recorded. `listed` needs a person to decide, and `reason` says why. */
  outcome: (typeof ROW_OUTCOMES)[number];
  reason: Message | null;
  payer: string | null;
  /** The id of its deposit, or of the entry that it repeats. */
  entry: string | null;
  rule: Deposit['rule'];
  applied: AppliedAmount[];
  unapplied: string | null;
}

export interface ImportedStatement {
  stored: boolean;
  totals: Record<StatementRow['outcome'], { rows: number; amount: string }>;
  rows: StatementRow[];
}

/** By row number, the payer that the user vouches for. It also says that the row is no duplicate. */
export type Assignments = ReadonlyMap<number, string>;

/** Reads `7=cementos`. */
export function parseAssignments(texts: readonly string[]): Assignments {
  const assignments = new Map<number, string>();
  for (const value of texts) {
    const [, row, payer] = /^\s*(\d{1,9})\s*[=:]\s*(\S.*?)\s*$/.exec(value) ?? [];
    if (!payer) throw new Refusal(message('assignment-not-valid', { value }));
    if (assignments.has(Number(row))) throw new Refusal(message('row-assigned-twice', { row: row! }));
    assignments.set(Number(row), payer);
  }
  return assignments;
}

/** Records the credits of the permisionario's bank statement as deposits, oldest first. */
export function importStatement(
  opening: EntryContext,
  rows: readonly BankRow[],
  assignments: Assignments,
): { events: AccountEvent[]; report: Omit<ImportedStatement, 'stored'> } {
  const payers = new StatementPayers(opening);
  checkAssignments(assignments, rows, payers.payers);
  const identified = withIds(rows).sort((a, b) => a.date.localeCompare(b.date));
  const onFile = new Map(appliedPayments(opening.ledger).map((payment) => [payment.id, payment]));
  const inStatement = new Set(
    identified.flatMap(({ id, trackingKey }) => [id, referenceKey(trackingKey) || id]),
  );
  const others = groupBy(
    [...onFile.values()].filter(
      ({ id, kind, reference }) =>
        (kind === 'payment' || kind === 'deposit') &&
        !inStatement.has(id) &&
        !inStatement.has(referenceKey(reference)),
    ),
    ({ from }) => from,
  );

  let context = opening;
  const events: AccountEvent[] = [];
  const decide = (row: IdentifiedRow): Outcome => {
    if (row.amount.startsWith('-')) return { outcome: 'charge' };
    if (onFile.has(row.id)) return repeatOf(onFile.get(row.id)!, assignments.get(row.row));
    const isVouched = assignments.has(row.row);
    const payer = assignments.get(row.row) ?? payers.of(row);
    if (typeof payer !== 'string') return { outcome: 'listed', reason: payer };
    const listed = (reason: Message): Outcome => ({ outcome: 'listed', payer, reason });
    if (row.twin && row.reference && !row.trackingKey && !isVouched)
      return listed(message('row-like-other-row', { row: row.twin }));
    try {
      const entry = depositOf(context, row, payer, isVouched);
      const [event] = recordEntry(context, entry);
      if (event?.type !== 'DepositReceived')
        return { outcome: 'repeat', payer, entry: idOnFile(context, entry) };
      const like = isVouched ? undefined : lookalikeOf(event.data, others.get(payer) ?? [], row);
      if (like) return listed(message('row-like-entry', { entry: like.id, date: like.date }));
      context = contextAfter(context, event);
      events.push(event);
      const { rule, applied, unapplied } = event.data;
      return { outcome: 'new', payer, entry: row.id, rule, applied, unapplied };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return listed(withSentence(error.faults[0]!));
    }
  };
  const decided = inOneGo(() =>
    identified.map((row): StatementRow => {
      const { date, amount, concept } = row;
      const nothing = { reason: null, payer: null, entry: null, rule: null, applied: [], unapplied: null };
      return {
        row: row.row,
        date,
        amount,
        concept,
        reference: row.trackingKey || row.reference || null,
        ...nothing,
        ...decide(row),
      };
    }),
  );
  return { events, report: { totals: totalsOf(decided), rows: decided.sort((a, b) => a.row - b.row) } };
}

type Outcome = Pick<StatementRow, 'outcome'> & Partial<StatementRow>;

interface IdentifiedRow extends BankRow {
  id: string;
  /** An earlier row that says the same. */
  twin?: number;
}

/** A row has the same id in every statement that holds it, so that statements may overlap. */
function withIds(rows: readonly BankRow[]): IdentifiedRow[] {
  const seen = new Map<string, { first: number; count: number }>();
  return rows.map((row) => {
    const { date, amount, trackingKey, reference, concept } = row;
    const key = [
      date,
      amount,
      ...(trackingKey ? [referenceKey(trackingKey)] : wordsIn(`${reference} ${concept}`)),
    ].join(' ');
    const { first, count = 0 } = seen.get(key) ?? {};
    seen.set(key, { first: first ?? row.row, count: count + 1 });
    return { ...row, id: ID_PREFIX + digestOf(`${key} #${count}`), twin: first };
  });
}

function repeatOf({ id: entry, from: payer }: AppliedPayment, assigned = payer): Outcome {
  if (assigned === payer) return { outcome: 'repeat', payer, entry };
  return {
    outcome: 'listed',
    payer,
    entry,
    reason: message('row-recorded-for-other-payer', { entry, payer }),
  };
}

/** A reference that the payer has used again, as an earlier statement or the user shows, is kept only as text. */
function depositOf(
  { ledger }: EntryContext,
  row: IdentifiedRow,
  payer: string,
  isVouched: boolean,
): AccountEntry {
  const { id, date, amount, trackingKey } = row;
  const alike = row.reference === '' ? [] : entryIndexOf(ledger).byReference.get(referenceKey(row.reference));
  const earlier = (alike ?? []).map(({ data }) => data).filter(({ from }) => from === payer);
  const isImported = (other: { id: string }): boolean => other.id.startsWith(ID_PREFIX);
  const isReused =
    earlier.length > 0 &&
    earlier.every((other) =>
      other.date === date
        ? isVouched && (isImported(other) || other.amount !== amount)
        : isVouched || isImported(other),
    );
  const reference = trackingKey || (isReused ? '' : row.reference);
  const concept = [row.concept, reference === row.reference ? '' : row.reference].filter(Boolean).join(' ');
  return parseAccountEntry({
    kind: 'deposit',
    id,
    date,
    payer,
    amount,
    ...(reference && { reference }),
    ...(concept && { concept }),
  });
}

/** One of its payer's `others` that may be this same transfer, entered by hand or from a statement with other columns. */
function lookalikeOf(
  { date, amount }: Deposit,
  others: readonly AppliedPayment[],
  { trackingKey, reference }: BankRow,
): { id: string; date: IsoDate } | undefined {
  const near = others.filter((other) => {
    if (!other.id.startsWith(ID_PREFIX)) return Math.abs(daysBetween(other.date, date)) <= LOOKALIKE_DAYS;
    const hasOwnKey =
      trackingKey && other.reference && referenceKey(other.reference) !== referenceKey(reference);
    return other.date === date && !hasOwnKey;
  });
  const addUp = sum(near.map((other) => new Decimal(other.amount))).eq(amount);
  return near.find((other) => addUp || other.amount === amount);
}

function checkAssignments(
  assignments: Assignments,
  rows: readonly BankRow[],
  payers: readonly string[],
): void {
  const faults = new Faults();
  const credits = new Set(rows.filter(({ amount }) => !amount.startsWith('-')).map(({ row }) => row));
  for (const [row, payer] of assignments) {
    if (!credits.has(row)) faults.add(undefined, message('assigned-row-is-no-credit', { row }));
    if (!payers.includes(payer))
      faults.add(
        undefined,
        message('not-a-payer-of-permisionario', { party: payer, hint: suggestion(payer, payers) }),
      );
  }
  faults.throwIfAny();
}

function totalsOf(rows: readonly StatementRow[]): ImportedStatement['totals'] {
  const totals = ROW_OUTCOMES.map((outcome) => {
    const own = rows.filter((row) => row.outcome === outcome);
    return [
      outcome,
      { rows: own.length, amount: pesosText(sum(own.map(({ amount }) => new Decimal(amount).abs()))) },
    ];
  });
  return Object.fromEntries(totals) as ImportedStatement['totals'];
}
