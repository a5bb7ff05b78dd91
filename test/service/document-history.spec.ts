import { answerChecker } from '../support/openapi';
import { startValle, VALLE } from './socios-example';

let api: Awaited<ReturnType<typeof startValle>>['api'];
const read = async (path: string) => (await api.get(`${VALLE}/${path}`)).body;
const invoiceOf = async (payer: string, month: string) =>
  (await read(`invoices?payer=${payer}&month=${month}`)).invoices[0];

beforeAll(async () => void ({ api } = await startValle()));

test('the documents are listed with their balances, the latest month first', async () => {
  const { documents } = await read('documents?party=hotelera');
  expect(documents).toEqual(
    expect.arrayContaining((await read('accounts?party=hotelera')).accounts[0].documents),
  );
  expect([documents[0].month, documents.at(-1).month]).toEqual(['2025-08', '2025-06']);
  expect((await read('documents?party=hotelera&status=unsettled&month=2025-06')).documents).toEqual([]);
  const payers = async (query: string) =>
    (await read(`documents${query}`)).documents.map(({ payer }: any) => payer);
  expect(await payers('')).toContain('noria');
  expect(await payers('?own=true')).not.toContain('noria');
});

test('a document has its dispute, and the lines as its adjustment left them', async () => {
  const { number } = await invoiceOf('hotelera', '2025-08');
  const answer = await api.get(`${VALLE}/documents/${number}`);
  expect(answer.body).toMatchObject({
    disputes: [{ id: 'queja-hotelera', status: 'upheld' }],
    related: [{ cause: 'upheld-dispute' }],
    monthLines: [{ code: 'SOCIO_ENERGY', amount: '71234.56' }],
  });
  const faultsIn = answerChecker((await api.get('/openapi.json')).body);
  expect(faultsIn('GET /v1/contracts/{id}/documents/{number}', answer)).toEqual([]);
  expect((await api.get(`${VALLE}/documents/none`)).status).toBe(404);
});

test('a voided document names its reversal and its replacement', async () => {
  const { number } = await invoiceOf('hotelera', '2025-07');
  const { invoices, adjustments } = (
    await api.post(`${VALLE}/documents/${number}/void`, { reason: 'Otro RFC' })
  ).body;
  const reversal = adjustments.find(({ voids }: any) => voids === number).number;
  expect(await read(`documents/${reversal}`)).toMatchObject({
    balance: { number, status: 'voided', outstanding: '0.00' },
    reversal: { number: reversal },
    replacedBy: invoices[0].number,
  });
  expect((await read('documents?status=voided')).documents).toContainEqual(
    expect.objectContaining({ number }),
  );
});

test("a deposit's dry run stores nothing, and shows what it then pays", async () => {
  const deposit = {
    kind: 'deposit',
    id: 'grande',
    date: '2025-12-01',
    payer: 'textilera',
    amount: '9000000',
  };
  const before = await read('entries');
  const { status, body } = await api.post(`${VALLE}/entries?dryRun=true`, deposit);
  expect([status, await read('entries')]).toEqual([200, before]);

  await api.post(`${VALLE}/entries`, deposit);
  const [latest] = (await read('accounts/textilera/payments?latestFirst=true&limit=1')).payments;
  expect(latest).toEqual(body.payment);
  expect((await read(`documents/${latest.applied[0].number}`)).payments).toEqual([latest]);
});
