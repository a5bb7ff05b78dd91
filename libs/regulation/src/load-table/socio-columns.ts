import type { NameIn } from '@porteo/messages';
import { LOAD_COLUMNS, type LoadColumnForm } from './columns';

/** `id`, or a field of a socio. The messages have each one's titles. */
export type SocioColumn = NameIn<'socioColumn'>;

/** The table of socios, in the order of its template. Their loads are named in the table of loads. */
export const SOCIO_COLUMNS: Record<SocioColumn, LoadColumnForm> = {
  id: { kind: 'code' },
  name: { kind: 'text' },
  'price.percent': { kind: 'percent' },
  'price.of': {
    kind: 'choice',
    words: [
      ['avoided', 'lo evitado', 'evitado', 'ahorro'],
      ['bill', 'el recibo', 'recibo', 'factura'],
    ],
  },
  'price.amount': { kind: 'number' },
  'price.amount.base': { kind: 'number' },
  'price.amount.intermedio': { kind: 'number' },
  'price.amount.semipunta': { kind: 'number' },
  'price.amount.punta': { kind: 'number' },
  'price.pricesOf': { kind: 'month' },
  'price.index': LOAD_COLUMNS['distribution.fixed.index'],
  wheeling: {
    kind: 'choice',
    words: [
      ['included', 'incluido'],
      ['passed-through', 'trasladado', 'aparte'],
    ],
  },
  paymentDays: { kind: 'number' },
  'tax.rfc': LOAD_COLUMNS['tax.rfc'],
  'tax.name': LOAD_COLUMNS['tax.name'],
  'tax.regime': LOAD_COLUMNS['tax.regime'],
  'tax.postalCode': LOAD_COLUMNS['tax.postalCode'],
  'tax.use': LOAD_COLUMNS['tax.use'],
};

export const SOCIO_COLUMN_NAMES = Object.keys(SOCIO_COLUMNS) as SocioColumn[];
