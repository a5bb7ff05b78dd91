import { Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import type { TheirFigure } from '@porteo/study';
import type { Source } from '../files/source';
import type { TableOptions } from '../options';
import { readTitledRows, type TitledFile, type TitledTable } from './titled-rows';

const CONVENIO_KIND = /^([MN])[ -]?([12]?)$/i;

const FIGURES: TitledTable<'concept' | 'of' | 'value', TheirFigure> = {
  expected: message('study-table-of-figures'),
  columns: {
    concept: {
      titles: ['concept', 'concepto', 'symbol', 'símbolo', 'variable', 'figure', 'cifra'],
      required: true,
    },
    of: {
      titles: [
        'of',
        'de',
        'load',
        'carga',
        'punto de carga',
        'point',
        'punto',
        'element',
        'elemento',
        'period',
        'periodo',
      ],
    },
    value: { titles: ['value', 'valor', 'CFE', 'valor CFE', 'amount', 'importe', 'monto'], required: true },
  },
  isData: (row) => /\d|^[MN]$/i.test(row.text('value') ?? ''),
  read(row) {
    const concept = row.text('concept');
    if (concept === undefined) throw new Refusal(message('study-figure-without-concept'));
    const kind = CONVENIO_KIND.exec(row.text('value') ?? '');
    const value = kind ? kind[1]!.toUpperCase() + kind[2] : row.number('value');
    if (value === undefined) throw new Refusal(message('study-figure-without-value', { concept }));
    return { concept, of: row.text('of') ?? null, value, where: row.where };
  },
};

/** The figures of the other party's transmission study: a table of `concept,of,value`. */
export function readTheirFigures(
  source: Source,
  options: TableOptions = {},
): Promise<TitledFile<TheirFigure>> {
  return readTitledRows(FIGURES, source, options);
}
