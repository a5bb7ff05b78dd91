import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratch } from '../support/cli';
import { ROOT } from '../support/needs';
import type { Api } from '../support/service';
import { eventually } from '../support/services';

const FOLDER = join(ROOT, 'test/fixtures');

export const FIXTURES = readdirSync(FOLDER).filter((name) => /^format-\d+$/.test(name));

/** Only a copy is ever opened: opening may migrate it. */
export function copyOf(fixture: string) {
  const data = scratch();
  cpSync(join(FOLDER, fixture), data, { recursive: true });
  return { data, expected: JSON.parse(readFileSync(join(data, 'expected.json'), 'utf8')) };
}

/** Asks a service, with the fixture's own key, for all that the fixture recorded. Then it closes one more month. */
export async function expectToServe(service: Api, expected: any) {
  const [api, contract] = [service.as(expected.tokens.admin), `/v1/contracts/${expected.contract}`];
  expect((await service.as(expected.tokens.revoked).get('/v1/events')).status).toBe(401);
  expect((await api.get('/v1/events')).body.events).toMatchObject(expected.feed.events);
  for (const statement of expected.statements) {
    const { body } = await api.get(
      `${contract}/months/${statement.month}/statement?version=${statement.version}`,
    );
    expect(body).toMatchObject(statement);
  }
  await eventually(async () =>
    expect((await api.get(`${contract}/bank`)).body.closed).toMatchObject(expected.closedBank),
  );

  const { month, invoices } = expected.next;
  expect((await api.post(`${contract}/months/${month}/close`)).body).toMatchObject({
    invoices,
    adjustments: [],
  });
  const { events } = (await api.get(`/v1/events?after=${expected.feed.cursor}`)).body;
  expect(events.map(({ subject }: any) => subject)).toEqual([
    month,
    ...invoices.map(({ number }: any) => number),
  ]);
  await eventually(async () => expect((await api.get(`${contract}/bank`)).body.closed.month).toBe(month));
}
