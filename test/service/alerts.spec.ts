import { AlertWatcher } from '../../apps/server/src/alerts/alert-watcher';
import { describedAs } from '../support/asyncapi';
import { answerChecker } from '../support/openapi';
import { startService } from '../support/service';
import { eventually } from '../support/services';
import { allEvents, BASE, loadExample, reading } from './example';

test('findings and silent meters reach the feed once, and only those who ask', async () => {
  const service = await startService({}, { now: () => new Date('2026-03-01T01:00:00-06:00') });
  const { api } = service;
  const look = async () => {
    await eventually(async () => {
      const { position, head } = (await api.get('/v1/contracts')).body;
      expect(position).toBe(head);
    });
    await service.app.get(AlertWatcher).look();
  };
  await loadExample(service, '2025-01');
  const { cursor } = (await api.get('/v1/events')).body;
  await look();
  await api.post('/v1/readings', [reading()]);
  await look();
  await look();

  const raised = await allEvents(api, '&types=porteo.finding.raised');
  const { findings } = (await api.get(`${BASE}/findings`)).body;
  expect(findings.length).toBeGreaterThan(0);
  expect(raised.map(({ subject, data }) => [subject, data.message])).toEqual(
    findings.map(({ id, message }: any) => [id, message]),
  );
  const ofSource = (await allEvents(api, '&types=porteo.meter.*')).filter(
    ({ subject }) => subject === 'RC-PI',
  );
  expect(ofSource).toMatchObject([
    { type: 'porteo.meter.silent', source: '/porteo/contracts/rio-claro/alerts' },
    { type: 'porteo.meter.resumed', data: { lastReading: '2026-03-01T00:05:00-06:00' } },
  ]);

  expect((await api.get(`/v1/events?after=${cursor}`)).body).toEqual({ events: [], cursor });
  for (const event of [...raised, ...ofSource]) expect(describedAs('billing', event)).toHaveLength(1);
  const faultsIn = answerChecker((await api.get('/openapi.json')).body);
  expect(faultsIn('GET /v1/events', await api.get('/v1/events?types=*'))).toEqual([]);
}, 120_000);
