import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { type KafkaSettings, topicsOf } from '@porteo/messaging';
import { steady } from '../libs/ledger/src/testing/steady-ledger';
import { deleteBefore, newSettings, send } from '../libs/messaging/src/testing/broker';
import { TERMS } from '../libs/regulation/src/testing/builder';
import { porteo, scratch } from './support/cli';
import { ROOT } from './support/needs';
import { type Api, startService } from './support/service';
import { describeWithKafka, eventually } from './support/services';

const READINGS = steady('a', '2025-06', 800)
  .slice(0, 3)
  .map((reading) => JSON.stringify(reading));

const envOf = ({ brokers, topicPrefix }: KafkaSettings) => ({
  PORTEO_KAFKA_BROKERS: brokers.join(),
  PORTEO_KAFKA_TOPIC_PREFIX: topicPrefix,
  PORTEO_KAFKA_PARTITIONS: '1',
});

const serve = (settings: KafkaSettings, data: string) =>
  startService({ ...envOf(settings), PORTEO_DATA: data, PORTEO_ROLES: 'ingest' });

const answers = (api: Api, status: number, check: unknown) =>
  eventually(async () =>
    expect(await api.get('/health/ready')).toMatchObject({
      status,
      body: { checks: { 'kafka-ingest': check } },
    }),
  );

const counts = (api: Api, line: string) =>
  eventually(async () => expect((await api.get('/metrics')).body).toContain(`\nporteo_kafka_${line}\n`));

describeWithKafka("the service's consumer group", () => {
  test('refuses a restored store until its offsets are reset, and then gives it what the backup lacks', async () => {
    const [settings, data, restoredData, backup] = [
      newSettings(),
      scratch(),
      scratch(),
      join(scratch(), 'backup'),
    ];
    const original = await serve(settings, data);
    await original.ledger.contracts.register(TERMS, 'tester');
    await send(settings, READINGS[0]);
    await counts(original.api, 'readings_total{outcome="accepted"} 1');
    expect(porteo(['backup', backup, '--data', data]).status).toBe(0);
    expect(porteo(['restore', backup, '--data', restoredData]).status).toBe(0);

    const restored = await serve(settings, restoredData);
    await answers(restored.api, 503, expect.stringContaining(await original.ledger.store.identity()));
    await send(settings, READINGS[1], READINGS[2]);
    await counts(original.api, 'readings_total{outcome="accepted"} 3');
    await answers(original.api, 200, 'ok');
    await original.stop();

    await promisify(execFile)(join(ROOT, 'infra/kafka.sh'), [
      ...['tool', 'org.apache.kafka.tools.consumer.group.ConsumerGroupCommand'],
      ...['--bootstrap-server', settings.brokers[0], '--group', `${settings.topicPrefix}.ingest`],
      ...['--topic', topicsOf(settings).readings, '--reset-offsets', '--to-earliest', '--execute'],
    ]);
    await counts(restored.api, 'readings_total{outcome="accepted"} 2');
    await answers(restored.api, 200, 'ok');
    await restored.stop();
  });

  test('counts what retention deleted, and so does a replay', async () => {
    const settings = newSettings();
    const { readings, deadLetters } = topicsOf(settings);
    await send(settings, ...READINGS);
    await deleteBefore(settings, readings, 3);
    const { api, stop } = await serve(settings, scratch());
    await counts(api, 'lost_messages_total 3');
    await answers(api, 200, 'ok');
    await stop();

    await deleteBefore(settings, deadLetters, 1);
    expect(porteo(['dead-letters', 'replay'], envOf(settings)).stdout).toContain('The broker had deleted 1,');
  });
});
