import { type Document, mergePatch } from '@porteo/kernel';
import { parseAccountEntries, parseContractFile } from '@porteo/regulation';
import { TERMS } from '../../../regulation/src/testing/builder';
import type { Ledger } from '../ledger';
import { BY, steadyLedger } from '../testing/steady-ledger';
import { tampered } from '../testing/tampered';

const taxpayer = (rfc: string) => ({ rfc, name: 'EMPRESA', regime: '601', postalCode: '91000' });
const TAX = { tax: { permisionario: taxpayer('PPP010101AA1'), suministrador: taxpayer('SSS010101AA2') } };
const OTHER_RFC = { name: 'Otro', tax: { permisionario: { rfc: 'QQQ010101AA1' }, productKey: 83101801 } };
const JUNE = { month: '2025-06', payer: 'permisionario' };
const stamp = (digit: number, more = {}) => ({
  kind: 'fiscal-uuid',
  ...JUNE,
  uuid: `00000000-0000-4000-8000-00000000000${digit}`,
  ...more,
});

const termsWith = (patch: Document) => mergePatch(mergePatch(TERMS, TAX), patch);
const correct = ({ contracts }: Ledger, patch: Document) => contracts.register(termsWith(patch), 'x');
const ofJune = async ({ fiscal }: Ledger) =>
  (await fiscal.ofMonth('test', '2025-06')).filter(({ document }) => document.payer === 'permisionario');
const receiverOf = async (ledger: Ledger) => (await ofJune(ledger))[0]!.document.parties!.receiver;

async function closed(terms: Document = TAX) {
  const ledger = await steadyLedger({ terms });
  await ledger.billing.close('test', '2025-06', BY);
  return ledger;
}

async function adjust(ledger: Ledger) {
  await ledger.contracts.amend(
    'test',
    { from: '2025-06', terms: { convenio: { m: { amount: 0.03 } } } },
    'x',
  );
  return (await ledger.billing.resettle('test', BY))[0]!;
}

/** As the first releases stored it. */
const withoutTaxFields = ({ store }: Ledger) =>
  tampered(store, ({ data }) => {
    for (const field of ['vatPercent', 'parties', 'termsRevision']) delete data[field];
  });

test('a credit note for an old month has the parties of the day of issue, and the rate of that month', async () => {
  const ledger = await closed();
  const moved = { vatPercent: 8, tax: { permisionario: { postalCode: '22000' } } };
  await ledger.contracts.amend('test', { from: '2025-10', terms: moved }, 'x');
  await ledger.contracts.amend('test', { from: '2026-01', terms: OTHER_RFC }, 'x');
  const held = { vatPercent: '16', parties: { receiver: { rfc: 'PPP010101AA1', postalCode: '22000' } } };
  expect(await adjust(ledger)).toMatchObject(held);
  expect((await ofJune(ledger))[1]!.document).toMatchObject(held);
});

test('a load that has left keeps its last tax data', async () => {
  const ledger = await steadyLedger({ terms: { loads: { a: { tax: taxpayer('AAA010101AA3') } } } });
  await ledger.contracts.amend(
    'test',
    { from: '2025-08', terms: { loads: { a: null, b: TERMS.loads.a } } },
    'x',
  );
  const { invoices } = await ledger.billing.close('test', '2025-06', BY);
  expect(invoices[1]!.parties).toEqual({ issuer: null, receiver: taxpayer('AAA010101AA3') });
});

test('a document takes corrected tax data until it is stamped, and again if the stamp is withdrawn', async () => {
  const ledger = await closed({});
  await correct(ledger, {});
  const { id } = await ledger.accounts.record('test', stamp(1), 'x');
  const stamped = await ofJune(ledger);
  expect(await receiverOf(ledger)).toMatchObject({ rfc: 'PPP010101AA1' });
  await correct(ledger, OTHER_RFC);
  expect(await ofJune(ledger)).toEqual(stamped);

  await ledger.accounts.withdraw('test', id, 'x');
  expect(await receiverOf(ledger)).toMatchObject({ rfc: 'QQQ010101AA1' });
  await ledger.accounts.record('test', stamp(1, { note: 'The same again' }), 'x');
  expect(await ofJune(ledger)).toEqual(stamped);
});

test("a stamped adjustment keeps its invoice's UUID, also where a folder lists it first", async () => {
  const ledger = await closed();
  await adjust(ledger);
  const send = (...entries: object[]) =>
    ledger.accounts.importFolder('test', parseAccountEntries(entries), 'x');
  await send(stamp(2, { adjustment: 1 }), stamp(1));
  await send(stamp(2, { adjustment: 1 }), stamp(3));
  expect((await ofJune(ledger))[1]!.relatedUuid).toBe(stamp(1).uuid);
});

test.each([
  ['complete', TAX, 1, 'PPP010101AA1'],
  ['without tax data', {}, 0, 'QQQ010101AA1'],
])('a UUID and other tax data in one import, for a document that was %s', async (_, terms, first, rfc) => {
  const ledger = await closed(terms);
  const folder = {
    file: parseContractFile(termsWith(OTHER_RFC)),
    notices: [],
    accounts: parseAccountEntries([stamp(1)]),
  };
  expect(await ledger.accounts.importStamps(folder, 'x')).toBe(first);
  await ledger.contracts.importFolder(folder.file, [], 'x');
  await ledger.accounts.importFolder('test', folder.accounts, 'x');
  expect(await receiverOf(ledger)).toMatchObject({ rfc });
});

describe('what the first releases stored', () => {
  test('has the rate of the terms on which it was issued', async () => {
    const ledger = await closed();
    await adjust(ledger);
    await correct(ledger, { vatPercent: 8 });
    await ledger.billing.resettle('test', BY);
    expect((await ofJune(withoutTaxFields(ledger))).map(({ document }) => document.vatPercent)).toEqual([
      '16',
      '16',
      '8',
    ]);
  });

  test('has, if it was stamped, the terms that were on file then', async () => {
    const ledger = await closed({});
    await correct(ledger, {});
    await ledger.accounts.record('test', stamp(1), 'x');
    await correct(ledger, OTHER_RFC);
    expect(await ofJune(withoutTaxFields(ledger))).toMatchObject([{ terms: TAX, skipCatalogues: true }]);
  });
});
