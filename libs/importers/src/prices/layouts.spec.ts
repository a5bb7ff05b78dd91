import { Refusal } from '@porteo/kernel';
import { upload } from '../testing/files';
import { readCtcp } from './ctcp';
import { readIndices } from './indices';
import { readTariffs } from './tariffs';

const file = (rows: string, name = 'p.csv') => upload(`${rows.replaceAll(' / ', '\n')}\n`, name);
const times = (count: number, row: (at: number) => string) =>
  Array.from({ length: count }, (_, at) => row(at + 1)).join(' / ');
const faultsOf = (reading: Promise<unknown>) =>
  reading.then(
    () => [],
    (error: Refusal) => error.faults.map(({ where, message }) => `${where}: ${message}`),
  );

describe('tariffs', () => {
  const KEY = { tariff: 'GDMTH', region: 'Oriente' };
  const MAY = { month: '2025-05', ...KEY, charges: { base: '1.1', punta: '2.1', capacidad: '390.2' } };
  const SEGMENTS = 'Mes,Segmento,Unidades,Concepto,Int. Horario,Cargos tarifarios';
  const PARTS = [
    'mayo 2025,Transmision,$/kWh,Energia,NA,0.18',
    'mayo 2025,CENACE,$/kWh,Energia,NA,0.01',
    'mayo 2025,SCnMEM,$/kWh,Energia,NA,0.01',
    'mayo 2025,Generacion,$/kWh,Energia,B,0.9',
    'mayo 2025,Generacion,$/kWh,Energia,P,1.9',
    'mayo 2025,Capacidad,$/kW,Potencia,NA,390.2',
  ];
  const COLUMNS =
    'mes,int_horario,cargo,unidades,transmision,distribucion,cenace,suministro,scnmem,generacion,capacidad';

  test.each([
    'Tarifa,Descripción,Int. Horario,Cargo,Unidades,MAY-25 / GDMTH,Gran demanda,Base,Variable (Energía),$/kWh,1.1 / ,,Punta,,$/kWh,2.1 / ,,-,Capacidad,$/kW,390.2',
    'Tarifas 2025 / Concepto,Mayo / Energía (Base),1.1 / Energía de punta,2.1 / Capacidad ($/kW),390.2 / Fuente: CFE',
    ',2025, / Cargo,may,jun / Base ($/MWh),1100, / Punta,2.1,N/D / Capacidad,390.2,-',
    ',01/05/2025 / Base,1.1 / Punta,2.1 / Capacidad,390.2',
    'Año,Mes,Periodo,Precio / 2025,5,Base,1.1 / ,,Punta,2.1 / ,,Capacidad,390.2',
    'Cargos de mayo de 2025 / Cargo,Importe / Base,1.1 / Punta,2.1 / Capacidad,390.2 / Factor de carga,0.57',
    'Vigencia,Base,Punta,Capacidad,Fecha de publicación / may-25,1.1,2.1,390.2,28/04/2025',
    'Mes de facturación,Base,Punta,Capacidad / 202505,1.1,2.1,390.2',
    'Corte,Base,Punta,Capacidad / 2025-05,1.1,2.1,390.2',
    'Mes,Int. Horario,Monto,Capacidad / 2025-05,BASE,1.1,390.2 / 2025-05,PUNTA,2.1,390.2',
    'month,tariff,base,punta,capacidad / 2025-05,GDMTH,1.1,2.1,390.2 / 2025-05,DIT,1,2,3',
    `${SEGMENTS} / ${PARTS.join(' / ')}`,
    `${SEGMENTS} / ${PARTS.join(' / ')} / mayo 2025,Generacion,$/kWh,Energia,SP,0.0000 / junio 2025,Transmision,$/kWh,Energia,NA,0.18`,
    'MAY-25,JUN-25,Concepto / 1.1,,Base / 2.1,,Punta / 390.2,,Capacidad',
    `${COLUMNS} / 2025-05,B,Variable,$/kWh,0.18,,0.01,,0.01,0.9, / 2025-05,P,Variable,$/kWh,0.18,,0.01,,0.01,1.9, / 2025-05,,Capacidad,$/kW,,,,,,,390.2`,
  ])('%s', async (rows) => expect((await readTariffs(file(rows), KEY)).rows).toEqual([MAY]));

  test('take their names from titles', async () => {
    const rows = 'Tarifa: GDMTH / División: Oriente / Mes,Base,Punta,Capacidad / 2025-05,1.1,2.1,390.2';
    expect((await readTariffs(file(rows))).rows).toEqual([MAY]);
    await expect(readTariffs(file(rows), { tariff: 'DIT' })).rejects.toThrow('"DIT"');
  });

  test('count distribution and capacity per kWh as energy', async () => {
    const parts = [
      ...PARTS.slice(0, 3),
      ...['Generacion', 'Capacidad', 'Distribucion'].map((name) => `mayo 2025,${name},$/kWh,Energia,NA,1`),
    ];
    const { rows } = await readTariffs(file(`${SEGMENTS} / ${parts.join(' / ')}`), KEY);
    expect(rows[0]!.charges).toEqual({ energia: '3.2' });
  });

  test.each(['2025-05-15', '15/05/2025', '45792'])('dated %s are noted', async (date) => {
    const { account } = await readTariffs(file(`month,base / ${date},1.5`), KEY);
    expect(account.assumed.join()).toContain('whole month');
  });

  test.each([
    [`${SEGMENTS} / ${PARTS.slice(1).join(' / ')}`, 'lacks transmision'],
    [`${SEGMENTS} / ${PARTS.join(' / ')} / mayo 2025,Otro,$/kWh,Energia,NA,1`, 'not one of the components'],
    ['mes,cargo,transmision,generacion / 2025-05,Variable,0.18,1', 'only some components'],
    [
      'mes,transmision,distribucion,generacion,capacidad,total / 2025-05,0.1,1,1,1,3.1',
      'which charge they add up to',
    ],
    ['mes,Capacidad ($/kWh) / 2025-05,1.1', "not that charge's unit"],
    ['mes,unidad,capacidad / 2025-05,$/kWh,1.1', "not that charge's unit"],
    ['mes,cargo,unidad,valor / 2025-05,Punta,$/kW,300', "not that charge's unit"],
    ['mes,cargo,unidad,valor / 2025-05,Distribución,$/kWh,1.2', 'lacks generacion'],
    ['mes,horario,cargo,valor / 2025-05,Nocturno,Variable,1', '"Nocturno" is not a period'],
    ['mes,cargo,valor / 2025-05,Base,1 / 2025-05,Puntaa,2', 'Did you mean "punta"'],
    ['Tarifas 2025 / Cargo,NOV,DIC,ENE / Base,1,1,1', 'may be of the next year'],
    ['Cargo,ENE,FEB / Base,1,1', 'have no year'],
    ['Cargo,ENE-25,FEB-25 / Base,x,1', 'row 2: base of 2025-01 is "x"'],
    [`${COLUMNS} / 2025-05,SP,Variable,$/kWh,0.18,,0.01,,0.01,,`, 'lacks its component "generacion"'],
    ['month,tariff,base / 2025-05,GDMTO,1', 'has only "GDMTO"'],
  ])('are refused: %s', (rows, message) => expect(readTariffs(file(rows), KEY)).rejects.toThrow(message));

  test('have no sheet in a CSV file', () =>
    expect(readTariffs(file('month,base / 2025-05,1'), { ...KEY, sheet: 'Mayo' })).rejects.toThrow(
      'no sheet "Mayo"',
    ));
});

describe('indices', () => {
  const ROWS = [
    { month: '2025-01', indices: { ippme: '120.5' } },
    { month: '2025-02', indices: { ippme: '121.5' } },
  ];
  const TITLE =
    '"INPP. Base Julio 2019=100, 31-33 Industrias manufactureras, 333 Fabricación de maquinaria y equipo';
  const BANXICO =
    'Banco de México / Título,Otra serie,General / Periodo disponible,Ene 1981 - Feb 2025,Ene 1981 - Feb 2025 / Unidad,Sin Unidad,Sin Unidad / Fecha,SP7,SP2 / 01/12/1989,N/E,0.5 / 01/01/2025,1,120.5 / 01/02/2025,2,121.5';

  test.each([
    [BANXICO, { ippme: 'SP2' }],
    ['ippme,Título / Índices,Cifra / 120.5,Ene 2025 / 121.5,Feb 2025', {}],
    [BANXICO, { ippme: 'general' }],
    [BANXICO, { ippme: '3' }],
    [
      `Título,${TITLE}",${TITLE}, 3331 Fabricación de maquinaria y equipo agropecuario",${TITLE}" / Cifra,Índices,Índices,Variación anual / Ene 2025,120.5,1,2 / Feb 2025,121.5,1,2`,
      {},
    ],
    [
      `Título,Cifra,Fecha,Dic 1989,Ene 2025,Feb 2025 / ${TITLE}",Índices,90002,N/E,120.5,121.5 / General,Índices,90003,1,2,3`,
      {},
    ],
    ['Título,Serie,Ene 2025,Feb 2025 / Una,90002,120.5,121.5 / Otra,90003,2,3', { ippme: '90002' }],
    ['Año,Ene,Feb,Promedio / 1985,0.1,0.2,0.15 / 2025,120.5,121.5,121', { index: ['ippme'] }],
    ['fecha,serie,valor / 2025-01,ippme,120.5 / 2025-01,otro,3 / 2025-02,ippme,121.5', {}],
    ['Año,Mes,ippme / 2025,Enero,120.5 / ,Febrero,121.5', {}],
    ['Corte,ippme / dic-85,0.1 / ene-25,120.5 / feb-25,121.5', {}],
    ['Fecha,583766 / 31352,0.1 / 45658,120.5 / 45689,121.5', { index: ['ippme'] }],
    [
      `Fecha,SP7 / ${times(228, (at) => `01/${(at % 12) + 1}/${1970 + Math.floor(at / 12)},N/E`)} / 01/01/2025,120.5 / 01/02/2025,121.5`,
      { index: ['ippme'] },
    ],
    [
      '{"bmx":{"series":[{"idSerie":"SP2","titulo":"General","datos":[{"fecha":"01/01/2025","dato":"120.5"},{"fecha":"01/02/2025","dato":"121.5"}]}]}}',
      { ippme: 'SP2' },
    ],
  ])('(%#)', async (rows, options) =>
    expect((await readIndices(file(rows), options as object)).rows).toEqual(ROWS),
  );

  test('with a mistyped first month are refused', () =>
    expect(readIndices(file('Título,ippme / Enr 2025,1 / Feb 2025,2'))).rejects.toThrow(
      '"Enr 2025" is not a month',
    ));

  test('that are asked for must be there', async () => {
    await expect(readIndices(file(BANXICO), { ippme: 'SP9' })).rejects.toThrow('"SP9"');
    await expect(readIndices(file(BANXICO), { index: ['ippme'] })).rejects.toThrow('nothing tells');
  });
});

describe('the CTCP', () => {
  const pricesOf = async (rows: string, options: object, name?: string) =>
    (await readCtcp(file(rows, name), { region: 'Oriente', ...options })).rows.map(({ price }) => price);
  const answer = (key: string, price: string, sistema = 'SIN') =>
    JSON.stringify({
      sistema,
      Resultados: ['A', 'B'].map((name, at) => ({
        [key]: name,
        Valores: [{ fecha: '2025-05-13', hora: '1', [price]: `${at + 1}00`, [`${price}_ene`]: '9' }],
      })),
      status: 'OK',
    });

  test.each([
    answer('clv_nodo', 'pml'),
    `[${answer('zona_carga', 'pz')}]`,
    'Punto,fecha,hora,pml / A,2025-05-13,1,100 / B,2025-05-13,1,200',
    'region,nodo,fecha,hora,pml / Sur,A,2025-05-13,1,100 / Sur,B,2025-05-13,1,200',
    'fecha,hora,PML A,PML B / 2025-05-13,1,100,200',
    'Nodo B / fecha,hora,pml / 2025-05-13,1,200',
  ])('is that of the zone asked for, or is refused: %s', async (rows) => {
    expect(await pricesOf(rows, { zone: 'b' })).toEqual(['0.2']);
    await expect(pricesOf(rows, { zone: 'Z9' })).rejects.toThrow('"Z9"');
  });

  test("is on the clock of the answer's system", async () => {
    const { rows } = await readCtcp(file(answer('clv_nodo', 'pml', 'BCA')), { zone: 'A' });
    expect(rows).toEqual([{ region: 'A', startMs: Date.parse('2025-05-13T07:00Z'), price: '0.1' }]);
  });

  test('may give its zone and its date once a day', async () => {
    const day = (zone: string, price: number) =>
      times(24, (hour) => `${hour === 1 ? `${zone},2025-05-13` : ','},${hour},${price}`);
    expect(
      await pricesOf(`Zona,Fecha,Hora,PML / ${day('A', 100)} / ${day('B', 200)}`, { zone: 'B' }),
    ).toEqual(Array(24).fill('0.2'));
  });

  test('may give each date on a row of its own', async () => {
    const day = (date: string) => `${date},, / ${times(24, (hour) => `,${hour},${900 + hour}`)}`;
    const prices = await pricesOf(`Fecha,Hora,PML / ${day('2025-05-13')} / ${day('2025-05-14')}`, {});
    expect([prices.length, prices[24]]).toEqual([48, '0.901']);
  });

  test('is refused from an answer without results, and from a component alone', async () => {
    await expect(pricesOf('{"nombre":"PML","Resultados":[]}', {})).rejects.toThrow('holds no prices');
    await expect(pricesOf('fecha,hora,pml_ene / 2025-05-13,1,100', {})).rejects.toThrow('no column "price"');
  });
});

test('a cause of many faults is said once', async () => {
  const hours = (row: (hour: number) => string) =>
    readCtcp(file(`fecha,hora,precio / ${times(24, row)}`), { region: 'R' });
  expect(await faultsOf(hours((hour) => `2025-05-13,${hour},900`))).toEqual([
    expect.stringMatching(/row 2: .*--unit MWh/),
    'p.csv, row 25: this is the last of 24 faults like the one above.',
  ]);
  expect((await faultsOf(hours((hour) => `13 may,${hour},1`))).length).toBeLessThanOrEqual(2);
  expect(await faultsOf(readIndices(file(`mes,ippme / ${times(12, (month) => `${month},100`)}`)))).toEqual([
    expect.stringContaining('have no year'),
  ]);
});
