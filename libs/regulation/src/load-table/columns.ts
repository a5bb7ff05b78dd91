import type { NameIn } from '@porteo/messages';

/** `id`, `socio`, or a field of a load. The messages have each one's Spanish title. */
export type LoadColumn = NameIn<'loadColumn'>;

export interface LoadColumnForm {
  /** A `code` is text that a spreadsheet may take for a number. `hours` are 24 kW in one cell. */
  kind:
    | 'text'
    | 'code'
    | 'number'
    | 'kw'
    | 'share'
    | 'percent'
    | 'date'
    | 'month'
    | 'choice'
    | 'choices'
    | 'hours';
  /** What an empty cell means, where that is a value. */
  empty?: string | boolean;
  /** For a code that always has so many digits. */
  digits?: number;
  /** Each value, with its Spanish word and then any others that people write. */
  words?: readonly (readonly [value: string | boolean, spanish: string, ...others: string[]])[];
}

const index: LoadColumnForm = { kind: 'choice', empty: 'tb', words: [['none', 'ninguno']] };

/** The table of Anexo IB-H, in the order in which it is exported. */
export const LOAD_COLUMNS: Record<LoadColumn, LoadColumnForm> = {
  id: { kind: 'code' },
  name: { kind: 'text' },
  socio: { kind: 'code' },
  rpu: { kind: 'code', digits: 12 },
  tariff: { kind: 'code' },
  region: { kind: 'text' },
  capacityKw: { kind: 'kw' },
  priority: { kind: 'number' },
  firstLimitKw: { kind: 'kw', empty: '0' },
  selfSupplyShare: { kind: 'share', empty: '0' },
  levels: {
    kind: 'choices',
    words: [
      ['high', 'alta', 'at'],
      ['medium', 'media', 'mt'],
      ['low', 'baja', 'bt'],
    ],
  },
  meter: { kind: 'code' },
  meterFactor: { kind: 'number', empty: '1' },
  backupMeter: { kind: 'code' },
  backupMeterFactor: { kind: 'number' },
  timeZone: { kind: 'text' },
  substation: { kind: 'code' },
  lowVoltageMetering: {
    kind: 'choice',
    empty: false,
    words: [
      [true, 'sí', 'verdadero', 'yes', '1', 'x'],
      [false, 'no', 'falso', '0'],
    ],
  },
  supplyStart: { kind: 'date' },
  supplyEnd: { kind: 'date' },
  paymentDays: { kind: 'number', empty: '10' },
  'distribution.kind': {
    kind: 'choice',
    words: [
      ['point', 'puntual'],
      ['dispersed', 'dispersa', 'disperso'],
    ],
  },
  'distribution.fixed.amount': { kind: 'number' },
  'distribution.fixed.pricesOf': { kind: 'month' },
  'distribution.fixed.index': index,
  'distribution.om.amount': { kind: 'number' },
  'distribution.om.pricesOf': { kind: 'month' },
  'distribution.om.index': index,
  'distribution.lossPercent': { kind: 'percent' },
  'profile.weekday': { kind: 'hours' },
  'profile.saturday': { kind: 'hours' },
  'profile.sunday': { kind: 'hours' },
  'tax.rfc': { kind: 'text' },
  'tax.name': { kind: 'text' },
  'tax.regime': { kind: 'code' },
  'tax.postalCode': { kind: 'code', digits: 5 },
  'tax.use': { kind: 'text' },
};

export const LOAD_COLUMN_NAMES = Object.keys(LOAD_COLUMNS) as LoadColumn[];

/** No load can be added without these. */
export const REQUIRED_LOAD_COLUMNS: readonly LoadColumn[] = ['tariff', 'region', 'capacityKw', 'priority'];
