import Papa from 'papaparse';
import { Decimal, sum } from '@porteo/kernel';
import { ACCOUNT_ROLES } from '@porteo/regulation';
import { answerChecker } from '../support/openapi';
import { describeWithSatSchemas, satSchemaFaults } from '../support/sat-schemas';
import { startService } from '../support/service';
import { BASE, loadExample } from './example';

const UUID = '6F9619FF-8B86-4011-B42D-00C04FC964FF';
const CHART = Object.fromEntries(
  ACCOUNT_ROLES.map((role, at) => [role, { number: `1-${at}`, name: '=Peña & <Hijos>' }]),
);

/** A month of the example, of which one socio pays 24 centavos too much. */
async function paidByStatement() {
  const service = await startService();
  const { api } = service;
  await loadExample(service, '2025-01');
  const tax = (rfc: string) => ({ rfc, name: 'EJEMPLO', regime: '601', postalCode: '91000' });
  const terms = {
    tax: { permisionario: tax('HRC010101AB1'), suministrador: tax('CSS160330CP7') },
    socios: { aceria: { tax: tax('A&Ñ010101AB1') } },
  };
  await service.ledger.contracts.amend('rio-claro', { from: '2025-02', terms }, 'test');
  const { documents } = (await api.get(`${BASE}/accounts?party=permisionario`)).body.accounts[0];
  const { number, total, issueDate, payer } = documents.find((each: any) => each.payer === 'aceria');
  await api.send('POST', `${BASE}/entries`, { kind: 'fiscal-uuid', invoice: number, uuid: UUID });
  const csv = `Fecha,Concepto,Cargo,Abono\n${issueDate},PAGO ${number},,${new Decimal(total).plus(0.24)}\n${issueDate},EFECTIVO,,5\n`;
  const upload = (query: string) =>
    api.send('POST', `${BASE}/bank-statements${query}`, csv, { 'content-type': 'text/csv' });
  const preview = await upload('?dryRun=true');
  return { api, payer, month: issueDate.slice(0, 7), preview, imported: await upload('') };
}

test('a statement is previewed and imported, and shows in the aging and the journal', async () => {
  const { api, payer, preview, imported } = await paidByStatement();
  expect(imported.body).toEqual({ ...preview.body, stored: true });
  expect(imported.body.rows).toMatchObject([
    { outcome: 'new', payer, unapplied: '0.24' },
    { outcome: 'listed', payer: null },
  ]);
  expect(
    answerChecker((await api.get('/openapi.json')).body)('POST /v1/contracts/{id}/bank-statements', imported),
  ).toEqual([]);
  expect((await api.get(`${BASE}/aging?party=${payer}`)).body.accounts[0].balance).toBe('-0.24');

  const { body } = await api.send('POST', `${BASE}/journal?format=csv`, CHART);
  const rows = Papa.parse<any>(String(body), { header: true, skipEmptyLines: true }).data;
  expect(sum(rows.map(({ debit, credit }) => new Decimal(debit).minus(credit))).toNumber()).toBe(0);
  expect(rows).toContainEqual(
    expect.objectContaining({ kind: 'ingreso', account_name: "'=Peña & <Hijos>", uuid: UUID }),
  );
  expect((await api.get(`${BASE}/journal?format=xml`)).body.code).toBe('polizas-need-request');
}, 60_000);

describeWithSatSchemas("SAT's pólizas", () => {
  test('are valid for each kind of request', async () => {
    const { api, month } = await paidByStatement();
    const faultsOf = (xml: string) =>
      satSchemaFaults(xml, 'esquemas/ContabilidadE/1_3/PolizasPeriodo/PolizasPeriodo_1_3.xsd');
    for (const request of ['AF&requestNumber=ABC1234567/25', 'DE&requestNumber=DE202500001234']) {
      const xml = String(
        (await api.send('POST', `${BASE}/journal?format=xml&month=${month}&request=${request}`, CHART)).body,
      );
      expect(xml).toContain(`<PLZ:CompNal UUID_CFDI="${UUID}"`);
      expect(await faultsOf(xml)).toEqual([]);
      expect(await faultsOf(xml.replace(UUID, 'x'))).not.toEqual([]);
    }
  }, 60_000);
});
