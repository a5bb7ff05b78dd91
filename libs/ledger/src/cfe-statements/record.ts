import { type IsoDate, type Month, Refusal } from '@porteo/kernel';
import { message, type SentenceList, sentenceList } from '@porteo/messages';
import {
  type CfeStatement,
  type MatchedStatement,
  matchStatement,
  type Timeline,
  timelineOf,
} from '@porteo/regulation';
import { checkAfterMonth, refuse } from '../accounts/references';
import { checkMonthOf } from '../billing/billing';
import { ledgerStream } from '../billing/events';
import { ledgers } from '../billing/state';
import type { Ledger } from '../ledger';
import {
  type CfeStatementEvent,
  cfeStatementStream,
  cfeStatementVersions,
  pack,
  type StoredVersion,
  unpack,
} from './events';
import { receiptOf, workbookReceipt } from './receipt';

export type CfeStatementVersion = Omit<StoredVersion, 'contract' | 'pieces' | 'revision'>;

export interface RecordOptions {
  file: string;
  by: string;
  /** By default, today. */
  receivedOn?: IsoDate;
  /** A folder keeps its earlier versions beside the last, so there any version on file is a repeat. */
  isFromFolder?: boolean;
}

export interface RecordedCfeStatement extends SentenceList<'notes'> {
  month: Month;
  version: number;
  /** False for a repeat. */
  stored: boolean;
  /** The day from which clause XVI's terms run. */
  receivedOn: IsoDate;
}

const MAX_VERSIONS = 100;

/** @throws Refusal where the statement's month or one of its loads is not the contract's. */
export async function matchToContract(
  ledger: Ledger,
  id: string,
  statement: CfeStatement,
): Promise<{ timeline: Timeline; theirs: MatchedStatement }> {
  const { contract } = await ledger.contracts.get(id);
  checkMonthOf(contract, statement.month, 'conflict');
  const timeline = timelineOf(contract, statement.month);
  return { timeline, theirs: matchStatement(timeline, statement) };
}

/** Records CFE's statement as its month's next version, and then its receipt. Sending it again completes either step. */
export async function recordCfeStatement(
  ledger: Ledger,
  id: string,
  statement: CfeStatement,
  { file, by, receivedOn: givenDate, isFromFolder }: RecordOptions,
): Promise<RecordedCfeStatement> {
  const { journal } = ledger;
  const { month } = statement;
  const { timeline, theirs } = await matchToContract(ledger, id, statement);
  const today = timeline.terms.clock.dateAt(journal.now().getTime());
  const date = givenDate ?? today;
  checkAfterMonth(date, month);
  if (date > today) refuse('receivedOn', message('entry-in-the-future', { date, today }));

  const { digest, pieces } = await pack(statement);
  const { firstDate, ...outcome } = await journal.transact(
    cfeStatementVersions,
    cfeStatementStream(id, month),
    (versions) => {
      const first = { firstDate: versions[0]?.receivedOn ?? date };
      const repeated = (isFromFolder ? versions : versions.slice(-1)).find((each) => each.digest === digest);
      if (repeated) return { entries: [], result: { ...first, version: repeated.version, stored: false } };
      if (versions.length >= MAX_VERSIONS)
        throw new Refusal(message('cfe-too-many-versions', { month, limit: MAX_VERSIONS }), 'too-large');
      const [key, version] = [{ contract: id, month }, versions.length + 1];
      const data = {
        ...key,
        version,
        file,
        receivedOn: date,
        digest,
        loads: theirs.loads.size,
        pieces: pieces.length,
      };
      const facts = pieces.map((attachment, place): CfeStatementEvent =>
        place < pieces.length - 1
          ? { type: 'CfeStatementPieceStored', data: key, attachment }
          : { type: 'CfeStatementRecorded', data, attachment },
      );
      return {
        entries: facts.map((fact) => ({ by, facts: [fact] })),
        result: { ...first, version, stored: true },
      };
    },
  );

  const receiptDate = outcome.version === 1 ? (givenDate ?? firstDate) : firstDate;
  await journal.execute(ledgers, ledgerStream(id), by, (state) =>
    workbookReceipt(state, id, month, receiptDate),
  );
  const receivedOn = receiptOf(await ledger.billing.ledger(id), month)?.date ?? receiptDate;
  const stands =
    givenDate && givenDate !== receivedOn ? [message('cfe-receipt-stands', { date: receivedOn })] : [];
  return { month, ...outcome, receivedOn, ...sentenceList('notes', [...theirs.notes, ...stands]) };
}

/** Oldest first. */
export async function cfeStatementVersionsOf(
  ledger: Ledger,
  id: string,
  month: Month,
): Promise<CfeStatementVersion[]> {
  return (await storedVersions(ledger, id, month)).map(shown);
}

/** The last version, unless one is named. */
export async function recordedCfeStatement(
  ledger: Ledger,
  id: string,
  month: Month,
  version?: number,
): Promise<CfeStatementVersion & { statement: CfeStatement }> {
  const versions = await storedVersions(ledger, id, month);
  if (versions.length === 0) throw new Refusal(message('cfe-none-recorded', { month }), 'unknown');
  const stored = versions[(version ?? versions.length) - 1];
  if (!stored)
    throw new Refusal(
      message('cfe-version-unknown', { month, version: version!, last: versions.length }),
      'unknown',
    );
  const pieces: Uint8Array[] = [];
  const range = { after: stored.revision - stored.pieces, through: stored.revision };
  for await (const { attachment } of ledger.journal.events(
    cfeStatementVersions,
    cfeStatementStream(id, month),
    range,
  ))
    pieces.push(attachment!);
  return { ...shown(stored), statement: await unpack(pieces) };
}

async function storedVersions(ledger: Ledger, id: string, month: Month): Promise<readonly StoredVersion[]> {
  checkMonthOf((await ledger.contracts.get(id)).contract, month, 'unknown');
  return (await ledger.journal.load(cfeStatementVersions, cfeStatementStream(id, month))).state;
}

function shown({ contract, pieces, revision, ...version }: StoredVersion): CfeStatementVersion {
  return version;
}
