import { existsSync, statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { copyOf, expectToServe } from './stored-format/fixtures';
import { porteo, scratch } from './support/cli';
import { startService } from './support/service';
import { describeWithPostgres, freshDatabase } from './support/services';

const done = (text: string) => ({ status: 0, stdout: expect.stringContaining(text) });

test('a backup of a running service restores with its ids, keys and cursors, and verifies', async () => {
  const [{ data, expected }, file, restored] = [copyOf('format-1'), join(scratch(), 'monday'), scratch()];
  const { api } = await startService({ PORTEO_DATA: data });
  const { token } = (await api.post('/v1/keys', { name: 'finance', role: 'read' })).body;

  expect(porteo(['backup', file, '--data', data])).toMatchObject(done(`from ${join(data, 'events.sqlite')}`));
  expect(porteo(['restore', file], { PORTEO_DATA: restored })).toMatchObject({
    ...done(`into ${restored}`),
    stderr: expect.stringContaining('NUMBERS WILL BE GIVEN AGAIN'),
  });
  expect(porteo(['verify', '--data', restored])).toMatchObject(done('all follow from the events'));

  const second = (await startService({ PORTEO_DATA: restored })).api;
  expect((await second.as(token).get('/v1/events')).status).toBe(200);
  await expectToServe(second, expected);
  const { cursor } = (await second.get('/v1/events')).body;
  expect((await api.get(`/v1/events?after=${cursor}`)).status).toBe(409);
});

test('a backup that was cut short, and a folder without events, are refused and leave nothing', () => {
  const [file, typo] = [join(copyOf('format-1').data, 'events.backup'), join(scratch(), 'typo')];
  truncateSync(file, statSync(file).size - 100);
  const refused = (text: string) => ({ status: 1, stdout: '', stderr: expect.stringContaining(text) });
  expect(porteo(['restore', file, '--data', typo])).toMatchObject(refused('is damaged or cut short'));
  expect(porteo(['backup', join(typo, 'backup'), '--data', typo])).toMatchObject(refused('holds no events'));
  expect(existsSync(typo)).toBe(false);
});

describeWithPostgres('from SQLite to PostgreSQL and back', () => {
  test('PORTEO_EVENT_STORE prevails over --data, as for serve, and each command names its store', async () => {
    const [{ data, expected }, file, last] = [copyOf('format-1'), join(scratch(), 'moved'), scratch()];
    const env = { PORTEO_EVENT_STORE: await freshDatabase() };
    const database = new URL(env.PORTEO_EVENT_STORE).pathname;

    expect(porteo(['restore', join(data, 'events.backup'), '--data', data], env)).toMatchObject(
      done(database),
    );
    expect(porteo(['verify', '--data', data], env)).toMatchObject({
      ...done('all follow from the events'),
      stderr: expect.stringContaining(database),
    });
    expect(porteo(['backup', file, '--data', data], env)).toMatchObject(done(database));
    expect(porteo(['restore', file, '--data', last]).status).toBe(0);
    await expectToServe((await startService({ PORTEO_DATA: last })).api, expected);
  });
});
