import { readElements } from './elements';
import { readTheirFigures } from './their-figures';

const file = (text: string, encoding: BufferEncoding = 'utf8') => ({
  name: 't.csv',
  bytes: Buffer.from(text, encoding),
});
const fieldsOf = async (...given: Parameters<typeof file>) =>
  (await readElements(file(...given))).rows.map(({ fields }) => fields);

test('a table of elements reads the same under Spanish titles, as Excel saves it', async () => {
  const english = await fieldsOf(
    'from,to,kind,km,cost,exclude\n1,2,line,80.5,14250.75,\n2,4,transformer,,,yes\n',
  );
  const spanish =
    'Red de la zona;;\r\nNodo origen;Nodo destino;Tipo;Longitud (km);Costo unitario;Excluir\r\n1;2;Línea;80,5;14.250,75;\r\n2;4;Banco;0;-;Sí\r\nTotal;;;80,5;;\r\n';
  expect(english).toEqual([
    { from: '1', to: '2', kind: 'line', km: '80.5', cost: '14250.75' },
    { from: '2', to: '4', kind: 'transformer', exclude: true },
  ]);
  expect(await fieldsOf(spanish, 'latin1')).toEqual(english);
});

test.each([
  ['de,a,longitud (m)\n1,2,800\n', 'the column "longitud (m)" is not in km'],
  ['de,a,costo (miles de pesos)\n1,2,14\n', 'is not in pesos/MW'],
  ['de,a,km,costos\n1,2,8,14\n', 'Did you mean "costo"?'],
  ['de,km\n1,8\n', 'there is no column "to" or "a"'],
  ['de,a,tipo\n1,2,cable\n', 'row 2: "tipo" is "cable". Write one of'],
  ['de,a,km\n1,2,ocho\n', 'row 2: km is "ocho"'],
  ['de,a,km\n', 'no rows of data'],
])('refuses the elements %j', async (text, fault) => {
  await expect(readElements(file(text))).rejects.toThrow(fault);
});

test('the other party’s figures keep the decimals that were printed', async () => {
  const { rows } = await readTheirFigures(
    file('Concepto,Carga,Valor\nm,,0.0220\nCf,papel,"$44,459.23"\nConvenio,,n-1\n'),
  );
  expect(rows).toMatchObject([
    { concept: 'm', of: null, value: '0.0220' },
    { concept: 'Cf', of: 'papel', value: '44459.23' },
    { concept: 'Convenio', value: 'N1' },
  ]);
  await expect(readTheirFigures(file('concept,value\nm,\n'))).rejects.toThrow('"m" has no value');
});
