import fc from 'fast-check';
import { addMonths, Decimal } from '@porteo/kernel';
import { INDEX_NAMES } from '@porteo/regulation';
import { upload, workbook } from '../testing/files';
import { readCtcp } from './ctcp';
import { readIndices } from './indices';
import { readTariffs } from './tariffs';

const RUNS = { seed: 65, numRuns: Number(process.env.PORTEO_TEST_RUNS ?? 60) };
const NAMES =
  'enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre'.split(' ');

type Cell = string | number | Date | Decimal;

const MONTH_FORMS: ((year: string, month: string, name: string) => Cell)[] = [
  (year, month) => `${year}-${month}`,
  (year, month) => `${year}/${month}`,
  (year, month) => `01/${month}/${year}`,
  (year, _, name) => `${name.slice(0, 3).toUpperCase()}-${year.slice(2)}`,
  (year, _, name) => `${name} de ${year}`,
  (year, month) => new Date(`${year}-${month}-01`),
];

const forms = fc.record({
  format: fc.constantFrom(',', ';', '\t', 'xlsx'),
  encoding: fc.constantFrom<BufferEncoding>('utf8', 'latin1'),
  hasTitle: fc.boolean(),
  monthForm: fc.nat(MONTH_FORMS.length - 1),
  count: fc.integer({ min: 2, max: 14 }),
  start: fc.nat(30),
  salt: fc.nat(9999),
});
type Form = typeof forms extends fc.Arbitrary<infer T> ? T : never;

const monthsOf = ({ count, start }: Form, first: string) =>
  Array.from({ length: count }, (_, at) => addMonths(first, start + at));
const spelt = (month: string, { monthForm }: Form) =>
  MONTH_FORMS[monthForm]!(month.slice(0, 4), month.slice(5), NAMES[Number(month.slice(5)) - 1]!);
/** It has four decimals, so that no mark in it could separate thousands. */
const figure = (whole: number, at: number, { salt }: Form) =>
  new Decimal(((salt + at * 37) % 900) * 10 + 1).div(10_000).plus(whole);
const turned = (rows: Cell[][]) => rows[0]!.map((_, column) => rows.map((row) => row[column]!));

async function saved(table: Cell[][], { format, encoding, hasTitle }: Form) {
  const rows = hasTitle
    ? [['Consulta de información'], [], ...table, [], ['Fuente: elaboración propia']]
    : table;
  if (format === 'xlsx')
    return upload(
      await workbook({
        Hoja: rows.map((row) => row.map((cell) => (cell instanceof Decimal ? cell.toNumber() : cell))),
      }),
    );
  const text = (cell: Cell) => {
    if (cell instanceof Date) return cell.toISOString().slice(0, 10);
    if (cell instanceof Decimal) return cell.toFixed().replace('.', format === ';' ? ',' : '.');
    return String(cell).includes(format) ? `"${cell}"` : cell;
  };
  return upload(Buffer.from(rows.map((row) => `${row.map(text).join(format)}\r\n`).join(''), encoding));
}

test('rates come back from each of their layouts', async () => {
  const CHARGES = [
    ['fijo', '-', 'Fijo', '$/mes', 'Suministro', 400],
    ['base', 'Base', 'Variable (Energía)', '$/kWh', 'Generación', 1],
    ['intermedio', 'Intermedia', 'Variable (Energía)', '$/kWh', 'Generación', 2],
    ['punta', 'Punta', 'Variable (Energía)', '$/kWh', 'Generación', 3],
    ['capacidad', '-', 'Capacidad', '$/kW', 'Capacidad', 390],
  ] as const;
  const SHARED = ['Transmisión', 'CENACE', 'SCnMEM'];
  const SHARE = new Decimal('0.0625');
  const layouts = fc.constantFrom('columns', 'rows', 'across', 'totals', 'segments');
  const property = fc.asyncProperty(
    forms,
    layouts,
    fc.constantFrom('Mes', 'Vigencia', 'Periodo de aplicación'),
    async (form, layout, title) => {
      const months = monthsOf(form, '2023-01');
      const lines = months.flatMap((month, at) =>
        CHARGES.map(([, period, label, unit, segment, whole]) => {
          const value = figure(whole, at, form);
          const own = unit === '$/kWh' ? value.minus(SHARE.times(3)) : value;
          return { key: [spelt(month, form), 'GDMTH', 'Bajío'], period, label, unit, segment, value, own };
        }),
      );
      const keys = [title, 'Tarifa', 'División'];
      const firsts = lines.filter(({ label }) => label === 'Fijo');
      const tables: Record<string, Cell[][]> = {
        columns: [
          [...keys, ...CHARGES.map(([name]) => name)],
          ...firsts.map(({ key }, at) => [...key, ...CHARGES.map((charge) => figure(charge[5], at, form))]),
        ],
        rows: [
          [...keys, 'Int. Horario', 'Cargo', 'Valor'],
          ...lines.map(({ key, period, label, value }) => [...key, period, label, value]),
        ],
        across: [
          ['Tarifa', 'Región', 'Int. Horario', 'Cargo', 'Unidades', ...firsts.map(({ key }) => key[0]!)],
          ...CHARGES.map(([, period, label, unit, , whole], row) => [
            row ? '' : 'GDMTH',
            row ? '' : 'Bajío',
            period,
            label,
            unit,
            ...months.map((_, at) => figure(whole, at, form)),
          ]),
        ],
        totals: [
          [...keys, 'int_horario', 'cargo', 'unidades', 'transmision', 'generacion', 'capacidad', 'total'],
          ...lines.map(({ key, period, label, unit, value }) => [
            ...key,
            period,
            label,
            unit,
            SHARE,
            SHARE,
            SHARE,
            value,
          ]),
        ],
        segments: [
          [...keys, 'Segmento', 'Unidades', 'Int. Horario', 'Cargos tarifarios'],
          ...SHARED.flatMap((segment) => firsts.map(({ key }) => [...key, segment, '$/kWh', 'NA', SHARE])),
          ...lines.map(({ key, segment, unit, period, own }) => [...key, segment, unit, period, own]),
        ],
      };
      expect((await readTariffs(await saved(tables[layout]!, form))).rows).toEqual(
        months.map((month, at) => ({
          month,
          tariff: 'GDMTH',
          region: 'Bajío',
          charges: Object.fromEntries(
            CHARGES.map((charge) => [charge[0], figure(charge[5], at, form).toFixed()]),
          ),
        })),
      );
    },
  );
  await fc.assert(property, RUNS);
}, 60_000);

test('indices come back down or across, with or without metadata and early months', async () => {
  const TITLES = [
    '333 Fabricación de maquinaria y equipo',
    '331 Industrias metálicas básicas',
    '339 Otras industrias manufactureras',
  ];
  const property = fc.asyncProperty(
    forms,
    fc.boolean(),
    fc.boolean(),
    fc.boolean(),
    async (form, isAcross, hasMetadata, isOld) => {
      const months = monthsOf(form, '2019-01');
      const metadata = [
        ['Periodo disponible', 'Ene 1981 - Dic 2025'],
        ['Cifra', 'Índices'],
        ['Aviso', ''],
      ];
      const table: Cell[][] = [
        [
          hasMetadata ? 'Título' : 'Periodos',
          ...TITLES.map((title) => `INPP. Base Julio 2019=100, ${title}`),
        ],
        ...(hasMetadata
          ? [...metadata.map(([name, text]) => [name!, text!, text!, text!]), ['Fecha', 90001, 90002, 90003]]
          : []),
        ...(isOld
          ? ['1981-01', '1989-12'].map((month) => [spelt(month, form), 'N/E', 'N/E', figure(0, 0, form)])
          : []),
        ...months.map((month, at) => [
          spelt(month, form),
          ...TITLES.map((_, series) => figure(100 + series, at, form)),
        ]),
      ];
      expect((await readIndices(await saved(isAcross ? turned(table) : table, form))).rows).toEqual(
        months.map((month, at) => ({
          month,
          indices: Object.fromEntries(
            INDEX_NAMES.map((name, series) => [name, figure(100 + series, at, form).toFixed()]),
          ),
        })),
      );
    },
  );
  await fc.assert(property, RUNS);
}, 60_000);

test("one node's hours come back from a report or an answer of many, and no other node's ever do", async () => {
  const columns = fc.constantFrom('clv_nodo', 'zona_carga', 'Clave del nodo', 'Sitio');
  const property = fc.asyncProperty(
    forms,
    columns,
    fc.constantFrom('json', 'daily', 'hourly'),
    async (form, column, dates) => {
      const hours = Array.from({ length: 48 }, (_, at) => ({
        fecha: at < 24 ? '2025-05-13' : '2025-05-14',
        hora: (at % 24) + 1,
      }));
      const nodes = ['01AAA-115', '02BBB-230', '03CCC-400'];
      const price = (node: number, at: number) => figure(900 + node, at, form);
      const results = nodes.map((name, node) => ({
        [column]: name,
        Valores: hours.map((hour, at) => ({ ...hour, pml: price(node, at), pml_ene: '1' })),
      }));
      const rows = nodes.flatMap((name, node) =>
        hours.map(({ fecha, hora }, at) => [
          dates === 'daily' && hora > 1 ? '' : fecha,
          hora,
          name,
          price(node, at),
        ]),
      );
      const source =
        dates === 'json'
          ? upload(JSON.stringify({ sistema: 'SIN', Resultados: results }))
          : await saved([['Fecha', 'Hora', column, 'PML'], ...rows], form);
      const node = form.salt % 3;
      expect((await readCtcp(source, { zone: nodes[node], region: 'Oriente' })).rows).toEqual(
        hours.map((_, at) => ({
          region: 'Oriente',
          startMs: Date.parse('2025-05-13T06:00Z') + at * 3_600_000,
          price: price(node, at).div(1000).toFixed(),
        })),
      );
      await expect(readCtcp(source, { zone: '04DDD-115', region: 'Oriente' })).rejects.toThrow('04DDD-115');
    },
  );
  await fc.assert(property, RUNS);
}, 60_000);
