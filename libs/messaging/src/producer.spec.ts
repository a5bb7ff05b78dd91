import { randomBytes } from 'node:crypto';
import { describeWithKafka } from '../../../test/support/services';
import { billingProducer } from '.';
import { newSettings, receive } from './testing/broker';

describeWithKafka('the billing producer', () => {
  it('keeps each key in order, as structured CloudEvents, past the size of one request', async () => {
    const settings = newSettings({ partitions: 3 });
    const producer = billingProducer(settings);
    const events = Array.from({ length: 60 }, (_, n) => ({
      key: `contract-${n % 5}`,
      value: `${n}`.padEnd(50_000),
    }));
    await Promise.all([producer.send(events.slice(0, 50)), producer.send(events.slice(50))]);
    await expect(producer.send([{ value: randomBytes(9_000_000) }])).rejects.toThrow('too large');

    const received = await receive(settings, `${settings.topicPrefix}.billing`, 60);
    for (const { key } of events.slice(0, 5)) {
      const numbers = (list) =>
        list.filter((event) => `${event.key}` === key).map(({ value }) => Number(`${value}`));
      expect(numbers(received)).toEqual(numbers(events));
    }
    expect(`${received[0].headers['content-type']}`).toBe('application/cloudevents+json; charset=UTF-8');

    // Past a broker's usual limit, as an invoice of 20,000 loads may be.
    await producer.send([{ value: randomBytes(2_000_000) }]);
    await producer.close();
  });
});
