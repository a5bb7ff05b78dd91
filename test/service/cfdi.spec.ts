import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Decimal, sum } from '@porteo/kernel';
import { allOf, readXml } from '../../libs/documents/src/testing/read-back';
import { porteo, scratch } from '../support/cli';
import { CERTIFICATE_NUMBER, makeCsd, openssl, PASSWORD, stampedByProvider } from '../support/csd';
import { answerChecker } from '../support/openapi';
import { cfdiFaults, describeWithSatSchemas, satCadenaOf } from '../support/sat-schemas';
import { startService } from '../support/service';
import { BASE, EXAMPLE, loadExample } from './example';

const RFC = 'Ñ&C010101AB1';
const tax = (rfc: string, name = 'EJEMPLO') => ({ rfc, name, regime: '601', postalCode: '91000' });
const TAXED = {
  tax: { permisionario: tax(RFC, 'RÍO  "CLARO"\u00a0<& HIJOS>'), suministrador: tax('CSS160330CP7') },
  socios: { aceria: { tax: tax('AVA010101AB1') } },
};
const uuid = (digit: number) => `ABCDEF00-0000-4000-8000-00000000000${digit}`;
const XML = { 'content-type': 'application/xml' };

let csd: ReturnType<typeof makeCsd>;
beforeAll(() => void (csd = makeCsd(RFC)));

/** Two months of the example, of which the socio `aceria` has an invoice each. */
async function given() {
  const data = scratch();
  const service = await startService({ PORTEO_DATA: data }, { now: () => new Date('2025-03-20T18:00:00Z') });
  const { api, ledger } = service;
  await loadExample(service);
  await ledger.contracts.amend('rio-claro', { from: '2025-01', terms: TAXED }, 'test');
  await ledger.billing.closeThrough('rio-claro', '2025-02', { by: 'test' });
  const list = async (query: string) => (await api.get(`${BASE}/cfdis?${query}`)).body.cfdis;
  const seal = (name: string, body: object = csd.body) => api.post(`${BASE}/cfdis/${name}/cfdi.xml`, body);
  const take = (xml: string | Buffer, query = '') => api.post(`${BASE}/cfdis${query}`, xml, XML);
  const [january, february] = await list('payer=aceria');
  return {
    ...{ api, ledger, data, list, seal, take, january, february },
    record: (entry: object) => api.post(`${BASE}/entries`, entry),
    async stamp(name: string, digit: number) {
      const xml = stampedByProvider((await seal(name)).body, uuid(digit).toLowerCase());
      expect((await take(xml)).body).toMatchObject({
        stored: true,
        isSealVerified: true,
        cfdi: { uuid: uuid(digit) },
      });
      return xml;
    },
  };
}

/** With SAT's schemas and stylesheet, and openssl. */
async function expectSound(xml: string) {
  expect(await cfdiFaults(xml)).toEqual([]);
  const { Sello, Certificado, NoCertificado } = readXml(xml).attributes;
  expect(NoCertificado).toBe(CERTIFICATE_NUMBER);
  const folder = scratch();
  writeFileSync(join(folder, 'seal'), Sello!, 'base64');
  openssl('x509 -inform DER -pubkey -noout -out public', folder, Buffer.from(Certificado!, 'base64'));
  expect(String(openssl('dgst -sha256 -verify public -signature seal', folder, satCadenaOf(xml)))).toMatch(
    /Verified OK/,
  );
}

/** xmlsec1 fails unless the signature verifies. */
function verifiedCancellation(xml: string) {
  const verify = (input: string) =>
    execFileSync('xmlsec1', ['--verify', '--trusted-pem', join(csd.folder, 'cer.pem'), '-'], {
      input,
      stdio: 'pipe',
    });
  verify(xml);
  expect(() => verify(xml.replace(/Motivo="0."/, 'Motivo="04"'))).toThrow();
  return allOf(readXml(xml), 'Folio');
}

const relationsOf = (xml: string) =>
  readXml(xml)
    .children.filter(({ name }) => name === 'CfdiRelacionados')
    .map(
      (group) =>
        `${group.attributes.TipoRelacion} ${allOf(group, 'CfdiRelacionado').map(({ UUID }) => UUID)}`,
    );

describeWithSatSchemas('a CFDI from its seal to its cancellation', () => {
  test('invoices, a credit note and their payments', async () => {
    const { api, ledger, list, record, stamp, seal, january, february } = await given();
    const deposit = (amount: Decimal | string, more = {}) =>
      record({ kind: 'deposit', date: '2025-03-20', payer: 'aceria', amount: String(amount), ...more });
    await deposit('1000.01', { reference: 'MBAN|01 & 2', paymentForm: '02' });
    const [first] = await list('kind=complement');
    const draft = await api.get(`${BASE}/cfdis/${first.number}/cfdi.xml`);
    expect(draft.headers['porteo-warnings']).toBe('paid-uuid-missing');
    expect(await cfdiFaults(draft.body)).toEqual([]);
    expect((await seal(first.number)).body.detail).toContain(`Record the fiscal UUID of ${january.number}`);
    const calendar = async () => (await api.get(`${BASE}/deadlines.ics`)).body.replaceAll('\r\n ', '');
    expect(await calendar()).toMatch(
      /DTSTART;VALUE=DATE:20250405\r\n.*\r\nSUMMARY:rio-claro: Payment complement/,
    );

    const invoice = await stamp(january.number, 1);
    await expectSound(invoice);
    expect((await api.get(`${BASE}/invoices/${january.number}/cfdi.xml`)).body).toBe(invoice);
    await stamp(february.number, 2);
    const cheaper = { socios: { aceria: { price: { amount: { base: 0.9 } } } } };
    await ledger.contracts.amend('rio-claro', { from: '2025-02', terms: cheaper }, 'test');
    await ledger.billing.resettle('rio-claro', { by: 'test' });
    const [note] = await list('kind=credit-note&payer=aceria');
    const noteXml = await stamp(note.number, 3);
    await expectSound(noteXml);
    expect(relationsOf(noteXml)).toEqual([`01 ${uuid(2)}`]);

    const owed = new Decimal(february.amount).plus(note.amount);
    const rest = owed.plus(january.amount).minus('1000.01');
    await deposit(rest.plus('0.24'));
    const files = [];
    for (const [at, { number }] of (await list('kind=complement')).entries())
      files.push(await stamp(number, 4 + at));
    await expectSound(files[1]!);
    const [cheque, transfer] = files.map(readXml);
    expect(allOf(cheque!, 'Pago')).toMatchObject([
      { FormaDePagoP: '02', Monto: '1000.01', NumOperacion: 'MBAN¦01 & 2' },
    ]);
    expect(allOf(transfer!, 'Receptor')).toMatchObject([{ UsoCFDI: 'CP01' }]);
    expect(allOf(transfer!, 'DoctoRelacionado')).toMatchObject([
      {
        IdDocumento: uuid(1),
        NumParcialidad: '2',
        ImpSaldoAnt: new Decimal(january.amount).minus('1000.01').toFixed(2),
        ImpSaldoInsoluto: '0.00',
      },
      { IdDocumento: uuid(2), NumParcialidad: '1', ImpSaldoAnt: owed.toFixed(2), ImpSaldoInsoluto: '0.00' },
    ]);
    const [totals] = allOf(transfer!, 'Totales');
    expect(totals!.MontoTotalPagos).toBe(rest.plus('0.24').toFixed(2));
    expect(rest.minus(totals!.TotalTrasladosBaseIVA16!).toFixed(2)).toBe(totals!.TotalTrasladosImpuestoIVA16);
    const januaryVat = sum(
      [cheque!, transfer!].map((root) => new Decimal(allOf(root, 'TrasladoDR')[0]!.ImporteDR!)),
    );
    expect(invoice).toContain(`TotalImpuestosTrasladados="${januaryVat.toFixed(2)}"`);
    expect(await calendar()).not.toContain('Payment complement');

    const faultsIn = answerChecker((await api.get('/openapi.json')).body);
    expect(faultsIn('GET /v1/contracts/{id}/cfdis', await api.get(`${BASE}/cfdis`))).toEqual([]);
    const feed = await api.get('/v1/events?types=porteo.complement.stamped');
    expect(faultsIn('GET /v1/events', feed)).toEqual([]);
    expect(feed.body.events.map(({ data }: any) => data.uuid)).toEqual([uuid(4), uuid(5)]);

    const socio = async (name: string) =>
      api.as(
        (await api.post('/v1/keys', { role: 'read', contracts: ['rio-claro'], socios: [name] })).body.token,
      );
    expect((await (await socio('aceria')).get(`${BASE}/cfdis/${uuid(4)}/cfdi.xml`)).body).toBe(files[0]);
    const other = await socio('papelera');
    expect((await other.get(`${BASE}/cfdis/${uuid(4)}/cfdi.xml`)).status).toBe(404);
    expect((await other.get(`${BASE}/cfdis`)).body.cfdis.map(({ payer }: any) => payer)).toEqual([
      'papelera',
      'papelera',
    ]);
  });

  test('a voided invoice is replaced, and cancelled with motive 01', async () => {
    const { api, record, stamp, january } = await given();
    await stamp(january.number, 1);
    const { invoices } = (
      await api.post(`${BASE}/documents/${january.number}/void`, { reason: 'Código postal' })
    ).body;
    const replacement = await stamp(invoices[0].number, 2);
    await expectSound(replacement);
    expect(relationsOf(replacement)).toEqual([`04 ${uuid(1)}`]);
    const request = `${BASE}/cfdis/${uuid(1)}/cancellation.xml`;
    expect((await api.get(request)).body.code).toBe('cancellation-not-recorded');
    expect((await record({ kind: 'cfdi-cancellation', uuid: uuid(1), motive: '01' })).status).toBe(201);
    expect(verifiedCancellation((await api.post(request, csd.body)).body)).toEqual([
      { UUID: uuid(1), Motivo: '01', FolioSustitucion: uuid(2) },
    ]);
  });

  test("another program's CFDI is taken by the document's number, whatever else it seals", async () => {
    const { api, seal, take, record, list, january } = await given();
    const extras =
      '<cfdi:Retenciones><cfdi:Retencion Base="1" Impuesto="001" TipoFactor="Tasa" TasaOCuota="0" Importe="0"/></cfdi:Retenciones></cfdi:Impuestos>' +
      '<cfdi:CuentaPredial Numero="1"/><cfdi:Parte ClaveProdServ="83101800" Cantidad="1" Descripcion=" dos&#10;líneas "/>';
    const theirs = (await seal(january.number)).body
      .replace(/Serie="[^"]*" Folio="[^"]*"/, 'Folio="77"')
      .replace('</cfdi:Impuestos>', extras);
    const sello = openssl('dgst -sha256 -sign key.pem', csd.folder, satCadenaOf(theirs)).toString('base64');
    const xml = stampedByProvider(theirs.replace(/ Sello="[^"]*"/, ` Sello="${sello}"`), uuid(1));
    expect((await take(xml)).body.code).toBe('stamped-folio-unknown');
    const [, february] = await list('payer=aceria');
    expect((await take(xml, `?number=${february.number}`)).body.detail).toContain(
      `has "${january.amount}" in Total, where ${february.number} has "${february.amount}"`,
    );
    expect((await take(xml, `?number=${january.number}`)).body).toMatchObject({
      stored: true,
      isSealVerified: true,
    });
    await record({ kind: 'payment', date: '2025-03-20', invoice: january.number });
    const [{ number }] = await list('kind=complement');
    expect((await api.get(`${BASE}/cfdis/${number}/cfdi.xml`)).body).toContain(
      `IdDocumento="${uuid(1)}" Folio="77"`,
    );
  });

  test('the command seals a month, takes it back, and cancels', async () => {
    const folder = scratch();
    const at = (name: string) => join(folder, name);
    cpSync(EXAMPLE, at('case'), { recursive: true });
    const terms = readFileSync(at('case/contract.yaml'), 'utf8');
    writeFileSync(
      at('case/contract.yaml'),
      terms.replace('amendments:\n', `$&  - ${JSON.stringify({ from: '2025-01', terms: TAXED })}\n`),
    );
    writeFileSync(
      at('case/accounts.yaml'),
      '- {kind: payment, date: 2025-02-20, month: 2025-01, payer: aceria, amount: 1160}\n',
    );
    writeFileSync(at('password'), `${PASSWORD}\r\n`);
    const settled = porteo([
      'settle',
      at('case'),
      '--through',
      '2025-01',
      '--data',
      at('data'),
      '--out',
      at('all'),
      '--formats',
      'xml',
    ]);
    expect(settled.status).toBe(0);
    expect(readdirSync(at('all/complements'))).toHaveLength(1);

    const cfdi = (name: string, ...args: string[]) =>
      porteo(['cfdi', name, 'rio-claro', '--data', at('data'), ...args]);
    const sealing = ['--cer', csd.cer, '--key', csd.key, '--password-file', at('password')];
    const round = async (name: string, digit: number) => {
      const written = cfdi('write', '--payer', 'aceria', '--out', at(name), ...sealing);
      expect(written.stdout).toMatch(/^Sealed 1 CFDI file /);
      const file = join(at(name), readdirSync(at(name))[0]!);
      writeFileSync(file, stampedByProvider(readFileSync(file, 'utf8'), uuid(digit)));
      writeFileSync(join(at(name), 'z.xml'), '<a/>');
      expect(cfdi('import', at(name)).stderr).toMatch(/z\.xml: is not a CFDI/);
      expect(cfdi('import', file).stdout).toContain('Recorded 1; 0 were on file already.');
      return written.stdout;
    };
    expect(await round('invoices', 1)).toMatch(/1 is a draft, and was left out:\n {2}Record the fiscal UUID/);
    await round('complements', 2);

    mkdirSync(at('requests'));
    const cancel = (motive: string) =>
      cfdi('cancel', uuid(2).toLowerCase(), '--motive', motive, '--out', at('requests'), ...sealing);
    expect(cancel('01').stdout).toMatch(/write, stamp and import rio-claro-pago-/);
    await round('replacement', 3);
    expect(cancel('02').stderr).toMatch(/on file with motive 01/);
    expect(cancel('01').stdout).toMatch(/signed request/);
    expect(
      verifiedCancellation(readFileSync(at(`requests/cancelacion-${uuid(2)}.xml`), 'utf8')),
    ).toMatchObject([{ FolioSustitucion: uuid(3) }]);
    const { cfdis } = JSON.parse(cfdi('list', '--payer', 'aceria', '--json').stdout);
    expect(cfdis.map(({ status }: any) => status)).toEqual(['stamped', 'stamped', 'cancelled']);
    expect(porteo(['verify', '--data', at('data')]).status).toBe(0);
  });
});

test('a wrong CSD is refused, and no part of one is stored or repeated', async () => {
  const { api, data, seal, january } = await given();
  const other = makeCsd('OTR010101AB1').body;
  const refusals = {
    'csd-wrong-password': { password: 'otra contraseña' },
    'csd-not-in-force': makeCsd(RFC, { until: '20240101' }).body,
    'csd-is-efirma': makeCsd(RFC, { isEfirma: true }).body,
    'csd-of-another-rfc': other,
    'csd-key-of-another': { key: other.key },
    'csd-not-a-certificate': { certificate: csd.body.key },
    'csd-not-a-key': { key: csd.body.certificate },
    'csd-not-sent': { password: undefined, [PASSWORD]: PASSWORD },
  };
  for (const [code, change] of Object.entries(refusals)) {
    const { status, body } = await seal(january.number, { ...csd.body, ...change });
    expect([status, body.code]).toEqual([400, code]);
    expect(JSON.stringify(body)).not.toMatch(/contraseña|MII/);
  }
  const sealed = await api.post(`${BASE}/cfdis/${january.number}/cfdi.xml`, csd.body, {
    'idempotency-key': 'once',
  });
  expect(readXml(sealed.body).attributes.Fecha).toBe('2025-03-20T12:00:00');
  const stored = Buffer.concat(
    readdirSync(data, { withFileTypes: true })
      .filter((each) => each.isFile())
      .map(({ name }) => readFileSync(join(data, name))),
  );
  expect(stored.includes(january.number)).toBe(true);
  for (const secret of [PASSWORD, csd.body.key.slice(200, 240), readFileSync(csd.key).subarray(200, 240)])
    expect(stored.includes(secret)).toBe(false);
});

test('a file that is not what was stamped records nothing, and a repeat is harmless', async () => {
  const { api, seal, take, record, list, january, february } = await given();
  const sealed = (await seal(january.number)).body;
  const xml = stampedByProvider(sealed, uuid(1));
  const unsealed = (await api.get(`${BASE}/cfdis/${january.number}/cfdi.xml`)).body;
  const refusals: [string, string, string?][] = [
    ['cfdi-not-stamped', sealed],
    ['stamp-of-another-seal', stampedByProvider(unsealed)],
    ['seal-does-not-verify', xml.replace('Periodo:', 'Mes:')],
    ['stamped-folio-of-another', xml, `?number=${february.number}`],
    ['cfdi-version-not-taken', xml.replace('Version="4.0"', 'Version="3.3"')],
    ['xml-damaged', xml.slice(0, -40)],
    ['xml-damaged', xml.replace('<cfdi:Comp', '<!DOCTYPE a [<!ENTITY b "c">]>$&')],
    ['not-xml', '%PDF-1.7\0'],
  ];
  for (const [code, text, query] of refusals) expect((await take(text, query)).body.code).toBe(code);
  expect((await take(xml, '?dryRun=true')).body).toMatchObject({
    stored: false,
    cfdi: { status: 'stamped' },
  });
  expect(await list('status=stamped')).toEqual([]);

  await record({ kind: 'fiscal-uuid', invoice: january.number, uuid: uuid(1) });
  const resaved = Buffer.from(
    `\uFEFF\n${xml.replace('UTF-8', 'UTF-16').replaceAll('\n', '\r\n')}`,
    'utf16le',
  );
  expect((await take(resaved)).body).toMatchObject({ stored: true, isRepeat: false });
  expect((await api.get(`${BASE}/cfdis/${uuid(1)}/cfdi.xml`)).body).toBe(xml);
  expect((await take(xml)).body).toMatchObject({ stored: false, isRepeat: true });
  expect((await take(stampedByProvider(sealed, uuid(2)))).body.code).toBe('fiscal-uuid-already-recorded');
  expect((await seal(january.number)).body.code).toBe('cfdi-already-stamped');
});
