import { execFile, execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { ROOT } from '../../../test/support/needs';
import { describeWithKafka, eventually, freePort, privateServer } from '../../../test/support/services';
import { BrokerUnavailable, type KafkaSettings, readingsProducer } from '.';
import { consume, newSettings, send } from './testing/broker';

describeWithKafka('with a broker of its own', () => {
  let broker: Awaited<ReturnType<typeof privateServer>>;
  let secure: Partial<KafkaSettings>;

  beforeAll(async () => {
    broker = await privateServer('kafka');
    const [certFile, keyFile, bothFile] = ['cert.pem', 'key.pem', 'both.pem'].map((name) =>
      join(broker.folder, name),
    );
    const request =
      'req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1'.split(' ');
    execFileSync('openssl', [...request, '-out', certFile, '-keyout', keyFile], { stdio: 'ignore' });
    writeFileSync(bothFile, `${readFileSync(keyFile)}${readFileSync(certFile)}`);
    const address = `127.0.0.1:${await freePort()}`;
    const properties = [
      `listeners=PLAINTEXT://${broker.address},CONTROLLER://127.0.0.1:${broker.controllerPort},SASL_SSL://${address}`,
      ...['ssl.keystore.type=PEM', `ssl.keystore.location=${bothFile}`],
      ...['ssl.truststore.type=PEM', `ssl.truststore.location=${certFile}`],
      'listener.security.protocol.map=PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,SASL_SSL:SASL_SSL',
      'listener.name.sasl_ssl.ssl.client.auth=required',
      'sasl.enabled.mechanisms=PLAIN,SCRAM-SHA-256,SCRAM-SHA-512',
      ...[256, 512].map(
        (bits) =>
          `listener.name.sasl_ssl.scram-sha-${bits}.sasl.jaas.config=org.apache.kafka.common.security.scram.ScramLoginModule required;`,
      ),
      'listener.name.sasl_ssl.plain.sasl.jaas.config=org.apache.kafka.common.security.plain.PlainLoginModule required user_ana="s3cret";',
    ];
    writeFileSync(join(broker.folder, 'extra.properties'), properties.join('\n'));
    const sasl = { mechanism: 'plain', username: 'ana', password: 's3cret' } as const;
    secure = { brokers: [address], tls: { caFile: certFile, certFile, keyFile }, sasl };
  });
  afterAll(() => broker.remove());

  it('starts before the broker, says when it is gone, and recovers', async () => {
    const settings = newSettings({ brokers: [broker.address] });
    const producer = readingsProducer(settings);
    const { reaches, handled } = consume(settings);
    await reaches({ state: 'connecting', error: expect.stringContaining('ECONNREFUSED') });

    await broker.run('start');
    await eventually(() => producer.send([{ value: 'a' }]));
    await reaches({ state: 'consuming' });
    await broker.run('kill');
    await reaches({ state: 'connecting' });
    await expect(producer.send([{ value: 'never' }])).rejects.toThrow(BrokerUnavailable);

    await broker.run('start');
    await eventually(() => producer.send([{ value: 'b' }]));
    await eventually(() => expect([...new Set(handled)]).toEqual(['a', 'b']));
    await reaches({ state: 'consuming', lag: 0 });
    await producer.close();
  });

  it('speaks TLS with a client certificate, and SASL', async () => {
    await broker.run('start');
    const settings = newSettings(secure);
    await send(settings, 'a');
    await consume(settings).handles(['a']);
    const wrongPassword = { ...settings, sasl: { ...secure.sasl, password: 'wrong' } };
    await expect(send(wrongPassword, 'b')).rejects.toThrow(/authentication failed/i);
    await expect(send({ ...settings, tls: {} }, 'b')).rejects.toThrow(/self-signed/);
  });

  it.each(['scram-sha-256', 'scram-sha-512'] as const)('logs in with %s', async (mechanism) => {
    await broker.run('start');
    await promisify(execFile)(join(ROOT, 'infra/kafka.sh'), [
      ...['tool', 'kafka.admin.ConfigCommand', '--bootstrap-server', broker.address],
      ...['--alter', '--user', 'meters', '--add-config', `${mechanism.toUpperCase()}=[password=s3cret]`],
    ]);
    const sasl = { mechanism, username: 'meters', password: 's3cret' };
    const settings = newSettings({ ...secure, sasl });
    await eventually(() => send(settings, 'a'));
    await consume(settings).handles(['a']);
    const wrongPassword = { ...settings, sasl: { ...sasl, password: 'wrong' } };
    await expect(send(wrongPassword, 'b')).rejects.toThrow(/authentication failed/i);
  });
});
