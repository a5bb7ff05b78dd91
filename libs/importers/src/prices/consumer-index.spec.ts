import { parseIndexOptions, readIndices } from './indices';

const INEGI =
  'Índices de precios > Índice nacional de precios al consumidor. Base segunda quincena de julio de 2018=100 > Mensual';
const read = (text: string, options = {}, name = 'export.csv') =>
  readIndices({ name, bytes: Buffer.from(text) }, parseIndexOptions(options));
const series = (title: string) => `Periodo,"${title}"\n2024/01,133.555\n`;

test.each([
  ['its title', series('Índice nacional de precios al consumidor'), {}],
  ["INEGI's path", series(`${INEGI} > Índice > Índice general`), {}],
  ['a title above it', `Índice Nacional de Precios al Consumidor\n${series('Índice general')}`, {}],
  [
    "Banxico's key",
    'Título,"IPC Por objeto del gasto Nacional I n d i c e G e n e r a l"\nFecha,SP1\n01/01/2024,133.555\n',
    {},
  ],
  [
    "Banxico's service",
    '{"bmx":{"series":[{"idSerie":"SP1","titulo":"Precios","datos":[{"fecha":"01/01/2024","dato":"133.555"}]}]}}',
    {},
  ],
  ['the option index', series('Serie A'), { index: 'inpc' }],
  ['the option inpc', 'mes,Serie A,Serie B\n2024-01,99.1,133.555\n', { inpc: 'Serie B' }],
  [
    'its title, beside its parts',
    `Periodo,"${INEGI} > Índice subyacente","${INEGI} > Índice general"\n2024/01,99.1,133.555\n`,
    {},
  ],
])('the consumer price index is known by %s', async (_, text, options) => {
  expect((await read(text, options)).rows).toEqual([{ month: '2024-01', indices: { inpc: '133.555' } }]);
});

test.each([
  [`${INEGI} > Maquinaria y equipo`, {}, 'index-of-series-unknown'],
  [`${INEGI} > Subyacente`, {}, 'index-of-series-unknown'],
  [`${INEGI} > Variación mensual`, {}, 'index-of-series-unknown'],
  [INEGI, { index: 'ippme' }, 'series-is-consumer-index'],
  ['Índice nacional de precios productor', { index: 'inpc' }, 'series-is-producer-index'],
])('%s is not taken for another index', async (title, options, code) => {
  await expect(read(series(title), options, 'ippme.csv')).rejects.toMatchObject({ code });
});

test('producer indices do not lack it', async () => {
  expect((await read('month,ippme,ippmb,ippom\n2024-01,101.5,102.5,103.5\n')).account.assumed).toEqual([]);
});
