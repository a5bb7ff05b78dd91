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
import { documentsOf } from '../accounts/document-balances';
import { isAccountEvent } from '../accounts/events';
import { agreedIn } from '../accounts/state';
import { type ChainCheck, checkChain, readDigest } from '../audit/check-chain';
import { type LedgerEvent, ledgerStream, type StatementVersion } from '../billing/events';
import { lineLabel } from '../billing/line-name';
import { isWithin } from '../billing/same-figures';
import { Shelf } from '../billing/shelf';
import { closedMonth, isBilledElsewhere, ledgers, type LedgerState } from '../billing/state';
import { digestOfAttachment, unpackStatement } from '../billing/stored-statement';
import { type VersionEvent, versionEventAt } from '../billing/versions';
import { reopeningOf } from '../billing/voids';
import type { Ledger } from '../ledger';
import type { Recorded } from '../streams/facts';
import { inOneGo } from '../streams/growing';
import { type DocumentEvent, documentFaults, reversalFaults, voidedBy } from './document-faults';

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
  /** Of the ledger as it stands. It can be kept like a close's. */
  digest: string;
  /** Of the digests that were given, those that vouch for the ledger. */
  confirmed: ChainCheck['confirmed'];
}

/** A month's record as far as the ledger has been read. */
interface MonthRecord {
  version: number;
  /** Of the event that recorded it. A history's statements do not fit in memory together. */
  revision: number;
  documents: Shelf<Invoice>;
}

/** One replay that the ledger recorded, with the documents that were issued on it. */
interface RecordedReplay {
  event: Recorded<LedgerEvent> & {
    data: Pick<StatementVersion, 'contract' | 'month' | 'basis' | 'issueDate'>;
  };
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
 * Each digest in `kept` must be that of the ledger up to some event.
 */
export async function verify(
  ledger: Ledger,
  id: string,
  onMonth?: (month: Month) => void,
  kept: readonly string[] = [],
): Promise<Verification> {
  const { contract } = await ledger.contracts.get(id);
  const { broken, ...chain } = await checkChain(ledger.store, id, kept.map(readDigest));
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
    step = undefined;
  };

  const count = (document: Invoice): void => {
    const record = records.get(document.month);
    if (record) record.documents = record.documents.with(document);
  };

  const entries: Recorded<LedgerEvent>[] = [];
  for await (const event of ledger.journal.events(ledgers, ledgerStream(id))) {
    if (isAccountEvent(event)) {
      entries.push(event);
      continue;
    }
    state = inOneGo(() => entries.splice(0).reduce((before, entry) => ledgers.evolve(before, entry), state));
    const before = state;
    // A reversal of nothing that stands cannot be applied.
    const isStray = event.type === 'AdjustmentIssued' && event.data.voids && !voidedBy(event.data, state);
    if (!isStray) state = ledgers.evolve(state, event);
    if (event.type === 'MonthClosed' || event.type === 'MonthRestated' || event.type === 'MonthConfirmed') {
      await finishStep();
      const { month } = event.data;
      if (event.type !== 'MonthConfirmed') {
        versions++;
        records.set(month, {
          version: event.data.version,
          revision: event.revision,
          documents: records.get(month)?.documents ?? new Shelf(),
        });
      }
      step = { event, record: records.get(month)!, state, issued: [] };
    } else if (event.type === 'MonthReopened') {
      const { month, version } = event.data;
      for (const { number } of documentsOf(closedMonth(before, month) ?? { invoices: [], adjustments: [] }))
        doubts.push({
          month,
          version,
          kind: 'mismatch',
          ...message('document-outlives-reopening', { number }),
        });
      records.delete(month);
    } else if (event.type === 'InvoiceIssued' || event.type === 'AdjustmentIssued') {
      const { month, number, payee } = event.data;
      const doubt = (fault: Message): number =>
        doubts.push({ month, version: records.get(month)?.version ?? 0, kind: 'mismatch', ...fault });
      const next = documentNumber(id, payee, ++issued[payee]);
      if (number !== next) doubt(message('number-out-of-series', { number, expected: next }));
      if (event.type === 'AdjustmentIssued' && event.data.voids) {
        reversalFaults(event.data, before).forEach(doubt);
        // A reopening has no replay of its own, and the last one is judged with the documents that it had.
        if (event.data.voidedWith === reopeningOf(month, records.get(month)?.version ?? 0))
          await finishStep();
        else count(event.data);
      } else if (step?.event.data.month === month) {
        count(event.data);
        step.issued.push(event);
      } else doubt(message('document-without-settlement', { number }));
    }
  }
  await finishStep();
  if (broken) doubts.push({ ...broken, kind: 'mismatch', ...message('ledger-rewritten-before-close') });
  const { month = contract.firstMonth, version = 0 } = state.months.at(-1) ?? {};
  for (const digest of kept
    .map(readDigest)
    .filter((each) => !chain.confirmed.some((found) => found.digest === each)))
    doubts.push({ month, version, kind: 'mismatch', ...message('kept-digest-not-found', { digest }) });
  const changedMonths = [...(await ledger.billing.changedMonths(id)).keys()];
  return {
    contract: id,
    months: records.size,
    versions,
    documents: issued.permisionario + issued.suministrador,
    doubts,
    changedMonths,
    ...chain,
  };
}

async function doubtsOf(ledger: Ledger, step: RecordedReplay): Promise<Doubt[]> {
  const { event, record, state, issued } = step;
  const { contract: id, month, basis } = event.data;
  const recording =
    record.revision === event.revision
      ? (event as VersionEvent)
      : await versionEventAt(ledger.journal, id, record.revision);
  const [version, statement, documents] = [
    recording.data,
    unpackStatement(recording),
    record.documents.all(),
  ];
  const doubt =
    (kind: Doubt['kind']) =>
    (fault: Message): Doubt => ({ month, version: version.version, kind, ...fault });
  const { contract } = await ledger.contracts.get(id, basis.contract);

  const isOurs = documents.length > 0 || !isBilledElsewhere(contract, month);
  const bills = isOurs ? billsOf(statement.lines, contract.termsIn(month).vatPercent) : [];
  const inRecord = [
    ...(digestOfAttachment(recording) === version.digest ? [] : [message('statement-digest-differs')]),
    ...differencesOf(bills, documents).map(({ payer, total }) =>
      message('documents-off-statement', { payer, total }),
    ),
    ...issued.flatMap((document) => documentFaults(document, contract, state, event.data)),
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
  const inReplay = await replayFaults(ledger, event, { version, statement });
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
async function replayFaults(
  ledger: Ledger,
  event: RecordedReplay['event'],
  record: { version: StatementVersion; statement: Statement },
): Promise<Message[]> {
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
