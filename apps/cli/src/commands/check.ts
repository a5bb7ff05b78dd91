import { type CaseFolder, inspectCase, type InspectedCase } from '@porteo/importers';
import { addMonths, type Month, monthOf, Refusal } from '@porteo/kernel';
import { checkMonthOf, monthsIn } from '@porteo/ledger';
import { type Coded, message } from '@porteo/messages';
import { type Concern, concernsOf, PriceTable } from '@porteo/regulation';
import { sociosAddendum } from '@porteo/socios';
import { type Heading, heading, inLanguage, jsonText, say } from '../terminal/language';
import { endProgress, plain, progress } from '../terminal/progress';
import { namingFile, withLedgerOf } from './case-ledger';
import { closeCase } from './settle/close-case';
import { lastMonthToSettle } from './settle/last-month';

export interface CheckOptions {
  through?: Month;
  json?: boolean;
}

/** The months are null where the folder could not be read far enough to know them. */
interface CheckReport {
  ready: boolean;
  from: Month | null;
  through: Month | null;
  concerns: Concern[];
}

type Found = Omit<CheckReport, 'ready'>;

/** Lists what would stop or weaken a settlement of the folder. It stores nothing and issues nothing. */
export async function check(path: string, options: CheckOptions): Promise<void> {
  const found = await inspect(path, options.through);
  const concerns = found.concerns.map(namingFile);
  const report = { ready: concerns.every(isWeakening), ...found, concerns };
  process.stdout.write(`${options.json ? jsonText(report) : textOf(inLanguage(report))}\n`);
  if (!report.ready) process.exitCode = 1;
}

async function inspect(path: string, asked?: Month): Promise<Found> {
  const { folder, refusal, isInDoubt } = await read(path);
  const faults = refusal ? stopsOf(refusal, 'file', path) : [];
  if (!folder) return { from: null, through: null, concerns: faults };

  const months = inspectMonths(folder, asked);
  const followsFromFault = ({ severity, code, where, meter }: Concern): boolean =>
    (where !== 'readings' || severity === 'stops' || code === 'month-left-out') && isInDoubt(where, meter);
  const concerns = [
    ...faults,
    ...folder.codedNotes.map(assumptionOf),
    ...months.concerns.filter((concern) => !followsFromFault(concern)),
  ];
  if (folder.accounts.length > 0 && concerns.every(isWeakening))
    concerns.push(...(await refusedEntries(folder, months.through!)));
  return { ...months, concerns };
}

async function read(path: string): Promise<InspectedCase> {
  try {
    return await inspectCase(path, { onProgress: ({ file }) => progress(say('progress-reading', { file })) });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { refusal: error, isInDoubt: () => true };
  } finally {
    endProgress();
  }
}

function isWeakening({ severity }: Concern): boolean {
  return severity === 'weakens';
}

/** Each of a folder's notes is a `note-on-file`. */
function assumptionOf({ params }: Coded): Concern {
  const { file, note } = params as { file: string; note: Coded };
  return { severity: 'weakens', month: null, where: file, ...message('assumption', { note }) };
}

/** Entries can be judged only against the documents, so those are issued in memory. */
function refusedEntries(folder: CaseFolder, through: Month): Promise<Concern[]> {
  return withLedgerOf(folder, undefined, (opened) => closeCase(opened, through)).then(
    () => [],
    (error: unknown) => stopsOf(error, 'refused', 'accounts.yaml'),
  );
}

function inspectMonths(folder: CaseFolder, asked?: Month): Found {
  const contract = folder.file.contract.withNotices(folder.notices);
  const { firstMonth: from } = contract;
  const concerns: Concern[] = [];
  let through = from;
  try {
    through = lastMonthToSettle(contract, folder.readings, asked);
    checkMonthOf(contract, through, 'conflict');
  } catch (error) {
    concerns.push(...stopsOf(error, 'no-month', 'contract'));
  }
  const last = monthsIn(folder.readings, contract).at(-1) ?? from;
  const ofReadings = { month: null, where: 'readings' };
  if (asked === undefined && last > through && through !== contract.lastMonth) {
    concerns.push({ severity: 'weakens', ...ofReadings, ...message('month-left-out', { last, through }) });
  }
  const running = contract.clock.monthAt(Date.now());
  if (through >= running) {
    const month = running > from ? running : from;
    concerns.push({ severity: 'weakens', month, where: 'contract', ...message('month-not-over', { month }) });
  }
  // Far beyond the readings, every month would only repeat the one before.
  const horizon = addMonths(
    [last, monthOf(contract.latestTerms.normalOperationDate), from].sort().at(-1)!,
    1,
  );
  if (through > horizon) {
    const fault = message('months-beyond-readings', { last, horizon });
    concerns.push({ severity: 'stops', ...ofReadings, ...message('no-month', { fault }) });
  }
  const prices = new PriceTable().add(folder.prices);
  const monthly = concernsOf(
    contract,
    through > horizon ? horizon : through,
    folder.readings,
    prices,
    sociosAddendum(),
  );
  return { from, through, concerns: [...concerns, ...monthly] };
}

function stopsOf(error: unknown, code: 'refused' | 'file' | 'no-month', path: string): Concern[] {
  if (!(error instanceof Refusal)) throw error;
  const omitted = error.omitted > 0 ? [message('more-faults-to-check', { count: error.omitted })] : [];
  return [...error.faults, ...omitted].map((fault) => ({
    severity: 'stops',
    month: null,
    where: path,
    ...fault,
    ...message(code, { fault }),
  }));
}

function textOf({ ready, from, through, concerns }: CheckReport): string {
  const section = (title: Heading, severity: Concern['severity']): string[] => {
    const lines = concerns
      .filter((concern) => concern.severity === severity)
      .map(({ month, code, where, message }) =>
        plain(`  ${month ? `${month}  ` : ''}${code} (${where}): ${message}`),
      );
    return lines.length > 0 ? [`${heading(title)} (${lines.length})\n${lines.join('\n')}`] : [];
  };
  const months =
    from === through || through! < from!
      ? through!
      : say('month-to-month', { from: from!, through: through! });
  const hasFaults = concerns.some(({ code }) => code === 'file');
  const verdict = ready
    ? say('can-be-settled', { months })
    : from === null
      ? say('folder-unchecked')
      : say('cannot-be-settled-yet', {
          months,
          remark: hasFaults ? message('refused-files-unchecked') : undefined,
        });
  return [...section('would-stop', 'stops'), ...section('would-weaken', 'weakens'), verdict].join('\n\n');
}
