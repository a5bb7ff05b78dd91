import { LINE_KINDS, CAUSES } from '@porteo/regulation';
import PDFDocument from 'pdfkit';
import { statementPdf } from '../render';
import { moneyText } from '../spanish/format';
import { causeName, lineName } from '../spanish/names';
import { aCase, aLoad, AWKWARD_NAMES, busyCase, closed, disputed, restated, steps } from '../testing/months';
import { pdfPages, pdfText } from '../testing/read-back';
import { BOTTOM, LEFT, WIDTH } from './pages';

const textOf = async (report: Parameters<typeof statementPdf>[0]) => pdfText(await statementPdf(report));
const squeezed = (text: string) => text.replace(/\s/g, '');

describe('the estado de cuenta', () => {
  const report = closed(busyCase().settle('2025-07'));
  let text: string;
  beforeAll(async () => {
    text = await textOf(report);
  });

  it("shows each invoice's subtotal, IVA and total, and its number", () => {
    expect(report.invoices.length).toBeGreaterThan(3);
    for (const { number, subtotal, vat, total } of report.invoices) {
      expect(text).toContain([subtotal, vat, total].map(moneyText).join(' '));
      expect(text).toContain(number);
    }
    expect(moneyText('-1234567.5')).toBe('−$1,234,567.50');
  });

  it('names those to whom the collection of an invoice is assigned', async () => {
    const [first, ...others] = report.invoices;
    const assignees = [{ name: 'Fideicomiso F/100', account: '012345', percent: '60' }];
    const assigned = await textOf({ ...report, invoices: [{ ...first, assignees }, ...others] });
    expect(squeezed(assigned)).toContain(
      squeezed(`${first.number} está cedido (cláusula XXVI): 60 % a Fideicomiso F/100, cuenta 012345.`),
    );
    expect(text).not.toContain('cedido');
  });

  it('explains every line', () => {
    for (const { code, formula, amount, clause } of report.statement.lines) {
      expect(squeezed(text)).toContain(squeezed(`${moneyText(amount)} · ${clause} ${code} = ${formula}`));
    }
    expect(text).toContain('Σ watts');
  });

  it.each(AWKWARD_NAMES)('prints %s as that text', (name) => {
    expect(text).toContain(name);
  });

  it('bears no warning once closed, and is the same bytes each time', async () => {
    expect(text).toContain('Cerrado, versión 1');
    expect(text).not.toMatch(/PROVISIONAL|VISTA PREVIA|REEXPRESADO|no suman/);
    expect((await statementPdf(report)).equals(await statementPdf(report))).toBe(true);
  });

  it("lists the meters' findings", async () => {
    const times = [{ from: '2025-07-09T10:00:00-06:00', to: '2025-07-09T11:05:00-06:00' }];
    const spike = {
      code: 'spike' as const,
      point: 'sur',
      meter: 'M-7',
      message: '',
      count: 2,
      intervals: 13,
      times,
    };
    const statement = { ...report.statement, findings: [] };
    const found = await textOf({ ...report, statement, meterFindings: [spike] });
    expect(found).toMatch(/Pico aislado[^]*Medidor M-7, 1 h 5 min en total[^]*09\/07\/2025/);
    expect(found).not.toContain('Ninguno en este mes');
  });

  it.each([
    ['SUSTITUIDO, VERSIÓN 1', () => ({ ...report, latestVersion: 2 })],
    ['POR RELIQUIDAR, VERSIÓN 1', () => ({ ...report, awaitsResettling: true })],
    ['VISTA PREVIA', () => ({ ...report, version: 0, invoices: [] })],
    [
      'PROVISIONAL',
      () =>
        closed(
          busyCase({}, { sur: steps(900, { '2025-06-10': undefined }) }).settle('2025-06', {
            provisional: true,
          }),
        ),
    ],
    ['REEXPRESADO, VERSIÓN 2', restated],
  ])('says %s on every page, with its number', async (label, make) => {
    const pages = await pdfPages(await statementPdf(make()));
    pages.forEach((page, index) => {
      expect(page).toContain(label);
      expect(page).toContain(`Página ${index + 1} de ${pages.length}`);
    });
  });

  it('lists the adjustments of a restated month, and says when they do not add up to it', async () => {
    const month = restated();
    const shown = await textOf(month);
    expect(month.adjustments.some(({ total }) => total.startsWith('-'))).toBe(true);
    for (const { vat, total } of month.adjustments)
      expect(shown).toContain(`IVA ${moneyText(vat)} Total ${moneyText(total)}`);
    expect(shown).toContain('Llegaron tarde o se corrigieron lecturas del medidor sur de julio de 2025.');
    expect(shown).not.toContain('no suman');
    expect(await textOf({ ...month, adjustments: [] })).toContain('no suman');
  });

  it('shows an agreed amount beside the calculated one', async () => {
    expect(await textOf(disputed())).toMatch(/\(acordado\): \$1,000\.00 .*? D-1\. La fórmula da \$1,500\.00/);
  });

  it('says how much of a meter was estimated', async () => {
    const month = aCase({ kw: { PI: 500, a: 120 } });
    const dayMs = Date.parse('2025-06-10T06:00Z');
    const readings = month
      .readingsThrough('2025-06')
      .map((reading) =>
        reading.meter === 'a' && reading.startMs === dayMs
          ? { ...reading, kind: 'estimated' as const }
          : reading,
      );
    expect(await textOf(closed(month.settle('2025-06', { readings })))).toContain(
      '12 de 8,640 120.000 0 de 8,640',
    );
  });

  it('words findings in Spanish, and keeps the message of one that it does not know', async () => {
    const month = closed(aCase({ kw: { PI: 12_000, a: 100 } }).settle('2025-11'));
    month.statement.findings.push({
      code: 'new-finding',
      point: null,
      clause: 'XX',
      message: 'Something new.',
    });
    const shown = await textOf(month);
    expect(shown).toContain('La generación alcanzó 12,000 kW, por encima de los 10,000 kW declarados.');
    expect(squeezed(shown)).toContain(squeezed('redefinir la potencia convenida en 200 kW'));
    expect(shown).toContain('new-finding · XX Something new.');
  });

  it('keeps 20 loads with long names on the paper, and spells out what its font lacks', async () => {
    const ids = Array.from({ length: 20 }, (_, i) => `carga-${i}`);
    const name = (i: number) => (i === 0 ? 'W'.repeat(1000) : `漢 ${'Compañía Siderúrgica '.repeat(i)}${i}`);
    const loads = Object.fromEntries(ids.map((id, i) => [id, aLoad({ priority: i + 2, name: name(i) })]));
    const kw = { PI: 9000, ...Object.fromEntries(ids.map((id) => [id, 700])) };
    const outside: string[] = [];
    const draw = PDFDocument.prototype.text as any;
    const spy = jest.spyOn(PDFDocument.prototype, 'text').mockImplementation(function (
      this: any,
      ...args: any[]
    ) {
      const [line, x, y] = args;
      if (x < LEFT - 1 || x + this.widthOfString(line) > LEFT + WIDTH + 1 || y > BOTTOM + 18)
        outside.push(line);
      return draw.apply(this, args);
    });
    const all = squeezed(await textOf(closed(aCase({ terms: { loads }, kw }).settle())));
    expect(spy).toHaveBeenCalled();
    spy.mockRestore();
    expect(outside).toEqual([]);
    for (const id of ids) expect(all).toContain(`(${id})`);
    expect(all).toContain('[U+6F22]Compañía');
  });

  it('prints a month in which nothing happened', async () => {
    const idle = closed(aCase({ terms: { firstMonth: '2025-05' } }).settle());
    expect(await textOf(idle)).toContain('No hay nada que pagar');
  });

  it('has a Spanish name for every line and cause', () => {
    const unnamed = [
      ...Object.keys(LINE_KINDS).filter((code) => !lineName(code, '')),
      ...CAUSES.filter((code) => !causeName(code, '')),
    ];
    expect(unnamed).toEqual([]);
    expect(lineName('constructor')).toBe('constructor');
  });
});
