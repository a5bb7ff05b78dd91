import { Refusal } from '@porteo/kernel';
import type { Ledger } from '@porteo/ledger';
import { type Service, type SettingsFlags, settingsFrom } from '@porteo/server';
import { invoiceTable } from '../terminal/billing-tables';
import { say } from '../terminal/language';
import { endProgress } from '../terminal/progress';
import { DEMO, DemoClock, DEMO_TODAY, loadExample } from './demo/example';
import { runService } from './serve';

/** The service with the example in it. It never touches the stores or brokers that the environment names. */
export async function demo(flags: SettingsFlags): Promise<void> {
  const { PORTEO_HOST, PORTEO_PORT, PORTEO_ADMIN_TOKEN, PORTEO_LOG_LEVEL = 'warn' } = process.env;
  const settings = settingsFrom({ PORTEO_HOST, PORTEO_PORT, PORTEO_ADMIN_TOKEN, PORTEO_LOG_LEVEL }, flags);
  const time = new DemoClock();
  await runService(settings, { now: time.now }, async (service) => {
    process.stdout.write(`${await invoicesOfExample(service.ledger, time)}\n\n`);
    // The link has a key of the demo's own: one that the user chose is never printed.
    const ownToken = service.firstToken ?? (await freshToken(service.ledger));
    const token = settings.adminToken ? '$PORTEO_ADMIN_TOKEN' : ownToken;
    const url = await listen(service, flags.port === undefined && !PORTEO_PORT);
    process.stdout.write(
      `${say('demo-running', { url, key: encodeURIComponent(ownToken), token, today: DEMO_TODAY, folder: settings.dataFolder })}\n`,
    );
  });
}

async function invoicesOfExample(ledger: Ledger, time: DemoClock): Promise<string> {
  const { contract, isNew } = await loadExample(ledger, time).finally(endProgress);
  const { months } = await ledger.billing.ledger(contract.id);
  const title = say(isNew ? 'demo-invoices' : 'demo-earlier-invoices', {
    name: contract.latestTerms.name ?? contract.id,
  });
  return `${title}\n${invoiceTable(months.flatMap(({ invoices }) => invoices))}`;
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
