import fc from 'fast-check';
import { Decimal, pesosText, sum } from '@porteo/kernel';
import { billsOf, differencesOf, type Line } from '@porteo/regulation';
import { describeWithSatSchemas, satSchemaFaults } from '../../../../test/support/sat-schemas';
import type { BillingDocument } from '../report/report';
import { aCase, adjusting, aLoad, AWKWARD_NAMES, issued, restated } from '../testing/months';
import { allOf, readXml } from '../testing/read-back';
import { cfdiOf } from './cfdi';

const UUID = '6f1c2a9e-0b7d-4c3e-9a55-1d2e3f4a5b6c';
const CODES = ['NS_ENERGY', 'NS_FIXED', 'NS_DEMAND', 'NS_DISTRIBUTION', 'NS_POWER_FACTOR'] as const;
const taxpayer = (rfc: string, postalCode: string) => ({
  rfc,
  name: `EMPRESA ${rfc}`,
  regime: 601,
  postalCode,
});
const TAXED = {
  tax: { permisionario: taxpayer('PPP010101AA1', '91000'), suministrador: taxpayer('SSS010101AA2', '06600') },
  loads: { a: { tax: taxpayer('A&A010101AA3', '64000') } },
};
const termsOf = (patch = {}) => aCase({ terms: patch }).contract.latestTerms;
const taxed = termsOf(TAXED);

const bills = (amounts: (number | string)[], percent = 16, point = 'a') =>
  billsOf(
    amounts.map(
      (amount, i) =>
        ({ code: CODES[i], point, payer: 'load', amount: pesosText(new Decimal(amount)) }) as Line,
    ),
    new Decimal(percent),
  );
const change = (before: number[], after: number[], [was, is] = [16, 16]) =>
  adjusting(differencesOf(bills(after, is), bills(before, was))[0]!, 'test-suministrador-000001');

/** Reads a CFDI back, holding it to SAT's arithmetic (Anexo 20) and to the document's total. */
function checked(document: BillingDocument, terms = taxed, relatedUuid?: string) {
  const { xml, warnings } = cfdiOf(document, terms, { relatedUuid });
  const root = readXml(xml);
  const head = root.attributes;
  const child = (name: string) => root.children.find((each) => each.name === name);
  const total = (nodes: Record<string, string>[], name: string) =>
    sum(nodes.map((node) => new Decimal(node[name] ?? 0))).toFixed(2);
  const [concepts, taxes] = [allOf(root, 'Concepto'), allOf(child('Conceptos')!, 'Traslado')];

  expect(xml).not.toMatch(/="-\d/);
  expect(`${head.TipoDeComprobante === 'E' ? '-' : ''}${head.Total}`).toBe(document.total);
  expect(head.SubTotal).toBe(total(concepts, 'Importe'));
  expect(head.Descuento ?? '0.00').toBe(total(concepts, 'Descuento'));
  const net = new Decimal(head.SubTotal!).minus(head.Descuento ?? 0);
  expect(net.plus(total(taxes, 'Importe')).toFixed(2)).toBe(head.Total);
  for (const { attributes: concept, children } of child('Conceptos')!.children) {
    expect(Number(concept.ValorUnitario)).toBeGreaterThan(0);
    expect(Number(concept.Descuento ?? 0)).toBeLessThanOrEqual(Number(concept.Importe));
    expect(children.length).toBe(concept.ObjetoImp === '02' ? 1 : 0);
  }
  for (const { Base, TasaOCuota, Importe } of taxes) {
    const bound = (slack: string) => new Decimal(Base!).plus(slack).times(TasaOCuota!);
    expect(Number(Base)).toBeGreaterThan(0);
    expect(bound('-0.005').toDecimalPlaces(2, Decimal.ROUND_DOWN).lte(Importe!)).toBe(true);
    expect(bound('0.004999999999').toDecimalPlaces(2, Decimal.ROUND_UP).gte(Importe!)).toBe(true);
  }
  const summary = child('Impuestos');
  expect(
    summary && [summary.attributes.TotalImpuestosTrasladados, allOf(summary, 'Traslado')[0]!.Base],
  ).toEqual(taxes.length > 0 ? [total(taxes, 'Importe'), total(taxes, 'Base')] : undefined);
  const [issuer, receiver] = [child('Emisor')!.attributes, child('Receptor')!.attributes];
  return {
    xml,
    root,
    head,
    concepts,
    taxes,
    issuer,
    receiver,
    codes: warnings.map(({ code }) => code),
    warnings,
  };
}

describe('an invoice as a CFDI', () => {
  it('is issued by the payee, unsealed, with a bonus as a discount', () => {
    const { xml, head, concepts, issuer, receiver, codes } = checked(
      issued(bills([1000, 200, 0.03, 0.03, -30])[0]!),
    );
    expect(head).toMatchObject({
      Serie: 'test',
      Folio: 'suministrador-000001',
      TipoDeComprobante: 'I',
      SubTotal: '1200.06',
      Descuento: '30.00',
      Total: '1357.27',
      LugarExpedicion: '06600',
      MetodoPago: 'PPD',
      FormaPago: '99',
      Sello: '',
    });
    expect(concepts[0]).toMatchObject({ ClaveProdServ: '83101800', Importe: '1000.00', Descuento: '30.00' });
    expect([issuer.Rfc, receiver.Rfc, receiver.UsoCFDI]).toEqual(['SSS010101AA2', 'A&A010101AA3', 'G03']);
    expect(codes).toEqual([]);
    expect(xml).toContain('Porteo no sella ni timbra');
    expect(xml).not.toContain('BORRADOR');
  });

  it('takes the product key from the terms, and bills the local load to the permisionario', () => {
    const terms = termsOf({ ...TAXED, tax: { ...TAXED.tax, productKey: '83101801' } });
    const { concepts, receiver } = checked(issued(bills([10], 16, 'PI')[0]!), terms);
    expect([concepts[0]!.ClaveProdServ, receiver.Rfc]).toEqual(['83101801', 'PPP010101AA1']);
  });

  it('is a marked draft without tax data, and says what to add', () => {
    const { head, receiver, warnings } = checked(issued(bills([10])[0]!), termsOf());
    expect(head.CondicionesDePago).toMatch(/^BORRADOR/);
    expect(receiver).toMatchObject({ Rfc: 'XAXX010101000', RegimenFiscalReceptor: '616', UsoCFDI: 'S01' });
    expect(warnings.map(({ message }) => message.split(' ')[1])).toEqual([
      'tax.suministrador',
      'loads.a.tax',
    ]);
  });

  it.each([...AWKWARD_NAMES, 'a --> b -'])('keeps %s as text, as a name and as an id', (name) => {
    const terms = termsOf({ loads: { a: { name }, [name]: aLoad({ priority: 2 }) } });
    for (const id of ['a', name]) {
      const { receiver, concepts } = checked(issued(bills([10], 16, id)[0]!), terms);
      expect(receiver.Nombre).toBe(name);
      expect(concepts[0]!.Descripcion).toContain(name);
    }
  });

  it('keeps its own rate after the terms are corrected', () => {
    const { taxes, codes } = checked(issued(bills([100], 8)[0]!));
    expect([taxes[0]!.TasaOCuota, codes]).toEqual(['0.080000', []]);
  });

  it('takes the rate and the parties that the document holds', () => {
    const party = { ...taxpayer('HHH010101AA4', '22000'), regime: '601' };
    const document = {
      ...change([100], [50], [8, 8]),
      vatPercent: '8',
      parties: { issuer: party, receiver: party },
    };
    const { xml, warnings } = cfdiOf(document, taxed, { relatedUuid: UUID });
    expect(warnings).toEqual([]);
    expect(xml).toMatch(/LugarExpedicion="22000"[^]*Receptor Rfc="HHH010101AA4"[^]*TasaOCuota="0.080000"/);
  });

  it.each([
    [{ use: 'P01' }, ['invalid-use']],
    [{ use: 'CP01' }, ['invalid-use']],
    [{ use: 'D01' }, ['invalid-use']],
    [{ regime: 612 }, ['invalid-regime']],
    [{ regime: 699 }, ['invalid-regime']],
    [{ rfc: 'AAAA010101AA3' }, ['invalid-regime']],
    [{ rfc: 'AAAA010101AA3', regime: 605 }, ['invalid-use']],
    [{ rfc: 'AAAA010101AA3', regime: 605, use: 'S01' }, []],
    [{ rfc: 'AAAA010101AA3', regime: 612 }, []],
    [{ regime: 626, use: 'I08' }, []],
  ])("holds a receiver with %j against SAT's catalogues", (patch, codes) => {
    const terms = termsOf({ ...TAXED, loads: { a: { tax: { ...TAXED.loads.a.tax, ...patch } } } });
    expect(checked(issued(bills([10])[0]!), terms).codes).toEqual(codes);
  });

  it('warns of a rate that SAT does not know', () => {
    const terms = termsOf({ ...TAXED, vatPercent: 15 });
    expect(checked(issued(bills([10], 15)[0]!), terms).codes).toEqual(['unknown-vat-rate']);
  });
});

describe('an adjustment as a CFDI', () => {
  it.each([
    ['a credit', [90, 55], 'E', '01', 'G02'],
    ['a further charge', [110, 45], 'I', '02', 'G03'],
  ])('relates %s with mixed signs to the invoice', (_, after, type, relation, use) => {
    const { root, head, receiver, codes } = checked(change([100, 50], after), taxed, UUID);
    expect(head).toMatchObject({
      TipoDeComprobante: type,
      SubTotal: '10.00',
      Descuento: '5.00',
      Total: '5.80',
    });
    expect(allOf(root, 'CfdiRelacionados')).toEqual([{ TipoRelacion: relation }]);
    expect(allOf(root, 'CfdiRelacionado')).toEqual([{ UUID: UUID.toUpperCase() }]);
    expect([receiver.UsoCFDI, codes]).toEqual([use, []]);
  });

  it('is a draft until the UUID is known, and refuses what is not one', () => {
    expect(checked(change([100], [90])).codes).toEqual(['uuid-missing']);
    expect(() => cfdiOf(change([100], [90]), taxed, { relatedUuid: '123' })).toThrow(/not a fiscal UUID/);
  });

  it('has a total of 0 where its lines cancel', () => {
    const { head, codes } = checked(change([100, 50], [110, 40]), taxed, UUID);
    expect([head.SubTotal, head.Descuento, head.Total, codes]).toEqual(['10.00', '10.00', '0.00', []]);
  });

  it('carries a difference of IVA alone, for an accountant to review', () => {
    const { taxes, codes } = checked(change([100], [100], [8, 16]), taxed, UUID);
    expect(taxes).toMatchObject([{ Base: '50.00', Importe: '8.00' }]);
    expect(codes).toEqual(['irregular-vat']);
  });

  const centavos = fc.oneof(fc.integer({ min: -5, max: 9 }), fc.integer({ min: -1e6, max: 1e11 }));
  const amounts = fc.array(
    centavos.map((value) => value / 100),
    { minLength: 1, maxLength: CODES.length },
  );
  const percent = fc.constantFrom(0, 8, 16);
  const termsAt = new Map([0, 8, 16].map((vatPercent) => [vatPercent, termsOf({ ...TAXED, vatPercent })]));

  it('always adds up, and breaks the IVA down exactly unless the rate changed', () => {
    const property = fc.property(amounts, amounts, percent, percent, (before, after, was, is) => {
      const [bill] = differencesOf(bills(after, is), bills(before, was));
      fc.pre(bill !== undefined);
      const { codes, taxes } = checked(adjusting(bill), termsAt.get(is));
      if (was !== is) return;
      expect(codes).toEqual([]);
      expect(sum(taxes.map(({ Base }) => new Decimal(Base!))).toFixed(2)).toBe(
        bill.subtotal.replace('-', ''),
      );
    });
    fc.assert(property, { numRuns: 600 });
  });
});

describeWithSatSchemas("SAT's schema and catalogues", () => {
  const validate = (xmls: string[]) => satSchemaFaults(xmls, 'sitio_internet/cfd/4/cfdv40.xsd');

  it('takes every kind of document, draft or not', async () => {
    const { terms, invoices, adjustments } = restated();
    const long = termsOf({ loads: { a: { name: `a|b\u0007\n${'😀'.repeat(490)}` } } });
    const odd = [
      change([100, 50], [110, 40]),
      change([100], [100], [8, 16]),
      change([100], [101], [16, 8]),
      change([9], [1]),
    ];
    const xmls = [
      ...[...invoices, ...adjustments].map((document) => checked(document, terms).xml),
      ...odd.flatMap((document) => [checked(document, taxed, UUID).xml, checked(document, long).xml]),
      checked({ ...odd[3]!, contract: 'c'.repeat(64), number: `${'c'.repeat(64)}-suministrador-000001` }).xml,
    ];
    expect(await validate(xmls)).toEqual([]);
  });

  it('would not take a negative total, or a product that is not in the catalogue', async () => {
    const { xml } = checked(change([9], [1]));
    const wrong = xml.replace(' Total="', ' Total="-').replace('83101800', '83101899');
    expect((await validate([wrong])).join()).toMatch(/'Total'.*'ClaveProdServ'/s);
  });
});
