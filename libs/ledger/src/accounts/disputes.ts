import { at, Decimal, groupBy, type Month, pesosText, Refusal, suggestion } from '@porteo/kernel';
import { type Message, message, type ParamsFor } from '@porteo/messages';
import { type AccountEntryOf, type BillLine, type LineCode, lineKey, LINE_KINDS } from '@porteo/regulation';
import { sociosByLoad } from '@porteo/socios';
import { documentsOfPayer } from '../billing/closed-month';
import { lineLabel } from '../billing/line-name';
import type { DisputeScope, EntryEventOf } from './events';
import {
  checkAfterIssue,
  checkAfterMonth,
  documentsNamed,
  type EntryContext,
  MAX_NAMES_LISTED,
  monthOnFile,
  refuse,
} from './references';
import { type AccountsState, agreedIn, entriesOf, resolutionOf } from './state';

type EventFields<Type extends 'DisputeRaised' | 'DisputeUpheld' | 'DisputeRejected'> = Omit<
  EntryEventOf<Type>['data'],
  'contract' | 'id' | 'document'
>;

interface NamedLine {
  code: LineCode;
  point?: string | null;
}

/** Words the refusal of a line that is not among those that may be named. */
type NotAmong = (names: ParamsFor<'line-not-in-dispute'>) => Message;

/** Clause XVI. One that comes after the 30 days is recorded too, since the other party may still hear it. */
export function dispute(
  context: EntryContext,
  entry: AccountEntryOf<'dispute'>,
): EventFields<'DisputeRaised'> {
  const { date, reason } = entry;
  const balance = documentsNamed(context, entry)[0]!;
  const { month, payer, number } = balance.document;
  const hadStatement = entriesOf(context.ledger, 'StatementReceived').some(
    ({ data }) => data.month === month && data.date <= date,
  );
  if (hadStatement) checkAfterMonth(date, month);
  else checkAfterIssue(context, date, balance);

  const scope = 'cause' in balance.document ? scopeOnAdjustment(context, entry, number) : 'month';
  const notAmong: NotAmong = (names) =>
    scope === 'document'
      ? message('line-not-on-adjustment', { ...names, number })
      : message('line-not-billed', { ...names, payer, month });
  const billed = matched(
    entry.lines,
    linesInScope(context, { month, payer, number, scope }),
    'lines',
    notAmong,
  );
  const lines = billed.map(({ amount, ...line }, place) => {
    const { claimed } = entry.lines[place]!;
    return { ...line, billed: amount, claimed: claimed ? pesosText(claimed) : null };
  });
  const keys = new Set(lines.map(lineKey));
  const overlapping = entriesOf(context.ledger, 'DisputeRaised')
    .filter(
      ({ data }) => data.month === month && data.payer === payer && !resolutionOf(context.ledger, data.id),
    )
    .find(({ data }) => data.lines.some((line) => keys.has(lineKey(line))));
  if (overlapping) refuse('lines', message('line-already-disputed', { dispute: overlapping.data.id }));
  return { date, month, payer, number, reason, lines, scope };
}

/** A dispute that is only edited in its folder keeps the meaning that it was stored with. */
function scopeOnAdjustment(
  { replaced = [] }: EntryContext,
  { id }: { id?: string },
  number: string,
): DisputeScope {
  const before = entriesOf({ entries: replaced }, 'DisputeRaised').find(
    ({ data }) => data.id === id && data.number === number,
  );
  return before ? (before.data.scope ?? 'month') : 'document';
}

function linesInScope(
  context: EntryContext,
  { month, payer, number, scope }: Pick<EventFields<'DisputeRaised'>, 'month' | 'payer' | 'number' | 'scope'>,
): BillLine[] {
  if (scope !== 'document') return billedLines(context, month, payer);
  return documentsNamed(context, { invoice: number })[0]!.document.lines;
}

export function upholding(
  context: EntryContext,
  entry: AccountEntryOf<'dispute-upheld'>,
): EventFields<'DisputeUpheld'> {
  const raised = openDispute(context, entry);
  const { month, payer, number, lines, scope } = raised;
  // A dispute that names no line is about them all.
  const candidates = lines.length > 0 ? lines : linesInScope(context, raised);
  const agreed = matched<Omit<BillLine, 'amount'>>(entry.agreed, candidates, 'agreed', (names) =>
    message('line-not-in-dispute', names),
  ).map(({ code, point }, place) => ({ code, point, amount: pesosText(entry.agreed[place]!.amount) }));
  checkStillOwned(context, raised, agreed);
  const resolution = { date: entry.date, dispute: entry.dispute, month, payer };
  if (scope !== 'document') return { ...resolution, agreed };
  const inMonth = agreed.map((line) => monthLineAfter(context, raised, line));
  return { ...resolution, agreed: inMonth, onDocument: { number, agreed } };
}

/** An agreement with a socio holds only while the load is that socio's, so one on any other load would do nothing. */
function checkStillOwned(
  { contract }: EntryContext,
  { month, payer }: EventFields<'DisputeRaised'>,
  agreed: readonly BillLine[],
): void {
  const owners = sociosByLoad(contract.termsIn(month));
  agreed.forEach(({ code, point }, place) => {
    if (LINE_KINDS[code].payer === 'socio' && owners.get(point!)?.id !== payer)
      refuse(`agreed[${place}]`, message('load-no-longer-the-socios', { load: point!, socio: payer, month }));
  });
}

/** The month's line moves by as much as the agreement moves the adjustment's. The other documents' parts stay. */
function monthLineAfter(
  context: EntryContext,
  raised: EventFields<'DisputeRaised'>,
  agreed: BillLine,
): BillLine {
  const { month, payer, number } = raised;
  const lastAmountIn = (lines: readonly BillLine[]): string =>
    lines.findLast((line) => lineKey(line) === lineKey(agreed))!.amount;
  // An earlier agreement counts from when it is recorded until it is withdrawn, resettled or not.
  const ofMonth = lastAmountIn([
    ...billedLines(context, month, payer),
    ...[...(context.calculated.get(month) ?? []), ...agreedIn(context.ledger, month)].filter(
      ({ socio = payer }) => socio === payer,
    ),
  ]);
  const ofDocument = lastAmountIn([
    ...linesInScope(context, raised),
    ...entriesOf(context.ledger, 'DisputeUpheld').flatMap(({ data: { onDocument } }) =>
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
      ({ month, payer, agreed, onDocument }) =>
        onDocument &&
        month === own.month &&
        payer === own.payer &&
        agreed.some((line) => keys.has(lineKey(line))),
    )
    .map((each) => each.id);
}

export function rejection(
  context: EntryContext,
  entry: AccountEntryOf<'dispute-rejected'>,
): EventFields<'DisputeRejected'> {
  const { month, payer } = openDispute(context, entry);
  return { date: entry.date, dispute: entry.dispute, month, payer };
}

function openDispute(
  { ledger, contract }: EntryContext,
  { dispute: id, date }: { dispute: string; date: string },
): EventFields<'DisputeRaised'> {
  const disputes = entriesOf(ledger, 'DisputeRaised').map(({ data }) => data);
  const raised = disputes.find((each) => each.id === id);
  if (!raised) {
    const hint = suggestion(
      id,
      disputes.map((each) => each.id),
    );
    throw new Refusal(
      at('dispute', message('unknown-dispute', { dispute: id, contract: contract.id, hint })),
      'unknown',
    );
  }
  const ended = resolutionOf(ledger, id);
  if (ended) {
    const code = ended.type === 'DisputeUpheld' ? 'dispute-already-upheld' : 'dispute-already-rejected';
    refuse('dispute', message(code, { dispute: id, date: ended.data.date, entry: ended.data.id }));
  }
  if (date < raised.date) refuse('date', message('date-before-dispute', { date, raisedOn: raised.date }));
  return raised;
}

/** Every line that the month's documents have had for a payer, at what they add up to now. */
function billedLines(context: EntryContext, month: Month, payer: string): BillLine[] {
  const lines = new Map<string, BillLine>();
  for (const document of documentsOfPayer(monthOnFile(context, month), payer)) {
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
  notAmong: NotAmong,
): Line[] {
  const found = new Set<Line>();
  const [byCode, byKey] = [
    groupBy(candidates, ({ code }) => code),
    groupBy(candidates, ({ code, point = null }) => lineKey({ code, point })),
  ];
  for (const [place, { code, point }] of named.entries()) {
    const where = `${field}[${place}]`;
    const fits = (point ? byKey.get(lineKey({ code, point })) : byCode.get(code)) ?? [];
    const listed = (lines: readonly Line[]): (Message | string)[] =>
      lines.slice(0, MAX_NAMES_LISTED).map(lineLabel);
    if (fits.length === 0) {
      const fault = notAmong({ line: lineLabel({ code, point }), lines: listed(candidates) });
      throw new Refusal(at(where, fault), 'unknown');
    }
    if (fits.length > 1) refuse(where, message('line-needs-point', { line: code, lines: listed(fits) }));
    if (found.has(fits[0]!)) refuse(where, message('line-named-twice', { line: lineLabel(fits[0]!) }));
    found.add(fits[0]!);
  }
  return [...found];
}
