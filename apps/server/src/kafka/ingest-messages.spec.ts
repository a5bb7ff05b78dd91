import { MAX_BATCH_METER_DAYS } from '@porteo/ledger';
import { steady, steadyLedger } from '../../../../libs/ledger/src/testing/steady-ledger';
import { ingestMessages, MAX_LETTERS_PER_MESSAGE, MAX_MESSAGE_READINGS } from './ingest-messages';

const [first, second] = steady('a', '2025-06', 800).map((reading) => JSON.stringify(reading));
const ingest = async (...texts: string[]) =>
  ingestMessages(
    await steadyLedger({ kw: {} }),
    texts.map((text) => Buffer.from(text)),
  );
const zeros = (count: number) => JSON.stringify(Array(count).fill(0));
const scattered = (count: number) =>
  JSON.stringify(
    Array.from({ length: count }, (_, at) => ({
      ...JSON.parse(second),
      start: `2025-06-1${at % 10}T00:00`,
      revision: Math.floor(at / 10),
    })),
  );

test('a whole fetch is one event, whether its messages are readings or arrays', async () => {
  const ledger = await steadyLedger({ kw: {} });
  const messages = [`\uFEFF${first}`, '[]', `[${second}, ${first}]`].map((text) => Buffer.from(text));
  expect(await ingestMessages(ledger, messages)).toEqual({
    accepted: 2,
    repeated: 1,
    rejected: 0,
    rejections: [],
  });
  expect((await ledger.readings.month('test', '2025-06')).revision).toBe(1);
});

test('each refusal names its own message, and its place in an array', async () => {
  expect((await ingest(`[${first}, 7]`, '', 'null', `[{}, ${second}]`)).rejections).toMatchObject([
    { message: 0, reason: expect.stringContaining('7'), part: { index: 1, value: '7' } },
    { message: 1, reason: expect.stringContaining('Not JSON') },
    { message: 2, reason: expect.stringContaining('not a reading') },
    { message: 3, reason: expect.stringContaining('meter'), part: { index: 0, value: '{}' } },
  ]);
});

test.each([
  ['too many readings', zeros(MAX_MESSAGE_READINGS + 1), 'Send it in parts'],
  ['too many values to parse', `[${'{},'.repeat(1_000_000)} and no end`, 'Send it in parts'],
  ['readings on too many days', scattered(MAX_BATCH_METER_DAYS + 1), '50000 days'],
  ['very many bad readings', zeros(MAX_LETTERS_PER_MESSAGE + 1), '1001 of its 1001'],
  ['endless nesting', '['.repeat(200_000) + ']'.repeat(200_000), '1 of its 1'],
])('a message with %s is one letter, and spoils no other', async (_, text, reason) => {
  expect(await ingest(second, text, first)).toMatchObject({
    accepted: 2,
    rejections: [{ message: 1, reason: expect.stringContaining(reason) }],
  });
});
