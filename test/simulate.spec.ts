import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { steadyLedger } from '../libs/ledger/src/testing/steady-ledger';
import { PORTEO } from './support/cli';
import { ADMIN_TOKEN, startService } from './support/service';
import { describeWithKafka, eventually, KAFKA_BROKERS, uniqueTopicPrefix } from './support/services';

async function started(env: Record<string, string> = {}) {
  const service = await startService(env);
  await steadyLedger({ store: service.ledger.store, terms: { loads: { a: { meterFactor: 40 } } } });
  const url = await service.listen();
  const simulate = (...args: string[]) =>
    promisify(execFile)(process.execPath, [PORTEO, 'simulate', ...args, '--url', url, '--speed', '1000000'], {
      env: { ...process.env, ...env, PORTEO_TOKEN: ADMIN_TOKEN },
    });
  const reaches = (until: string) =>
    eventually(async () =>
      expect((await service.api.get('/v1/contracts/test/bank')).body.provisional.until).toBe(until),
    );
  return { ...service, simulate, reaches };
}

test('it goes on from where each meter stopped, with plausible power, and leaves no gap', async () => {
  const { api, ledger, simulate, reaches } = await started();
  await ledger.readings.ingest(
    [{ meter: 'PI', start: '2025-09-01T00:00', minutes: 60, kwh: 5000 }],
    'tester',
  );
  const { stdout, stderr } = await simulate('test', '--intervals', '24');
  expect([stdout, stderr]).toEqual([
    'Sent 36 readings: test up to 2025-09-01T02:00:00-06:00.\n',
    expect.not.stringContaining('rejected'),
  ]);

  const again = await simulate('test', '--intervals', '264', '--late', '20', '--repeat', '20');
  expect(Number(/Sent (\d+)/.exec(again.stdout)![1])).toBeGreaterThan(2 * 264);
  await reaches('2025-09-02T00:00:00-06:00');
  const { whole, loads } = (await api.get('/v1/contracts/test/months/2025-09/series')).body;
  for (const [kw, capacityKw] of [
    [whole.generated, 10_000],
    [loads[0].measured, loads[0].capacityKw],
  ]) {
    expect(Math.min(...kw) / capacityKw).toBeGreaterThan(0.3);
    expect(Math.max(...kw) / capacityKw).toBeLessThan(1.1);
  }
  await expect(simulate('tset')).rejects.toMatchObject({
    code: 1,
    stderr: expect.stringContaining('no contract "tset"'),
  });
});

describeWithKafka('with --kafka', () => {
  test('the readings come through the topic', async () => {
    const { api, simulate, reaches } = await started({
      PORTEO_KAFKA_BROKERS: KAFKA_BROKERS.join(),
      PORTEO_KAFKA_TOPIC_PREFIX: uniqueTopicPrefix(),
    });
    await simulate('test', '--kafka', '--intervals', '12');
    await reaches('2025-09-01T01:00:00-06:00');
    expect((await api.get('/metrics')).body).toContain('porteo_kafka_readings_total{outcome="accepted"} 24');
  });
});
