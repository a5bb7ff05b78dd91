import { join } from 'node:path';
import { addMonths, DAY_MS, monthRange } from '@porteo/kernel';
import { forEachReading, importCase, jsonOfReading, type JsonReading, type Ledger } from '@porteo/ledger';
import type { ReadingBook } from '@porteo/metering';
import type { Contract, Invoice } from '@porteo/regulation';
import { PACKAGE_ROOT } from '../../package-root';
import { say } from '../../terminal/language';
import { progress } from '../../terminal/progress';
import { readCaseAloud } from '../case-ledger';
import { recordCfeStatements } from './cfe-statements';

export const DEMO = 'demo';

const EXAMPLE = join(PACKAGE_ROOT, 'examples/rio-claro');
const LAST_MONTH = '2025-12';
const WEEK_MS = 7 * DAY_MS;

/** The example's readings end with 2025. By today's date its meters would be silent, and all of it overdue. */
export const DEMO_TODAY = '2026-01-08';

/** The demo's own time. It stands still, but for the loading of the example, which walks it through the year. */
export class DemoClock {
  private ms = Date.parse(`${DEMO_TODAY}T00:30-06:00`);

  readonly now = (): Date => new Date(this.ms);

  async at<T>(ms: number, work: () => Promise<T>): Promise<T> {
    const standing = this.ms;
    this.ms = ms;
    return work().finally(() => (this.ms = standing));
  }
}

/**
 * Stores the example as it would have been lived: each month closed early in the next, and paid when due.
 * A later start finds the last month closed, and leaves alone what its user has done since.
 */
export async function loadExample(
  ledger: Ledger,
  time: DemoClock,
): Promise<{ contract: Contract; isNew: boolean }> {
  const folder = await readCaseAloud(EXAMPLE);
  const { contract } = folder.file;
  const { id, clock } = contract;
  const isNew = !(await ledger.billing.ledger(id)).months.some(({ month }) => month === LAST_MONTH);
  if (!isNew) return { contract, isNew };

  await importCase(ledger, folder, DEMO, (month) => progress(say('progress-storing', { month })));
  await ledger.readings.ingest(weekAfter(folder.readings, contract), DEMO);
  for (const meter of folder.readings.meters)
    await ledger.contracts.notify(id, { kind: 'meter-test', meter, at: '2025-11-18T10:00' }, DEMO);
  let unpaid: readonly Invoice[] = [];
  for (const month of monthRange(contract.firstMonth, LAST_MONTH)) {
    progress(say('progress-closing', { month }));
    for (const { number, dueDate } of unpaid.filter((invoice) => invoice.dueDate <= DEMO_TODAY))
      await ledger.accounts.record(id, { kind: 'payment', invoice: number, date: dueDate }, DEMO);
    const closedMs = clock.startOfDay(`${addMonths(month, 1)}-05`);
    unpaid = (await time.at(closedMs, () => ledger.billing.close(id, month, { by: DEMO }))).invoices;
  }
  await recordStamps(ledger, id);
  await recordCfeStatements(ledger, id, DEMO);
  return { contract, isNew };
}

/** Invented UUIDs for all that is due to be stamped. The last month's invoices and payments are left for the user. */
async function recordStamps({ fiscal, accounts }: Ledger, id: string): Promise<void> {
  const cfdis = await fiscal.list(id, { payee: 'permisionario' });
  for (const [place, { kind, number, month, dueDate }] of cfdis.entries()) {
    if (dueDate ? dueDate >= DEMO_TODAY : month === LAST_MONTH) continue;
    const uuid = `DE000000-0000-4000-8000-${String(place + 1).padStart(12, '0')}`;
    const about =
      kind === 'complement'
        ? { kind: 'complement-uuid', complement: number }
        : { kind: 'fiscal-uuid', invoice: number };
    await accounts.record(id, { ...about, uuid }, DEMO);
  }
}

/** The year's last week over again, so that there is an open month. */
function weekAfter(book: ReadingBook, { clock }: Contract): JsonReading[] {
  const { toMs } = clock.spanOf(LAST_MONTH);
  const week: JsonReading[] = [];
  for (const layer of book.layers())
    forEachReading(book, layer, { fromMs: toMs - WEEK_MS, toMs }, (reading) =>
      week.push(jsonOfReading({ ...reading, startMs: reading.startMs + WEEK_MS }, clock)),
    );
  return week;
}
