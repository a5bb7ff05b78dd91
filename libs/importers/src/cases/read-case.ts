import { join, resolve } from 'node:path';
import { at, foldName, Refusal } from '@porteo/kernel';
import { message, type Message, type SentenceList, sentenceList } from '@porteo/messages';
import type { ReadingBook } from '@porteo/metering';
import {
  type AccountEntry,
  type Contract,
  type ContractFile,
  type Notice,
  parseAccountEntries,
  parseNoticeFile,
  type PriceRows,
} from '@porteo/regulation';
import { quotedList } from '../account';
import { readDocument } from '../documents/document';
import type { Bounded, TableOptions } from '../options';
import { CTCP } from '../prices/ctcp';
import { INDICES } from '../prices/indices';
import { PriceCollector, type PriceKind } from '../prices/price-table';
import { TARIFFS } from '../prices/tariffs';
import { readContractFile } from './case-contract';
import { CaseMeters } from './case-meters';
import { readCaseReadings } from './case-readings';
import { CaseReport } from './case-report';
import { type FilesToRead, filesToRead } from './file-options';
import { type DocumentName, fileOpener, listCase, type Listing, type OpenFile, TABLES } from './folder';

/**
 * One contract with all its inputs, checked. `notes` has what was assumed or left out, each after its file's path.
 * Show them: clean files give none.
 */
export interface CaseFolder extends SentenceList<'notes'> {
  file: ContractFile;
  notices: Notice[];
  /** Receipts, payments and disputes. */
  accounts: AccountEntry[];
  prices: PriceRows;
  readings: ReadingBook;
  /** The table that stands in place of the terms' `loads`, within the folder. */
  loadsFile?: string;
}

/** A folder's contract alone. `contractFile` is its document, within the folder. */
export interface CaseContract extends Pick<
  CaseFolder,
  'file' | 'notices' | 'loadsFile' | 'notes' | 'codedNotes'
> {
  contractFile: string;
}

export interface CaseProgress {
  /** The file about to be read, within the folder. */
  file: string;
  done: number;
  total: number;
}

/** A folder as far as it could be read. */
export interface InspectedCase {
  /** Without what the refused files hold. There is none unless the contract and `files.yaml` are sound. */
  folder?: CaseFolder;
  /** The faults of every file that could be checked. */
  refusal?: Refusal;
  /** Whether a refused file may hold what `folder` lacks of an input, or of one meter's readings. */
  isInDoubt: (input: string, meter?: string) => boolean;
}

interface Watching {
  onProgress?: (progress: CaseProgress) => void;
  /** For a command that needs none: they are neither read nor judged. */
  withoutReadings?: boolean;
}

/** Reads and checks a case folder. Its `Refusal` has the faults of every file that could be checked. */
export async function readCase(path: string, watching: Watching = {}): Promise<CaseFolder> {
  const { folder, refusal } = await inspectCase(path, watching);
  if (refusal) throw refusal;
  return folder!;
}

/** Reads a folder's documents and its table of loads, and none of its readings or prices. */
export async function readCaseContract(path: string): Promise<CaseContract> {
  const listing = await listCase(path);
  const contractFile = listing.documents.contract;
  if (!contractFile) throw new Refusal(at(path, message('case-has-no-contract')));
  const report = new CaseReport(resolve(path));
  const { file, notices, files } = await readDocuments(resolve(path), listing, report);
  if (report.refusal) throw report.refusal;
  const [loadsFile] = files!.loads.keys();
  return { file: file!, notices: notices!, contractFile, loadsFile, ...sentenceList('notes', report.notes) };
}

/** Goes on past each file that is refused. It throws only for what is no case at all. */
export async function inspectCase(
  path: string,
  { onProgress, withoutReadings }: Watching = {},
): Promise<InspectedCase> {
  const listing = await listCase(path);
  if (!listing.documents.contract) {
    throw new Refusal(at(path, message('case-has-no-contract')));
  }
  const dir = resolve(path);
  const report = new CaseReport(dir);
  const { file, notices, accounts = [], files } = await readDocuments(dir, listing, report);
  const unread = (): InspectedCase => ({ refusal: report.refusal, isInDoubt: () => true });
  // A table that is read without its options shows faults that it does not have.
  if (!files) return unread();
  if (withoutReadings) files.readings.clear();
  for (const [unreadFile, input] of listing.unread)
    report.note(unreadFile, message('case-file-not-read', { input }));

  const total = TABLES.reduce((count, name) => count + files[name].size, 0) - files.loads.size;
  let done = 0;
  const onFile = (next: string): void => onProgress?.({ file: next, done: done++, total });
  const contract = file?.contract.withNotices(notices ?? []);
  const open = fileOpener(dir, listing);
  const prices = await readCasePrices(open, files, contract, report, onFile);
  if (!file || !contract) return unread();
  const meters = new CaseMeters(contract.meterClocks());
  const readings = await readCaseReadings(open, files.readings, meters, report, onFile);

  const refused = new Map<string, string[]>(
    TABLES.map((name) => [name, listing.tables[name].filter((each) => report.refused.has(each))]),
  );
  const isInDoubt = (input: string, meter?: string): boolean => {
    if (input === 'notices') return !notices;
    return (refused.get(input) ?? []).some(
      (each) => !meter || meters.mayHold(each, files.readings.get(each) ?? {}, meter),
    );
  };
  const [loadsFile] = files.loads.keys();
  const folder = {
    file,
    notices: notices ?? [],
    accounts,
    prices,
    readings,
    ...(loadsFile !== undefined && { loadsFile }),
    ...sentenceList('notes', report.notes),
  };
  return { folder, refusal: report.refusal, isInDoubt };
}

type Documents = Partial<Pick<CaseFolder, 'file' | 'notices' | 'accounts'> & { files: FilesToRead }>;

async function readDocuments(dir: string, listing: Listing, report: CaseReport): Promise<Documents> {
  const parsed = <T>(name: DocumentName, parse: (value: unknown) => T): Promise<T | undefined> => {
    const path = listing.documents[name];
    const note = (_sentence: string, coded: Message): void => report.note(path!, coded);
    return report.attempt(path ?? name, async () =>
      parse(path ? await readDocument(join(dir, path), note) : null),
    );
  };
  const files = await parsed('files', (value) => filesToRead(value, listing));
  // A table of loads cannot be read without its options.
  const file =
    files || listing.tables.loads.length === 0
      ? await readContractFile(dir, listing.documents.contract!, files?.loads ?? [], report)
      : undefined;
  return {
    file,
    notices: await parsed('notices', (value) => file && parseNoticeFile(value ?? [], file.contract)),
    accounts: await parsed('accounts', parseAccountEntries),
    files,
  };
}

/** Without a contract there is no clock, and so no CTCP. */
async function readCasePrices(
  open: OpenFile,
  files: FilesToRead,
  contract: Contract | undefined,
  report: CaseReport,
  onFile: (path: string) => void,
): Promise<PriceRows> {
  const rowsOf = async <Row, Options extends TableOptions & Bounded>(
    kind: PriceKind<Row, Options>,
    paths: ReadonlyMap<string, Options>,
    context = {},
  ): Promise<Row[]> => {
    const collector = new PriceCollector(kind);
    for (const [path, options] of paths) {
      onFile(path);
      await report.attempt(path, async () => {
        const account = await collector.add(await open(path), {
          ...options,
          ...context,
          optionsIn: 'files.yaml',
        });
        report.note(path, ...account.codedAssumed);
      });
    }
    return collector.rows;
  };
  const tariffs = await rowsOf(TARIFFS, files.tariffs);
  const indices = await rowsOf(INDICES, files.indices);
  if (!contract) return { tariffs, indices, ctcp: [] };
  const defaultRegion = contract.termsIn(contract.firstMonth).source.region;
  const ctcp = await rowsOf(CTCP, files.ctcp, { defaultRegion, clockOf: () => contract.clock });
  const regions = [...new Set(ctcp.map(({ region }) => region))];
  if (regions.length > 0 && !regions.map(foldName).includes(foldName(defaultRegion))) {
    report.note(
      'ctcp',
      message('case-ctcp-of-other-regions', { region: defaultRegion, regions: quotedList(regions) }),
    );
  }
  return { tariffs, indices, ctcp };
}
