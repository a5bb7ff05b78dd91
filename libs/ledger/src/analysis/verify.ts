import { canonicalText, type Month, Refusal } from '@porteo/kernel';
import { type Message, message } from '@porteo/messages';
import {
  areRulesCorrectedSince,
  billsOf,
  differencesOf,
  differingLines,
  documentNumber,
  type Invoice,
  RULES_VERSION,
  type Statement,
} from '@porteo/regulation';
import { agreedIn } from '../accounts/state';
import { type Basis, type LedgerEvent, ledgerStream, type StatementVersion } from '../billing/events';
import { lineLabel } from '../billing/line-name';
import { isWithin } from '../billing/same-figures';
import { isBilledElsewhere, ledgers, type LedgerState } from '../billing/state';
import { digestOfAttachment, unpackStatement } from '../billing/stored-statement';
import type { Ledger } from '../ledger';
import type { Recorded } from '../streams/facts';
import { type DocumentEvent, documentFaults } from './document-faults';

export interface Doubt extends Message {
  month: Month;
  version: number;
  /** `rules-corrected`: it differs, and was settled by earlier rules. That is no fault of the events. */
  kind: 'mismatch' | 'rules-corrected';
}

export interface Verification {
  contract: string;
  /** What was replayed and checked. */
  months: number;
  versions: number;
  documents: number;
  /** Empty where every document follows from the events. */
  doubts: Doubt[];
  /** Closed months whose inputs have changed since. They await a resettlement, which is no fault either. */
  changedMonths: Month[];
}

/** A month's record as far as the ledger has been read. */
interface MonthRecord {
  version: StatementVersion;
  statement: Statement;
  /** Of the statement as it is stored now. */
  digest: string;
  documents: Invoice[];
}

/** One replay that the ledger recorded, with the documents that were issued on it. */
interface RecordedReplay {
  event: Recorded<LedgerEvent> & { data: { contract: string; month: Month; basis: Basis } };
  record: MonthRecord;
  /** The ledger once the replay was recorded. */
  state: LedgerState;
  issued: DocumentEvent[];
}

/** No release had an earlier version of the rules. */
const FIRST_RULES_VERSION = 1;

/**
 * Replays every version of every closed month from the revisions that it recorded. Each must give the recorded
 * statement and balances, and at each the documents so far must add up to it, in series without gaps.
 */
export async function verify(
  ledger: Ledger,
  id: string,
  onMonth?: (month: Month) => void,
): Promise<Verification> {
  await ledger.contracts.get(id);
  const records = new Map<Month, MonthRecord>();
  const issued = { permisionario: 0, suministrador: 0 };
  const doubts: Doubt[] = [];
  let step: RecordedReplay | undefined;
  let state = ledgers.initial();
  let versions = 0;
  const finishStep = async (): Promise<void> => {
    if (!step) return;
    onMonth?.(step.event.data.month);
    doubts.push(...(await doubtsOf(ledger, step)));
  };

  for await (const event of ledger.journal.events(ledgers, ledgerStream(id))) {
    state = ledgers.evolve(state, event);
    if (event.type === 'MonthClosed' || event.type === 'MonthRestated' || event.type === 'MonthConfirmed') {
      await finishStep();
      const { month } = event.data;
      if (event.type !== 'MonthConfirmed') {
        versions++;
        records.set(month, {
          version: event.data,
          statement: unpackStatement(event),
          digest: digestOfAttachment(event),
          documents: records.get(month)?.documents ?? [],
        });
      }
      step = { event, record: records.get(month)!, state, issued: [] };
    } else if (event.type === 'InvoiceIssued' || event.type === 'AdjustmentIssued') {
      const { month, number, payee } = event.data;
      const doubt = (fault: Message): number =>
        doubts.push({ month, version: records.get(month)?.version.version ?? 0, kind: 'mismatch', ...fault });
      const next = documentNumber(id, payee, ++issued[payee]);
      if (number !== next) doubt(message('number-out-of-series', { number, expected: next }));
      if (step?.event.data.month === month) {
        step.record.documents.push(event.data);
        step.issued.push(event);
      } else doubt(message('document-without-settlement', { number }));
    }
  }
  await finishStep();
  const changedMonths = [...(await ledger.billing.changedMonths(id)).keys()];
  return {
    contract: id,
    months: records.size,
    versions,
    documents: issued.permisionario + issued.suministrador,
    doubts,
    changedMonths,
  };
}

async function doubtsOf(ledger: Ledger, step: RecordedReplay): Promise<Doubt[]> {
  const { event, record, state, issued } = step;
  const { contract: id, month, basis } = event.data;
  const { version, statement, documents } = record;
  const doubt =
    (kind: Doubt['kind']) =>
    (fault: Message): Doubt => ({ month, version: version.version, kind, ...fault });
  const { contract } = await ledger.contracts.get(id, basis.contract);

  const isOurs = documents.length > 0 || !isBilledElsewhere(contract, month);
  const bills = isOurs ? billsOf(statement.lines, contract.termsIn(month).vatPercent) : [];
  const inRecord = [
    ...(record.digest === version.digest ? [] : [message('statement-digest-differs')]),
    ...differencesOf(bills, documents).map(({ payer, total }) =>
      message('documents-off-statement', { payer, total }),
    ),
    ...issued.flatMap((document) => documentFaults(document, contract, state)),
    ...(canonicalText(basis.agreed ?? []) === canonicalText(agreedIn(state, month))
      ? []
      : [message('agreed-amounts-differ')]),
    ...(isKnownVersion(basis.rules)
      ? []
      : [
          message('unknown-rules-version', {
            version: basis.rules,
            first: FIRST_RULES_VERSION,
            last: RULES_VERSION,
          }),
        ]),
  ];
  const inReplay = await replayFaults(ledger, step);
  const isByEarlierRules =
    isKnownVersion(basis.rules) && areRulesCorrectedSince(basis.rules, contract, month);
  return [
    ...inRecord.map(doubt('mismatch')),
    ...inReplay.map(doubt(isByEarlierRules ? 'rules-corrected' : 'mismatch')),
  ];
}

function isKnownVersion(rules: number): boolean {
  return Number.isInteger(rules) && rules >= FIRST_RULES_VERSION && rules <= RULES_VERSION;
}

/** Only figures are compared: a later release may explain the same amount in other words. */
async function replayFaults(ledger: Ledger, { event, record }: RecordedReplay): Promise<Message[]> {
  try {
    const { statement, closing, basis } = await ledger.statements.replayRecorded(event);
    return [
      ...(basis.opening === event.data.basis.opening ? [] : [message('opening-balances-differ')]),
      ...differingLines(record.statement.lines, statement.lines).map((pair) =>
        message('replayed-line-differs', {
          line: lineLabel(pair),
          recorded: pair.amounts[0],
          replayed: pair.amounts[1],
        }),
      ),
      ...((['source', 'loads'] as const).every((part) => isWithin(record.statement[part], statement[part]))
        ? []
        : [message('replayed-energies-differ')]),
      ...(JSON.stringify(closing) === JSON.stringify(record.version.closing)
        ? []
        : [message('closing-balances-differ')]),
    ];
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const faults = error.faults.map((fault) =>
      fault.where ? message('replay-fault-at', { place: fault.place ?? [fault.where], fault }) : fault,
    );
    return [message('not-replayable', { faults })];
  }
}
