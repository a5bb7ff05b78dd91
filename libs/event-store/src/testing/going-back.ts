import { eventually } from '../../../../test/support/services';
import { type EventStore, openEventStore, START, StoreUnavailable, StoreWentBack } from '..';
import { dataOf, fact } from './events';

export interface Copyable {
  location: string;
  /** Takes a copy, and answers with the way to put it in the store's place. */
  copy(): Promise<() => Promise<void>>;
}

/** What `call` gives or throws, once it no longer meets a broken connection. */
const outcomeOf = (call: () => Promise<unknown>) =>
  eventually(
    () => call().catch((error) => (error instanceof StoreUnavailable ? Promise.reject(error) : error)),
    20_000,
  );

/** What every store must do when an older copy takes its place. */
export function itNoticesGoingBack(make: () => Promise<Copyable>) {
  const opened: EventStore[] = [];
  afterEach(() => Promise.all(opened.splice(0).map((store) => store.close())));

  async function begin() {
    const { location, copy } = await make();
    const open = async () => opened[opened.push(await openEventStore(location)) - 1];
    const writer = await open();
    await writer.append('a-1', 0, [fact('kept')]);
    return { open, writer, copy, goBack: await copy() };
  }

  it.each([
    ['is shorter', 0],
    ['has grown to the same position and revision', 1],
    ['has grown past them', 3],
  ])('refuses all who learnt of a lost event, where the copy %s', async (_, grown) => {
    const { open, writer, goBack } = await begin();
    const [unaware, ...aware] = await Promise.all([open(), open(), open(), open(), open()]);
    await unaware.head();
    await writer.append('a-1', 1, [fact('lost')]);
    await aware[0].head();
    await aware[1].revisions(['a-1']);
    await dataOf(aware[2], 'a-1');
    await aware[3].readAll({ after: START, categories: ['b'] });

    await goBack();
    for (let n = 1; n <= grown; n++) {
      const events = [fact('anew')];
      await outcomeOf(() => unaware.append('a-1', n, events));
    }
    const calls = [
      () => writer.append('a-1', 2, [fact('built on what is lost')]),
      () => writer.append('b-1', 0, [fact('decided by what is lost')]),
      () => writer.revisions(['b-1']),
      () => dataOf(writer, 'a-1', { after: 2 }),
      () => writer.readAll({ after: START }),
      ...aware.map((store) => () => store.head()),
    ];
    for (const call of calls) expect(await outcomeOf(call)).toBeInstanceOf(StoreWentBack);
    expect(await outcomeOf(() => unaware.revisions(['a-1', 'b-1']))).toEqual([1 + grown, 0]);
  });

  it('goes on once the copy with every event is back', async () => {
    const { writer, copy, goBack } = await begin();
    await writer.append('a-1', 1, [fact('found again')]);
    const comeBack = await copy();
    await goBack();
    expect(await outcomeOf(() => writer.head())).toBeInstanceOf(StoreWentBack);
    await comeBack();
    expect(await outcomeOf(() => dataOf(writer, 'a-1'))).toEqual(['kept', 'found again']);
  });
}
