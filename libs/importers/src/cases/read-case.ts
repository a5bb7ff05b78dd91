import { join, resolve } from 'node:path';
import {
  type AccountEntry,
  type Contract,
  type ContractFile,
  foldName,
  type Notice,
  parseAccountEntries,
  parseContractFile,
  parseNoticeFile,
  type PriceRows,
  quote,
  type ReadingBook,
  Refusal,
} from '@porteo/regulation';
import { listed } from '../account';
import { readDocument } from '../documents/document';
import type { Bounded, TableOptions } from '../options';
import { CTCP } from '../prices/ctcp';
import { INDICES } from '../prices/indices';
import { PriceCollector, type PriceKind } from '../prices/price-table';
import { TARIFFS } from '../prices/tariffs';
import { CaseMeters } from './case-meters';
import { readCaseReadings } from './case-readings';
import { CaseReport } from './case-report';
import { type FilesToRead, filesToRead } from './file-options';
import { type DocumentName, listCase, TABLES } from './folder';

/** One contract with all its inputs, checked. */
export interface CaseFolder {
  file: ContractFile;
  notices: Notice[];
  /** Receipts, payments and disputes. */
  accounts: AccountEntry[];
  prices: PriceRows;
  readings: ReadingBook;
  /** What was assumed or left out, each sentence after its file's path. Show them: clean files give none. */
  notes: string[];
}

export interface CaseProgress {
  /** The file about to be read, within the folder. */
  file: string;
  done: number;
  total: number;
}

/** Reads and checks a case folder. Its `Refusal` has the faults of every file that could be checked. */
export async function readCase(
  folder: string,
  { onProgress }: { onProgress?: (progress: CaseProgress) => void } = {},
): Promise<CaseFolder> {
  const listing = await listCase(folder);
  const dir = resolve(folder);
  if (!listing.documents.contract) {
    throw new Refusal({
      where: folder,
      message: 'it has no contract.yaml. "porteo init" writes a case to start from.',
    });
  }
  const report = new CaseReport(dir);
  const parsed = <T>(name: DocumentName, parse: (value: unknown) => T): Promise<T | undefined> => {
    const path = listing.documents[name];
    return report.attempt(path ?? name, async () => parse(path ? await readDocument(join(dir, path)) : null));
  };
  const file = await parsed('contract', parseContractFile);
  const notices = file && (await parsed('notices', (value) => parseNoticeFile(value ?? [], file.contract)));
  const accounts = await parsed('accounts', parseAccountEntries);
  const files = await parsed('files', (value) => filesToRead(value, listing));
  // The tables cannot be judged without the meters, the clocks and the options that these three give.
  report.throwIfAny();
  for (const [path, input] of listing.strays)
    report.note(path, { assumed: [`Not read: it is not named or saved as a case's ${input}.`] });

  const total = TABLES.reduce((count, name) => count + files![name].size, 0);
  let done = 0;
  const onFile = (path: string): void => onProgress?.({ file: path, done: done++, total });
  const contract = file!.contract.withNotices(notices!);
  const prices = await readCasePrices(dir, files!, contract, report, onFile);
  const readings = await readCaseReadings(
    dir,
    files!.readings,
    new CaseMeters(contract.meterClocks()),
    report,
    onFile,
  );
  report.throwIfAny();
  return { file: file!, notices: notices!, accounts: accounts!, prices, readings, notes: report.notes };
}

async function readCasePrices(
  dir: string,
  files: FilesToRead,
  contract: Contract,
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
      await report.attempt(path, async () =>
        report.note(
          path,
          await collector.add(join(dir, path), { ...options, ...context, optionsIn: 'files.yaml' }),
        ),
      );
    }
    return collector.rows;
  };
  const defaultRegion = contract.termsIn(contract.firstMonth).source.region;
  const tariffs = await rowsOf(TARIFFS, files.tariffs);
  const indices = await rowsOf(INDICES, files.indices);
  const ctcp = await rowsOf(CTCP, files.ctcp, { defaultRegion, clockOf: () => contract.clock });
  const regions = [...new Set(ctcp.map(({ region }) => region))];
  if (regions.length > 0 && !regions.map(foldName).includes(foldName(defaultRegion))) {
    const cause = `No price is for the source's region, ${quote(defaultRegion)}`;
    report.note('ctcp', {
      assumed: [
        `${cause}. If one of ${listed(regions.map(quote))} stands for it, name it as "zone" in files.yaml.`,
      ],
    });
  }
  return { tariffs, indices, ctcp };
}
