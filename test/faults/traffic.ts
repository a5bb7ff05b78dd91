import { setTimeout as sleep } from 'node:timers/promises';
import { openEventStore } from '@porteo/event-store';
import type { Ledger } from '@porteo/ledger';
import {
  BY,
  expectBilledAsFresh,
  steady,
  steadyLedger,
  steadyPrices,
} from '../../libs/ledger/src/testing/steady-ledger';
import { allEvents } from '../service/example';
import type { Answer, Api } from '../support/service';
import { eventually } from '../support/services';

export const BASE = '/v1/contracts/test';
export const PATIENCE_MS = 180_000;
const BATCH_READINGS = 12;
const PACE_MS = 20;

/** The contract and nine months of prices, in a store or in memory. */
export async function openLedger(location = ':memory:') {
  const ledger = await steadyLedger({ store: await openEventStore(location), kw: {} });
  await ledger.prices.publish(steadyPrices('2025-06', '2026-02'), null, 'tester');
  return ledger;
}

/** Every hour differs, so that no reading can stand in for another. */
const readingsOf = (meter: string, month: string) =>
  steady(meter, month, 0).map((reading, hour) => ({
    ...reading,
    kwh: (meter === 'PI' ? 500 : 400) + hour / 2,
  }));

const healthOf = async (api: Api) => (await api.get('/health/ready')).body;

export const untilReady = (api: Api) =>
  eventually(async () => expect(await healthOf(api)).toMatchObject({ status: 'ready' }), PATIENCE_MS);

export const untilNotReady = (api: Api, check: string) =>
  eventually(async () => {
    const { status, body } = await api.get('/health/ready');
    expect([status, body.checks[check]]).toEqual([503, expect.not.stringMatching(/^ok$/)]);
  }, PATIENCE_MS);

/** Clients as they should be: they repeat what was not acknowledged, and never what was. */
export class Traffic {
  acknowledged = 0;
  /** The status of each answer other than 200. */
  readonly refusals = new Set<number>();
  private readonly invoices = new Map<string, unknown[]>();

  /** A meter's month, batch by batch. */
  async sendMonth(meter: string, month: string, send: (batch: unknown[]) => Promise<unknown>) {
    const readings = readingsOf(meter, month);
    for (; readings.length > 0; await sleep(PACE_MS)) {
      const batch = readings.splice(0, BATCH_READINGS);
      await eventually(() => send(batch), PATIENCE_MS);
      this.acknowledged++;
    }
  }

  async post(api: Api, batch: unknown[]) {
    expect(this.bodyOf(await api.post('/v1/readings', batch)).rejected).toEqual([]);
  }

  /** Asks each service at once. Each must answer, sooner or later, with the same invoices. */
  async close(month: string, ...services: (() => Api)[]) {
    const ask = async (api: Api) => this.bodyOf(await api.post(`${BASE}/months/${month}/close`)).invoices;
    const answers = await Promise.all(services.map((api) => eventually(() => ask(api()), PATIENCE_MS)));
    for (const invoices of answers) expect(invoices).toEqual(answers[0]);
    this.invoices.set(month, answers[0]);
  }

  /** Each reading is stored once, each invoice is issued once, and the money is what a quiet run gives. */
  async expectNothingLostOrDoubled(api: Api, ledger: Ledger) {
    const [quiet, months] = [await openLedger(), [...this.invoices.keys()]];
    for (const month of months) {
      const sent = [...readingsOf('PI', month), ...readingsOf('a', month)];
      await quiet.readings.ingest(sent, BY.by);
      const { changes } = (await api.get(`${BASE}/months/${month}/readings/history`)).body;
      const stored = changes.flatMap(({ runs }: any) => runs.flatMap(({ kwh }: any) => kwh.map(Number)));
      expect(stored.sort()).toEqual(sent.map(({ kwh }) => kwh).sort());
    }
    await expectBilledAsFresh(ledger, quiet);

    const feed = await allEvents(api);
    const dataOf = (type: string) => feed.filter((event) => event.type === type).map(({ data }) => data);
    expect(dataOf('porteo.month.closed').map(({ month }) => month)).toEqual(months);
    expect(dataOf('porteo.invoice.issued')).toEqual([...this.invoices.values()].flat());
    expect(dataOf('porteo.adjustment.issued')).toEqual([]);
    // 409 is a close that came before its month's last readings.
    expect([...this.refusals].filter((status) => ![409, 503].includes(status))).toEqual([]);
    await eventually(
      async () => expect((await api.get(`${BASE}/bank`)).body.closed.month).toBe(months.at(-1)),
      PATIENCE_MS,
    );
    return feed;
  }

  private bodyOf({ status, body }: Answer) {
    if (status === 200) return body;
    this.refusals.add(status);
    throw new Error(`${status}: ${body.detail}`);
  }
}
