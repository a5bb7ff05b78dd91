import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { parse } from 'yaml';
import { backUp, BackupRefused, InvalidPosition, restore } from '@porteo/event-store';
import { parseDocument, readCtcp, readIndices, readTariffs, readTheirLines } from '@porteo/importers';
import { Refusal } from '@porteo/kernel';
import { readFeed } from '@porteo/ledger';
import { parseAccountEntries, parseContractFile, parseNoticeFile } from '@porteo/regulation';
import { parseStudy, readCase, runStudy, solveLoadFlow } from '@porteo/study';
import { ingestMessages } from '../../apps/server/src/kafka/ingest-messages';
import { decodeRuns, encodeRuns } from '../../libs/ledger/src/readings/codec';
import { BY, steadyLedger } from '../../libs/ledger/src/testing/steady-ledger';
import { openLetter } from '../../libs/messaging/src/dead-letters/letter';
import { scratch } from '../support/cli';
import { ROOT } from '../support/needs';
import { damage, ROUNDS, seeded, spoiltCopies } from './damage';
import { ENTRIES, NOTICES, READING, starterFile, TERMS, THEIR_LINES } from './sound';

const random = seeded();
const textOf = (path: string) => readFileSync(join(ROOT, path), 'utf8');
const damaged = (sound: Uint8Array | string, count = 150) =>
  Array.from({ length: count * ROUNDS }, () => damage(sound, random));
const spoilt = (sound: unknown, times = 3) =>
  Array.from({ length: times * ROUNDS }, () => [...spoiltCopies(sound, random)]).flat();

/** The sound input is read. Each other one is read or refused, and some are refused: no other error escapes. */
async function expectReadOrRefused<Input>(
  read: (input: Input) => unknown,
  [sound, ...others]: Input[],
  isRefusal = (error: unknown) => error instanceof Refusal,
) {
  await read(sound);
  const crashes = new Set<string>();
  let refused = 0;
  for (const input of others) {
    try {
      await read(input);
    } catch (error) {
      if (isRefusal(error)) refused++;
      else
        crashes.add(
          String((error as Error).stack)
            .split('\n')
            .slice(0, 3)
            .join('\n'),
        );
    }
  }
  expect([...crashes]).toEqual([]);
  expect(refused).toBeGreaterThan(0);
}

const bytesFrom = (sound: Uint8Array | string, count?: number) => [
  Buffer.from(sound),
  ...damaged(sound, count),
];
const documentsFrom = (sound: unknown, times?: number) => [sound, ...spoilt(sound, times)];

describe('damaged input is read or refused', () => {
  test.each([
    ['YAML', textOf('test/scenarios/every-clause/notices.yaml')],
    ['JSON', JSON.stringify(TERMS)],
  ])('%s', (_, text) => expectReadOrRefused((bytes) => parseDocument(bytes, 'file'), bytesFrom(text)));

  test.each(['test/scenarios/every-clause', 'test/scenarios/taken-over'])('the terms of %s', (folder) =>
    expectReadOrRefused(parseContractFile, documentsFrom(parse(textOf(`${folder}/contract.yaml`)), 1)),
  );

  test('notices', () => {
    const { contract } = parseContractFile(TERMS);
    return expectReadOrRefused((notices) => parseNoticeFile(notices, contract), documentsFrom(NOTICES, 10));
  });

  test('account entries', () => expectReadOrRefused(parseAccountEntries, documentsFrom(ENTRIES, 10)));

  const clock = () => parseContractFile(TERMS).contract.clock;
  test.each([
    ['tariffs', readTariffs, starterFile('tariffs.csv')],
    ['indices', readIndices, starterFile('indices.csv')],
    [
      'CTCP',
      (file: any) => readCtcp(file, { defaultClock: clock() }),
      starterFile('ctcp.csv').split('\n').slice(0, 9).join('\n'),
    ],
    ["the other party's lines", readTheirLines, THEIR_LINES],
  ])('%s', (_, read, text) =>
    expectReadOrRefused((bytes) => read({ name: 'file.csv', bytes }), bytesFrom(text)),
  );

  const sierra = textOf('examples/study/sierra.m');
  test('a MATPOWER case, through its load flow', () =>
    expectReadOrRefused((bytes) => solveLoadFlow(readCase(bytes.toString())), bytesFrom(sierra)));

  test('a study file, through its study', () => {
    const grid = readCase(sierra);
    return expectReadOrRefused(
      (document) => runStudy(parseStudy(document), async () => grid),
      documentsFrom(parse(textOf('examples/study/study.yaml')), 1).filter(
        (_, at) => at === 0 || random.chance(0.3),
      ),
    );
  });

  test('stored runs of readings, which never come back with a made-up meter, length or kind', () => {
    const values = Float64Array.of(0, 1000, 123_456_789);
    const run = {
      meter: 'a',
      startMs: 1.5e12,
      minutes: 5,
      kind: 'measured' as const,
      revision: 0,
      microKwh: values,
    };
    const { meters, bytes } = encodeRuns([run, { ...run, meter: 'b', microKvarh: values }]);
    return expectReadOrRefused(
      (input) =>
        decodeRuns(meters, input).forEach(({ meter, minutes, kind }) =>
          expect([meter, minutes, kind]).not.toContain(undefined),
        ),
      bytesFrom(bytes, 500),
      (error) => (error as Error).message.startsWith('A stored run of readings is'),
    );
  });

  test('a cursor of the billing events', async () => {
    const { billing, store } = await steadyLedger();
    await billing.close('test', '2025-06', BY);
    const { cursor } = await readFeed(store, { limit: 1 });
    await expectReadOrRefused(
      (after) => readFeed(store, { after: after.toString(), limit: 1 }),
      bytesFrom(cursor),
      (error) => error instanceof Refusal || error instanceof InvalidPosition,
    );
  });

  test('a backup, even one whose checksum was made after the damage', async () => {
    const file = join(scratch(), 'backup');
    const { store } = await steadyLedger({ kw: {} });
    await backUp(store, file);
    const packed = readFileSync(file);
    const lines = gunzipSync(packed)
      .toString()
      .split('\n')
      .slice(0, 2)
      .map((line) => JSON.parse(line));
    const sealed = (some: any) => {
      const body = [some]
        .flat()
        .map((line) => `${JSON.stringify(line)}\n`)
        .join('');
      const sha256 = createHash('sha256').update(body).digest('hex');
      return gzipSync(`${body}${JSON.stringify({ events: 1, sha256 })}\n`);
    };
    await expectReadOrRefused(
      (bytes) => {
        writeFileSync(file, bytes);
        return restore(file, ':memory:');
      },
      [...documentsFrom(lines, 2).map(sealed), ...damaged(packed, 40)],
      (error) => error instanceof BackupRefused,
    );
  });
});

test('a damaged Kafka message or dead letter never stops those behind it', async () => {
  const ledger = await steadyLedger({ kw: {} });
  const sound = [{ ...READING, meter: 'PI', kvarh: '1.5', revision: 1, estimated: false, contract: 'test' }];
  const messages = [
    ...damaged(JSON.stringify(sound)),
    ...spoilt(sound, 20).map((each) => Buffer.from(JSON.stringify(each) ?? '')),
  ];
  const last = Buffer.from(JSON.stringify({ ...READING, meter: 'a' }));
  const { rejections } = await ingestMessages(ledger, [...messages, last]);
  expect(rejections.length).toBeGreaterThan(messages.length / 2);
  expect((await ledger.readings.month('test', '2025-02')).book.meters).toContain('a');

  const letter = { reason: 'No', message: 'e30=', encoding: 'base64' };
  const letters = [
    ...damaged(JSON.stringify(letter)),
    ...spoilt(letter, 20).map((each) => Buffer.from(JSON.stringify(each) ?? '')),
  ];
  expect(letters.map(openLetter)).toContain(undefined);
});
