import { describeWithKafka, eventually } from '../../../test/support/services';
import { type KafkaSettings, topicsOf } from '.';
import { progressOf } from './progress';
import { groupOf } from './settings';
import { administer, consume, newSettings, send } from './testing/broker';

const consumeInto = (store: string, settings: KafkaSettings) =>
  consume(settings, undefined, { storeIdentity: async () => store });

/** A consumer labels its offsets just after it has joined, and before its first fetch. */
const labelled = (settings: KafkaSettings) =>
  eventually(async () => {
    const progress = await administer(settings, (admin) =>
      progressOf(admin, groupOf(settings), topicsOf(settings).readings),
    );
    expect(progress.map(({ label }) => label)).toContain('porteo-store:ours');
  });

describeWithKafka('a consumer group belongs to one store', () => {
  it('refuses another store, while its own is running and while it is stopped', async () => {
    const settings = newSettings({ partitions: 2 });
    const rightful = consumeInto('ours', settings);
    await rightful.reaches({ state: 'consuming' });
    const stranger = consumeInto('theirs', settings);
    await stranger.reaches({ state: 'refused', error: expect.stringMatching(/store ours.*is theirs/) });
    await send(settings, 'a', 'b');
    await eventually(() => expect(rightful.handled.toSorted()).toEqual(['a', 'b']));
    await rightful.consumer.stop();

    await send(settings, 'c', 'd');
    await consumeInto('a third', settings).reaches({ state: 'refused' });
    const again = consumeInto('ours', settings);
    await eventually(() => expect(again.handled.toSorted()).toEqual(['c', 'd']));
    expect(stranger.handled).toEqual([]);
  });

  it('is claimed before any message has come', async () => {
    const settings = newSettings();
    const rightful = consumeInto('ours', settings);
    await labelled(settings);
    await rightful.consumer.stop();
    await consumeInto('theirs', settings).reaches({ state: 'refused' });
  });

  it('goes whole to one of two stores that start at once', async () => {
    const settings = newSettings({ partitions: 4 });
    await send(settings, 'a', 'b', 'c', 'd');
    const both = ['one', 'other'].map((store) => consumeInto(store, settings));
    const outcomes = () =>
      both.map(({ consumer, handled }) => `${consumer.health().state} ${handled.length}`);
    await eventually(() => expect(outcomes().sort()).toEqual(['consuming 4', 'refused 0']));
  });

  it('is shared with a release that knows no stores, and then claimed where that left off', async () => {
    const settings = newSettings({ partitions: 2 });
    await send(settings, 'a', 'b');
    const earlier = consume(settings);
    await eventually(() => expect(earlier.handled).toHaveLength(2));
    const upgraded = consumeInto('ours', settings);
    await labelled(settings);
    await consumeInto('theirs', settings).reaches({ state: 'refused' });
    await earlier.consumer.stop();
    await send(settings, 'c', 'd');
    await eventually(() => expect(upgraded.handled.toSorted()).toEqual(['c', 'd']));
  });

  it('is shared by the processes of one store', async () => {
    const settings = newSettings({ partitions: 2 });
    const both = [consumeInto('ours', settings), consumeInto('ours', settings)];
    for (const { reaches } of both) await reaches({ state: 'consuming' });
    await send(settings, 'a', 'b');
    await eventually(() => expect(both.map(({ handled }) => handled.length)).toEqual([1, 1]));
  });
});
