import { addMonths, type Month, monthRange, Refusal } from '@porteo/kernel';
import { firstOpenMonth, inheritedOrderFinding, type Ledger, type StatementView } from '@porteo/ledger';
import { message } from '@porteo/messages';
import type { Contract } from '@porteo/regulation';
import { printJsonList } from '../terminal/json-list';
import { inLanguage, say } from '../terminal/language';
import { endProgress, note } from '../terminal/progress';
import { warningsText } from '../terminal/warnings';
import { type CaseLedger, withCaseLedger } from './case-ledger';
import { closeCase, type ClosedCase, type CloseOptions, monthsAtOnce } from './settle/close-case';
import type { Format } from './settle/formats';
import { lastMonthToSettle } from './settle/last-month';
import { summaryOf } from './settle/summary';

export interface SettleOptions extends CloseOptions {
  through?: Month;
  json?: boolean;
  out?: string;
  formats?: Format[];
  data?: string;
  /** Is told before the close where the months are too many to be in memory together. */
  onManyMonths?: () => void | Promise<void>;
}

interface SettledCase extends CaseLedger {
  contract: Contract;
  closed: ClosedCase;
  /** One at a time, and only once: all those of a large permit may not fit in memory. */
  statements: AsyncIterable<StatementView>;
}

/** The folder becomes events, and each month is closed by replaying them. The package's `settle` calls this too. */
export function withSettledCase<T>(
  path: string,
  options: SettleOptions,
  work: (settled: SettledCase) => T | Promise<T>,
): Promise<T> {
  return withCaseLedger(path, options.data, async (opened) => {
    const { folder, ledger } = opened;
    const { contract } = await ledger.contracts.get(folder.file.contract.id);
    const wanted = lastMonthToSettle(contract, folder.readings, options.through);
    const through =
      options.data === undefined ? wanted : await lastMonthToIssue(ledger, contract, wanted, options.through);
    const recorded =
      options.data === undefined
        ? []
        : await (await import('./cfe/record')).recordFolderStatements(ledger, contract.id, path);
    const months = monthRange(contract.firstMonth, through);
    const areMany = months.length > monthsAtOnce(contract);
    if (areMany) await options.onManyMonths?.();
    const closed = await closeCase(opened, through, { ...options, showsWarnings: !options.json });
    recorded.forEach(note);
    const state = await ledger.billing.ledger(contract.id);
    const order = inheritedOrderFinding(contract, state);
    if (order) note(say('findings-command-tip', { finding: order }));
    const open = firstOpenMonth(state, contract);
    if (open <= through) note(say('statements-are-previews', { month: open }));
    return work({
      ...opened,
      contract,
      closed,
      statements: statementsOf(ledger, contract.id, months, areMany),
    });
  });
}

async function* statementsOf(
  ledger: Ledger,
  id: string,
  months: readonly Month[],
  areMany: boolean,
): AsyncIterable<StatementView> {
  for (const month of months) {
    yield ledger.statements.get(id, month);
    if (areMany) ledger.readings.forget(id, month);
  }
}

/** V8 would let the garbage of earlier months grow to three times what is in use. */
async function collectSooner(): Promise<void> {
  (await import('node:v8')).setFlagsFromString('--heap-growing-percent=40');
}

async function allOf<T>(items: AsyncIterable<T>): Promise<T[]> {
  const all: T[] = [];
  for await (const item of items) all.push(item);
  return all;
}

export function settle(path: string, options: SettleOptions): Promise<void> {
  const inOwnProcess = { ...options, onManyMonths: collectSooner };
  return withSettledCase(
    path,
    inOwnProcess,
    async ({ ledger, receipt, contract, closed, statements: inTurn }) => {
      const { json, out, data, dryRun } = options;
      const statements = json && out === undefined ? undefined : await allOf(inTurn);
      if (out !== undefined) {
        const { writeOut } = await import('./settle/write-out');
        await writeOut(out, { ledger, contract, statements: statements! }, options.formats);
      }
      const review = await reviewText(ledger, contract.id, closed, options);
      endProgress();
      if (json && dryRun) process.stderr.write(`${review}\n`);
      if (json) return printJsonList(statements ?? inTurn);
      const stored = data === undefined || dryRun ? undefined : { receipt, ...closed };
      const summary = summaryOf(contract, inLanguage(statements!), stored);
      process.stdout.write(`${[summary, review].filter(Boolean).join('\n\n')}\n`);
    },
  );
}

/** The warnings, and then a dry run's approval, or the digest of a close that was stored. */
async function reviewText(
  ledger: Ledger,
  id: string,
  { review, issued }: ClosedCase,
  { data, dryRun }: SettleOptions,
): Promise<string> {
  const isKept = data !== undefined && issued.invoices > 0;
  const seal = isKept && (await ledger.billing.ledger(id)).lastSeal;
  const last = dryRun ? say('dry-run-approval', review) : seal && say('ledger-digest-to-keep', seal);
  return [warningsText(review.warnings), last].filter(Boolean).join('\n\n');
}

/** A data folder is for issuing. A month that is not over waits for a later run, unless it was asked for or is the first. */
async function lastMonthToIssue(
  ledger: Ledger,
  { id, firstMonth }: Contract,
  wanted: Month,
  asked?: Month,
): Promise<Month> {
  const last = await ledger.billing.lastClosable(id);
  if (wanted <= last) return wanted;
  if (asked !== undefined || last < firstMonth) {
    throw new Refusal(message('running-month-not-invoiced', { month: wanted }), 'conflict');
  }
  note(say('running-month-left-open', { month: addMonths(last, 1), last }));
  return last;
}
