import { Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import type { ElementField, ElementRow } from '@porteo/study';
import type { Source } from '../files/source';
import type { TableOptions } from '../options';
import { keyOf } from '../tables/headers';
import { readTitledRows, type TitledFile, type TitledRow, type TitledTable } from './titled-rows';

/** Each choice's English word and its Spanish one come first. */
const KINDS: [string, string[]][] = [
  ['line', ['line', 'línea', 'línea de transmisión', 'LT']],
  ['transformer', ['transformer', 'transformador', 'autotransformador', 'banco', 'TR']],
  ['series-capacitor', ['series-capacitor', 'capacitor serie', 'capacitor en serie']],
];
const ANSWERS: [boolean, string[]][] = [
  [true, ['yes', 'sí', 'true', 'verdadero', 'x', '1']],
  [false, ['no', 'no', 'false', 'falso', '0']],
];

const ELEMENTS: TitledTable<ElementField, ElementRow> = {
  expected: message('study-table-of-elements'),
  columns: {
    from: {
      titles: [
        'from',
        'de',
        'from bus',
        'fbus',
        'desde',
        'origen',
        'del nodo',
        'nodo origen',
        'nodo de origen',
        'bus origen',
        'nodo inicial',
      ],
      required: true,
    },
    to: {
      titles: [
        'to',
        'a',
        'to bus',
        'tbus',
        'hasta',
        'destino',
        'al nodo',
        'nodo destino',
        'nodo de destino',
        'bus destino',
        'nodo final',
      ],
      required: true,
    },
    circuit: { titles: ['circuit', 'circuito', 'ckt', 'cto'] },
    name: { titles: ['name', 'nombre'] },
    kind: { titles: ['kind', 'tipo', 'type'] },
    kv: { titles: ['kV', 'tensión', 'voltage', 'voltaje', 'tensión kV', 'nivel de tensión'] },
    region: { titles: ['region', 'región'] },
    km: {
      titles: ['km', 'longitud', 'length', 'length km', 'longitud km', 'longitud en km', 'kilómetros'],
      unit: { name: 'km', others: /\b(m|mi|miles|millas|met(ro|re|er)s|ft|pies)\b/i },
    },
    cost: {
      titles: ['cost', 'costo', 'unit cost', 'costo unitario'],
      unit: {
        name: 'pesos/MW',
        others: /\b(miles|millones|thousands|millions|mdp|usd|d[oó]lares|kw|kva)\b/i,
      },
    },
    exclude: { titles: ['exclude', 'excluir', 'excluded', 'excluido'] },
  },
  isData: (row) => /^\d/.test(row.text('from') ?? ''),
  read(row) {
    const km = row.number('km');
    return {
      where: row.where,
      fields: {
        from: row.number('from'),
        to: row.number('to'),
        circuit: row.number('circuit'),
        name: row.text('name'),
        kind: choiceIn(row, 'kind', KINDS),
        kv: row.number('kv'),
        region: row.text('region'),
        // Inventories give a transformer a length of 0.
        km: Number(km) === 0 ? undefined : km,
        cost: row.number('cost'),
        exclude: choiceIn(row, 'exclude', ANSWERS),
      },
    };
  },
};

function choiceIn<Value>(
  row: TitledRow<ElementField>,
  name: ElementField,
  choices: [Value, string[]][],
): Value | undefined {
  const value = row.text(name);
  if (value === undefined) return undefined;
  const chosen = choices.find(([, words]) => words.some((word) => keyOf(word) === keyOf(value)));
  if (chosen) return chosen[0];
  const usual = new Set(choices.flatMap(([, words]) => words.slice(0, 2)));
  throw new Refusal(
    message('study-cell-not-a-choice', { column: row.title(name), value, choices: [...usual] }),
  );
}

/** The lengths and costs of a network's elements, for a transmission study. */
export function readElements(source: Source, options: TableOptions = {}): Promise<TitledFile<ElementRow>> {
  return readTitledRows(ELEMENTS, source, options);
}
