import { Decimal, didYouMean, type Month, pesosText, Refusal } from '@porteo/kernel';
import { quote } from '@porteo/messages';
import { type AccountEntryOf, type BillLine, type LineCode, lineKey } from '@porteo/regulation';
import type { DisputeScope, EntryEventOf } from './events';
import {
  type Books,
  checkAfterIssue,
  checkAfterMonth,
  documentsNamed,
  monthOnFile,
  refuse,
} from './references';
import { documentsOf } from './standing';
import { type AccountsState, agreedIn, entriesOf, resolutionOf } from './state';

type Meaning<Type extends 'DisputeRaised' | 'DisputeUpheld' | 'DisputeRejected'> = Omit<
  EntryEventOf<Type>['data'],
  'contract' | 'id' | 'document'
>;

interface NamedLine {
  code: LineCode;
  point?: string | null;
}

/** Clause XVI. One that comes after the 30 days is recorded too, since the other party may still hear it. */
export function dispute(books: Books, entry: AccountEntryOf<'dispute'>): Meaning<'DisputeRaised'> {
  const { date, reason } = entry;
  const standing = documentsNamed(books, entry)[0]!;
  const { month, payer, number } = standing.document;
  const hadStatement = entriesOf(books.ledger, 'StatementReceived').some(
    ({ data }) => data.month === month && data.date <= date,
  );
  if (hadStatement) checkAfterMonth(date, month);
  else checkAfterIssue(books, date, standing);

  const scope = 'cause' in standing.document ? scopeOnAdjustment(books, entry, number) : 'month';
  const among = scope === 'document' ? `of adjustment ${number}` : `billed to ${payer} for ${month}`;
  const billed = matched(entry.lines, linesInScope(books, { month, payer, number, scope }), 'lines', among);
  const lines = billed.map(({ amount, ...line }, place) => {
    const { claimed } = entry.lines[place]!;
    return { ...line, billed: amount, claimed: claimed ? pesosText(claimed) : null };
  });
  const keys = new Set(lines.map(lineKey));
  const twin = entriesOf(books.ledger, 'DisputeRaised')
    .filter(
      ({ data }) => data.month === month && data.payer === payer && !resolutionOf(books.ledger, data.id),
    )
    .find(({ data }) => data.lines.some((line) => keys.has(lineKey(line))));
  if (twin)
    refuse('lines', `Dispute ${quote(twin.data.id)} about the same line is still open. Resolve it first.`);
  return { date, month, payer, number, reason, lines, scope };
}

/** A dispute that is only edited in its folder keeps the meaning that it was stored with. */
function scopeOnAdjustment({ replaced = [] }: Books, { id }: { id?: string }, number: string): DisputeScope {
  const before = entriesOf({ entries: replaced }, 'DisputeRaised').find(
    ({ data }) => data.id === id && data.number === number,
  );
  return before ? (before.data.scope ?? 'month') : 'document';
}

function linesInScope(
  books: Books,
  { month, payer, number, scope }: Pick<Meaning<'DisputeRaised'>, 'month' | 'payer' | 'number' | 'scope'>,
): BillLine[] {
  if (scope !== 'document') return billedLines(books, month, payer);
  return documentsNamed(books, { invoice: number })[0]!.document.lines;
}

export function upholding(books: Books, entry: AccountEntryOf<'dispute-upheld'>): Meaning<'DisputeUpheld'> {
  const raised = openDispute(books, entry);
  const { month, payer, number, lines, scope } = raised;
  // A dispute that names no line is about them all.
  const candidates = lines.length > 0 ? lines : linesInScope(books, raised);
  const agreed = matched<Omit<BillLine, 'amount'>>(entry.agreed, candidates, 'agreed', 'in dispute').map(
    ({ code, point }, place) => ({ code, point, amount: pesosText(entry.agreed[place]!.amount) }),
  );
  const resolution = { date: entry.date, dispute: entry.dispute, month, payer };
  if (scope !== 'document') return { ...resolution, agreed };
  const inMonth = agreed.map((line) => monthLineAfter(books, raised, line));
  return { ...resolution, agreed: inMonth, onDocument: { number, agreed } };
}

/** The month's line moves by as much as the agreement moves the adjustment's. The other documents' parts stay. */
function monthLineAfter(books: Books, raised: Meaning<'DisputeRaised'>, agreed: BillLine): BillLine {
  const { month, payer, number } = raised;
  const lastAmountIn = (lines: readonly BillLine[]): string =>
    lines.findLast((line) => lineKey(line) === lineKey(agreed))!.amount;
  // An earlier agreement counts from when it is recorded until it is withdrawn, resettled or not.
  const ofMonth = lastAmountIn([
    ...billedLines(books, month, payer),
    ...(books.calculated.get(month) ?? []),
    ...agreedIn(books.ledger, month),
  ]);
  const ofDocument = lastAmountIn([
    ...linesInScope(books, raised),
    ...entriesOf(books.ledger, 'DisputeUpheld').flatMap(({ data: { onDocument } }) =>
      onDocument?.number === number ? onDocument.agreed : [],
    ),
  ]);
  return { ...agreed, amount: pesosText(new Decimal(ofMonth).minus(ofDocument).plus(agreed.amount)) };
}

/** The ids of later agreements on adjustments, whose amounts for the month were worked out from entry `id`'s. */
export function agreementsRestingOn(state: AccountsState, id: string): string[] {
  const all = entriesOf(state, 'DisputeUpheld').map(({ data }) => data);
  const own = all.find((each) => each.id === id);
  if (!own) return [];
  const keys = new Set(own.agreed.map(lineKey));
  return all
    .slice(all.indexOf(own) + 1)
    .filter(
      ({ month, agreed, onDocument }) =>
        onDocument && month === own.month && agreed.some((line) => keys.has(lineKey(line))),
    )
    .map((each) => each.id);
}

export function rejection(
  books: Books,
  entry: AccountEntryOf<'dispute-rejected'>,
): Meaning<'DisputeRejected'> {
  const { month, payer } = openDispute(books, entry);
  return { date: entry.date, dispute: entry.dispute, month, payer };
}

function openDispute(
  { ledger, contract }: Books,
  { dispute: id, date }: { dispute: string; date: string },
): Meaning<'DisputeRaised'> {
  const disputes = entriesOf(ledger, 'DisputeRaised').map(({ data }) => data);
  const raised = disputes.find((each) => each.id === id);
  if (!raised) {
    const hint = didYouMean(
      id,
      disputes.map((each) => each.id),
    );
    throw new Refusal(
      { where: 'dispute', message: `${quote(id)} is not a dispute of ${contract.id}.${hint}` },
      'unknown',
    );
  }
  const ended = resolutionOf(ledger, id);
  if (ended) {
    const how = ended.type === 'DisputeUpheld' ? 'upheld' : 'rejected';
    refuse(
      'dispute',
      `${quote(id)} was ${how} on ${ended.data.date}. To change that, withdraw entry ${quote(ended.data.id)}.`,
    );
  }
  if (date < raised.date) refuse('date', `${date} is before the dispute was raised, on ${raised.date}.`);
  return raised;
}

/** Every line that the month's documents have had for a payer, at what they add up to now. */
function billedLines(books: Books, month: Month, payer: string): BillLine[] {
  const lines = new Map<string, BillLine>();
  for (const document of documentsOf(monthOnFile(books, month)).filter((each) => each.payer === payer)) {
    for (const line of document.lines) {
      const amount = pesosText(new Decimal(line.amount).plus(lines.get(lineKey(line))?.amount ?? 0));
      lines.set(lineKey(line), { ...line, amount });
    }
  }
  return [...lines.values()];
}

/** The candidate that each named line means. Its point may be left out where its code is enough. */
function matched<Line extends NamedLine>(
  named: readonly NamedLine[],
  candidates: readonly Line[],
  field: string,
  among: string,
): Line[] {
  const found: Line[] = [];
  for (const [place, { code, point }] of named.entries()) {
    const where = `${field}[${place}]`;
    const fits = candidates.filter((line) => line.code === code && (!point || line.point === point));
    const listed = (lines: readonly Line[]): string => lines.slice(0, 30).map(nameOf).join(', ');
    if (fits.length === 0) {
      const message = `${nameOf({ code, point })} is not among the lines ${among}: ${listed(candidates)}.`;
      throw new Refusal({ where, message }, 'unknown');
    }
    if (fits.length > 1) refuse(where, `${code} may be ${listed(fits)}. Give its point.`);
    if (found.includes(fits[0]!)) refuse(where, `${nameOf(fits[0]!)} is there twice. Name it once.`);
    found.push(fits[0]!);
  }
  return found;
}

function nameOf({ code, point }: NamedLine): string {
  return point ? `${code} of ${point}` : code;
}
