import { join } from 'node:path';
import { importCase, type Ledger } from '@porteo/ledger';
import { type Invoice, Refusal } from '@porteo/regulation';
import { type Service, type SettingsFlags, settingsFrom } from '@porteo/server';
import { invoiceTable } from '../terminal/billing-tables';
import { endProgress, progress } from '../terminal/progress';
import { readCaseAloud } from './case-ledger';
import { runService } from './serve';
import { lastMonthToSettle } from './settle/last-month';

const EXAMPLE = join(__dirname, '../../../../../examples/rio-claro');
const DEMO = 'demo';

/** The service with the example in it. It never touches the stores or brokers that the environment names. */
export async function demo(flags: SettingsFlags): Promise<void> {
  const { PORTEO_HOST, PORTEO_PORT, PORTEO_ADMIN_TOKEN, PORTEO_LOG_LEVEL = 'warn' } = process.env;
  const settings = settingsFrom({ PORTEO_HOST, PORTEO_PORT, PORTEO_ADMIN_TOKEN, PORTEO_LOG_LEVEL }, flags);
  await runService(settings, async (service) => {
    process.stdout.write(`${await loadExample(service.ledger).finally(endProgress)}\n\n`);
    // The link has a key of the demo's own: one that the user chose is never printed.
    const ownToken = service.firstToken ?? (await freshToken(service.ledger));
    const token = settings.adminToken ? '$PORTEO_ADMIN_TOKEN' : ownToken;
    const url = await listen(service, flags.port === undefined && !PORTEO_PORT);
    process.stdout.write(
      `Porteo is listening on ${url}\n` +
        `  Dashboard  ${url}/#key=${encodeURIComponent(ownToken)}\n` +
        `  API        ${url}/docs\n` +
        `  Admin key  ${token}\n` +
        `  Try        curl -H "Authorization: Bearer ${token}" ${url}/v1/contracts/rio-claro/bank\n\n` +
        `The demo's data is in ${settings.dataFolder}. Stop it with Ctrl-C.\n`,
    );
  });
}

/** Answers with the invoices. A later start finds them issued, and leaves alone what its user has done since. */
async function loadExample(ledger: Ledger): Promise<string> {
  const folder = await readCaseAloud(EXAMPLE);
  const { contract } = folder.file;
  const through = lastMonthToSettle(contract, folder.readings);
  const invoices = async (): Promise<Invoice[]> =>
    (await ledger.billing.ledger(contract.id)).months.flatMap((month) => month.invoices);

  const isClosed = (await ledger.billing.ledger(contract.id)).months.some(({ month }) => month === through);
  if (!isClosed) {
    await importCase(ledger, folder, DEMO, (month) => progress(`Storing ${month}`));
    await ledger.billing.closeThrough(contract.id, through, {
      by: DEMO,
      onMonth: (month) => progress(`Closing ${month}`),
    });
  }
  const title = `${contract.latestTerms.name}, an invented plant: invoices in pesos${isClosed ? ', issued at an earlier start' : ''}`;
  return `${title}\n${invoiceTable(await invoices())}`;
}

/** A token is never stored, so each start makes another and revokes the one before. */
async function freshToken({ keys }: Ledger): Promise<string> {
  for (const { id, createdBy } of await keys.all()) if (createdBy === DEMO) await keys.revoke(id, DEMO);
  return (await keys.create({ name: DEMO, role: 'admin', contracts: null }, DEMO)).token;
}

async function listen(service: Service, anyPortWillDo: boolean): Promise<string> {
  try {
    return await service.listen();
  } catch (error) {
    if (!anyPortWillDo || !(error instanceof Refusal)) throw error;
    return service.listen(0);
  }
}
