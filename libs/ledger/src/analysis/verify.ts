import {
  type Bill,
  billsOf,
  differencesOf,
  differingLines,
  documentNumber,
  type Invoice,
  type Month,
  Refusal,
  RULES_VERSION,
  type Statement,
} from '@porteo/regulation';
import { isBilledElsewhere } from '../billing/decide';
import {
  type Basis,
  type LedgerEvent,
  ledgerStream,
  type StatementVersion,
  unpackStatement,
} from '../billing/events';
import { ledgers } from '../billing/state';
import type { Ledger } from '../ledger';
import { digestOf } from '../streams/digest';
import type { Recorded } from '../streams/facts';

export interface Doubt {
  month: Month;
  version: number;
  /** `rules-corrected`: it differs, and was settled by earlier rules. That is no fault of the events. */
  kind: 'mismatch' | 'rules-corrected';
  message: string;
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
  documents: Invoice[];
}

/** One replay that the ledger recorded, with the documents that were issued on it. */
interface Step {
  event: Recorded<LedgerEvent> & { data: { contract: string; month: Month; basis: Basis } };
  record: MonthRecord;
}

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
  let step: Step | undefined;
  let versions = 0;
  const finishStep = async (): Promise<void> => {
    if (!step) return;
    onMonth?.(step.event.data.month);
    doubts.push(...(await doubtsOf(ledger, step)));
  };

  for await (const event of ledger.journal.events(ledgers, ledgerStream(id))) {
    if (event.type === 'MonthClosed' || event.type === 'MonthRestated' || event.type === 'MonthConfirmed') {
      await finishStep();
      const { month } = event.data;
      if (event.type !== 'MonthConfirmed') {
        versions++;
        records.set(month, {
          version: event.data,
          statement: unpackStatement(event),
          documents: records.get(month)?.documents ?? [],
        });
      }
      step = { event, record: records.get(month)! };
    } else if (event.type === 'InvoiceIssued' || event.type === 'AdjustmentIssued') {
      const { month, number, payee } = event.data;
      const doubt = (message: string): number =>
        doubts.push({ month, version: records.get(month)?.version.version ?? 0, kind: 'mismatch', message });
      const next = documentNumber(id, payee, ++issued[payee]);
      if (number !== next) doubt(`${number} stands where its series has ${next}.`);
      if (step?.event.data.month === month) step.record.documents.push(event.data);
      else doubt(`${number} was issued without a settlement of its month.`);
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

async function doubtsOf(ledger: Ledger, { event, record }: Step): Promise<Doubt[]> {
  const { contract: id, month, basis } = event.data;
  const { version, statement, documents } = record;
  const doubt =
    (kind: Doubt['kind']) =>
    (message: string): Doubt => ({ month, version: version.version, kind, message });
  const { contract } = await ledger.contracts.get(id, basis.contract);

  const isOurs = documents.length > 0 || !isBilledElsewhere(contract, month);
  const bills = isOurs ? billsOf(statement.lines, contract.termsIn(month).vatPercent) : [];
  const inRecord = [
    ...(digestOf(JSON.stringify(statement)) === version.digest
      ? []
      : ['The stored statement does not have its recorded digest.']),
    ...differencesOf(bills, documents).map(
      ({ payer, total }) =>
        `The documents of ${payer} are off the statement's lines or IVA, by ${total} in all.`,
    ),
    ...documents.filter((document) => !addsUp(document)).map(({ number }) => `${number} does not add up.`),
  ];
  const inReplay = await replayFaults(ledger, { event, record });
  return [
    ...inRecord.map(doubt('mismatch')),
    ...inReplay.map(doubt(basis.rules === RULES_VERSION ? 'mismatch' : 'rules-corrected')),
  ];
}

function addsUp(bill: Bill): boolean {
  const [summed] = differencesOf([bill], []);
  return summed?.subtotal === bill.subtotal && summed.total === bill.total && summed.payee === bill.payee;
}

/** Only figures are compared: a later release may explain the same amount in other words. */
async function replayFaults(ledger: Ledger, { event, record }: Step): Promise<string[]> {
  try {
    const { statement, closing, basis } = await ledger.statements.replayRecorded(event);
    return [
      ...(basis.opening === event.data.basis.opening
        ? []
        : ['It did not open with the balances that the month before closed with.']),
      ...differingLines(record.statement.lines, statement.lines).map(
        ({ code, point, amounts }) =>
          `${code}${point ? ` of ${point}` : ''} was recorded as ${amounts[0]}, and its events give ${amounts[1]}.`,
      ),
      ...(JSON.stringify(closing) === JSON.stringify(record.version.closing)
        ? []
        : ['Its events give other closing balances.']),
    ];
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return [`It cannot be replayed from its events: ${error.message}`];
  }
}
