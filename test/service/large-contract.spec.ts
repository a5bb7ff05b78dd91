import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { EsdbStandIn } from '../../libs/event-store/src/testing/esdb-stand-in';
import { steady, steadyPrices } from '../../libs/ledger/src/testing/steady-ledger';
import { aLoad, TERMS } from '../../libs/regulation/src/testing/builder';
import { PORTEO, porteo, running, scratch } from '../support/cli';
import { type Answer, spawnService } from '../support/service';
import { eventually } from '../support/services';
import { allEvents } from './example';

// EventStoreDB takes the least at once. Long names make both the terms and the close larger than that with few loads.
// LOADS=20000 in the environment runs it at the limit.
const LOADS = Number(process.env.LOADS ?? 900);
const IDS = Array.from({ length: LOADS }, (_, place) => `${place}`.padStart(100, 'x'));
const [BASE, MONTH] = ['/v1/contracts/test', '2025-06'];
const NAME_LENGTH = Math.floor(900_000 / LOADS);
const PATIENCE_MS = 600 * LOADS;

function termsOf() {
  const day = Array(24).fill(5);
  const load = {
    name: 'n'.repeat(NAME_LENGTH),
    capacityKw: 10,
    profile: { weekday: day, saturday: day, sunday: day },
  };
  const loads = IDS.map((id, priority) => [
    id,
    aLoad({ ...load, priority, selfSupplyShare: priority ? 0 : 1 }),
  ]);
  const price = { kind: 'discount', percent: 10 };
  return {
    ...TERMS,
    source: { ...TERMS.source, capacityKw: 10 * LOADS },
    loads: Object.fromEntries(loads),
    socios: { chain: { loads: IDS, price, wheeling: 'passed-through' } },
  };
}

async function startReceiver() {
  const events: any[] = [];
  const server = createServer(async (request, response) => {
    events.push(JSON.parse(await text(request)));
    response.writeHead(204).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  running.push({ stop: () => new Promise((resolve) => server.close(resolve).closeAllConnections()) });
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`, events };
}

test(
  'a contract that no append of EventStoreDB holds is registered, closed, restated, paid, published and restored',
  async () => {
    const [esdb, receiver] = [await new EsdbStandIn().start(), await startReceiver()];
    const store = { PORTEO_EVENT_STORE: esdb.url };
    const { api, stop, output } = await spawnService({ ...store, PORTEO_WEBHOOK_ALLOW: '127.0.0.1' });
    running.push(esdb);
    const ok = ({ status, body }: Answer) => {
      if (status >= 300) throw new Error(`${JSON.stringify(body)}\n${output.stderr}`);
      return body;
    };

    ok(await api.put(BASE, termsOf()));
    ok(await api.post('/v1/webhooks', { url: receiver.url, types: ['porteo.adjustment.issued'] }));
    const { tariffs, indices, ctcp } = steadyPrices(MONTH, MONTH);
    const rows = {
      tariffs: tariffs.map(({ charges, ...row }) => ({ ...row, ...charges })),
      indices: indices.map(({ month, indices }) => ({ month, ...indices })),
      ctcp: ctcp.map(({ startMs, ...row }) => ({ ...row, start: new Date(startMs).toISOString() })),
    };
    for (const [kind, list] of Object.entries(rows)) ok(await api.post(`/v1/reference/${kind}`, list));
    ok(await api.post('/v1/readings', steady('PI', MONTH, 4 * LOADS)));

    const { invoices } = ok(await api.post(`${BASE}/months/${MONTH}/close`));
    expect(invoices).toHaveLength(LOADS + 2);
    expect(JSON.stringify(invoices).length).toBeGreaterThan(700_000);
    const loads = Object.fromEntries(IDS.map((id) => [id, { name: 'm'.repeat(NAME_LENGTH) }]));
    const terms = { loads, socios: { chain: { price: { percent: 20 } } } };
    ok(await api.post(`${BASE}/amendments`, { from: MONTH, terms }));
    const { adjustments } = ok(await api.post(`${BASE}/resettle`));
    expect(adjustments).toMatchObject([{ payer: 'chain' }]);
    expect(adjustments[0].lines.length).toBeGreaterThan(LOADS / 2);
    for (const payer of ['chain', IDS.at(-1)]) {
      ok(
        await api.post(`${BASE}/entries`, {
          kind: 'payment',
          date: invoices[0].issueDate,
          month: MONTH,
          payer,
        }),
      );
      expect(ok(await api.get(`${BASE}/accounts?party=${payer}`)).accounts).toMatchObject([
        { balance: '0.00' },
      ]);
    }

    const events = await allEvents(api);
    expect(events.flatMap(({ data }) => (data.number ? [data] : []))).toEqual([...invoices, ...adjustments]);
    await eventually(() => expect(receiver.events).toEqual([events.at(-1)]), PATIENCE_MS);
    await stop();

    const [backup, data] = [join(scratch(), 'backup'), scratch()];
    // Not `porteo`, which would block the stand-in.
    await promisify(execFile)(process.execPath, [PORTEO, 'backup', backup], {
      env: { ...process.env, ...store },
    });
    expect(porteo(['restore', backup, '--data', data])).toMatchObject({ status: 0 });
    const restored = await spawnService({ PORTEO_DATA: data, PORTEO_ROLES: 'api' });
    const digest = events[0].data.digest;
    expect(ok(await restored.api.get(`${BASE}/verification?digest=${digest}`))).toMatchObject({
      versions: 2,
      documents: LOADS + 3,
      doubts: [],
      confirmed: [{ digest }],
    });
  },
  PATIENCE_MS,
);
