import { kafkaSettingsFrom, topicsOf } from './settings';

const from = (variables: Record<string, string>) =>
  kafkaSettingsFrom(
    Object.fromEntries(Object.entries(variables).map(([name, value]) => [`PORTEO_KAFKA_${name}`, value])),
  );

it('has no settings without brokers', () => {
  expect(from({ BROKERS: ' ', TLS: 'true' })).toBeUndefined();
});

it('reads brokers, TLS and SASL, and names the default topics', () => {
  const settings = from({
    BROKERS: 'a:9092, b.example:9093',
    TLS_CA_FILE: __filename,
    SASL_MECHANISM: 'SCRAM-SHA-512',
    SASL_USERNAME: 'ana',
    SASL_PASSWORD: ' x ',
  });
  expect(settings).toEqual({
    brokers: ['a:9092', 'b.example:9093'],
    tls: { caFile: __filename },
    sasl: { mechanism: 'scram-sha-512', username: 'ana', password: ' x ' },
  });
  expect(Object.values(topicsOf(settings))).toEqual([
    'porteo.readings',
    'porteo.readings.dead',
    'porteo.billing',
  ]);
});

it('reports every fault together, without secrets', () => {
  const read = () =>
    from({
      BROKERS: 'ana:s3cret@a:9092',
      PARTITIONS: '0',
      TLS_KEY_FILE: '-----BEGIN s3cret',
      SASL_MECHANISM: 'kerberos',
      SASL_PASSWORD: 's3cret',
    });
  expect(read).toThrow(/BROKERS.*PARTITIONS.*TLS_KEY_FILE.*TLS_CERT_FILE.*SASL_USERNAME.*"kerberos"/s);
  expect(read).not.toThrow('s3cret');
});
