import { FEED_TYPES } from '@porteo/ledger';
import { settingsFrom } from '@porteo/server';
import { copyOf } from '../stored-format/fixtures';
import { ASYNCAPI, describedAs } from '../support/asyncapi';
import { answerChecker } from '../support/openapi';
import { type Api, startService } from '../support/service';

let api: Api;
const typesOf = async (query: string) =>
  (await api.get(`/v1/events?${query}`)).body.events.map(({ type }: any) => type);

beforeAll(async () => {
  ({ api } = await startService({ PORTEO_DATA: copyOf('format-2').data }));
});

test('a reader who names no types gets only documents and months', async () => {
  expect(new Set(await typesOf(''))).toEqual(
    new Set([
      'porteo.month.closed',
      'porteo.invoice.issued',
      'porteo.month.restated',
      'porteo.adjustment.issued',
    ]),
  );
});

test('every type is as OpenAPI and AsyncAPI describe it', async () => {
  const answer = await api.get('/v1/events?types=*');
  expect(answerChecker((await api.get('/openapi.json')).body)('GET /v1/events', answer)).toEqual([]);
  for (const event of answer.body.events)
    expect([event.type, describedAs('billing', event).length]).toEqual([event.type, 1]);
  const described = Object.values<any>(ASYNCAPI.components.messages).map(({ name }) => name);
  expect(described).toEqual(expect.arrayContaining([...FEED_TYPES]));
});

test('types are chosen by name or by their beginning', async () => {
  expect(await typesOf('types=porteo.dispute.*')).toEqual(
    ['raised', 'upheld', 'raised', 'rejected'].map((end) => `porteo.dispute.${end}`),
  );
  const { events } = (await api.get('/v1/events?types=porteo.payment.made&types=porteo.entry.withdrawn'))
    .body;
  expect(events).toMatchObject([
    {
      type: 'porteo.payment.made',
      subject: 'bounced',
      data: { from: 'permisionario', entry: { kind: 'payment' } },
    },
    { type: 'porteo.entry.withdrawn', subject: 'bounced' },
    { type: 'porteo.payment.made' },
  ]);
});

test('a cursor goes on from the same place under other types', async () => {
  const all = (await api.get('/v1/events?types=*')).body.events;
  const { cursor } = (await api.get('/v1/events?limit=2')).body;
  expect((await api.get(`/v1/events?types=*&after=${cursor}`)).body.events).toEqual(all.slice(2));
});

test('a misspelt type is refused, with the nearest', async () => {
  const { status, body } = await api.get('/v1/events?types=porteo.payment.mad');
  expect([status, body.code]).toEqual([400, 'event-type-unknown']);
  expect(body.detail).toContain('"porteo.payment.made"?');
  expect(() => settingsFrom({ PORTEO_KAFKA_EVENT_TYPES: 'payments' })).toThrow('PORTEO_KAFKA_EVENT_TYPES');
});
