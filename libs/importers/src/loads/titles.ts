import { Faults, suggestion } from '@porteo/kernel';
import { message, type Message, nameOf } from '@porteo/messages';
import { LOAD_COLUMN_NAMES, LOAD_COLUMNS, type LoadColumn } from '@porteo/regulation';
import { type Cell, isFilled } from '../tables/grid';
import { wordsOf } from '../tables/headers';
import type { Table } from '../tables/table';

/** Beside each column's field name and its Spanish title. */
const OTHER_TITLES: Partial<Record<LoadColumn, string>> = {
  id: 'clave, identificador, id de carga, clave de carga, load id',
  name: 'nombre de la carga, nombre del punto de carga, nombre del centro de consumo, nombre del centro de carga',
  socio: 'socio consumidor, nombre del socio, asociado, establecimiento asociado',
  rpu: 'número de servicio, no. de servicio, registro permanente de usuario, service number',
  tariff: 'tarifa CFE, tarifa aplicable',
  region: 'región tarifaria, división, división tarifaria',
  capacityKw:
    'capacidad, capacidad de porteo, capacidad convenida, capacidad convenida de porteo, capacidad de porteo reservada, capacidad reservada, potencia convenida, potencia de porteo',
  priority: 'prioridad, orden, orden de asignación',
  firstLimitKw:
    'límite, primer límite, límite de primera asignación, límite para la primera asignación, demanda límite de primera asignación',
  selfSupplyShare:
    'participación, factor de participación, asignación, porcentaje de asignación, porcentaje de participación, factor de autoabastecimiento, factor de asignación de potencia autoabastecida, share',
  levels: 'niveles, nivel de tensión',
  meter: 'número de medidor, no. de medidor',
  meterFactor: 'multiplicador, constante del medidor',
  supplyStart: 'fecha de alta',
  supplyEnd: 'fecha de baja',
  'distribution.fixed.amount': 'distribution.fixed',
  'distribution.om.amount': 'distribution.om',
  'distribution.lossPercent': 'pérdidas, porcentaje de pérdidas',
  'tax.postalCode': 'CP, C.P.',
};

/** These are the load's id, or its name where another column is the id. */
const LOAD_TITLES = ['Punto de Carga', 'Centro de Consumo', 'Centro de Carga', 'Carga', 'load'];

const LINKS = new Set(['de', 'del', 'la', 'el', 'en', 'in']);
const BRACKETS = /\([^()]*\)|\[[^[\]]*\]/g;
const POWER_UNIT = /^([kmg]?(wh?|var?h?)|(kilo|mega)?watts?)$/;
export const KW_IN = new Map([
  ['w', '0.001'],
  ['kw', '1'],
  ['mw', '1000'],
]);

export function bare(title: string): string {
  return title.replace(BRACKETS, '').trim();
}

/** A title without its case, accents, links or unit. */
export function keyOfTitle(title: Cell): string {
  const words = wordsOf(bare(String(title))).filter((word) => !LINKS.has(word));
  return words
    .filter((word) => !POWER_UNIT.test(word))
    .join('')
    .replace(/[km]w$/, '');
}

/** `kw` for `(kW)`, `k W`, `kilowatts` and `capacityKw`. */
function unitOfTitle(title: string): string | undefined {
  const text = wordsOf(title)
    .join(' ')
    .replace(/\b(?:(k)(?:ilo)?|(m)(?:ega)?|(g)(?:iga)?)? ?w(?:atts?)?\b/g, ' $1$2$3w');
  return text.split(' ').findLast((word) => POWER_UNIT.test(word)) ?? /[km]w\b/.exec(text)?.[0];
}

const TITLES = new Map<string, LoadColumn>([
  ...LOAD_COLUMN_NAMES.flatMap((column) =>
    [column, nameOf('loadColumn', column, 'es'), ...(OTHER_TITLES[column]?.split(', ') ?? [])].map(
      (title) => [title, column] as const,
    ),
  ),
  ...LOAD_TITLES.map((title) => [title, 'id'] as const),
]);
const COLUMNS_BY_KEY = new Map([...TITLES].map(([title, column]) => [keyOfTitle(title), column]));
const LOAD_KEYS = new Set(LOAD_TITLES.map(keyOfTitle));

export function columnTitled(title: Cell): LoadColumn | undefined {
  return COLUMNS_BY_KEY.get(keyOfTitle(title));
}

export interface FoundColumn {
  position: number;
  title: string;
  /** For a power: the kW in the unit that its title gives. */
  kwInUnit: string;
}

export interface Layout {
  columns: Map<LoadColumn, FoundColumn>;
  unread: (string | Message)[];
}

/** A title that is nearly that of a column which the table lacks is refused. Any other is left unread, and told. */
export function layoutOf(table: Table): Layout {
  const faults = new Faults();
  const refuse = (fault: Message): void => faults.add(table.headerPlace, fault);
  const layout: Layout = { columns: new Map(), unread: [] };
  const isLoadTitle = (title: string): boolean => LOAD_KEYS.has(keyOfTitle(title));
  const hasOwnId = table.header.some((title) => columnTitled(title) === 'id' && !isLoadTitle(title));
  table.header.forEach((title, position) => {
    const column = hasOwnId && isLoadTitle(title) ? 'name' : columnTitled(title);
    if (!column) {
      if (title !== '') layout.unread.push(title);
      else if (table.sample.some((cells) => isFilled(cells[position])))
        layout.unread.push(message('loads-untitled-column', { number: position + 1 }));
      return;
    }
    const twin = layout.columns.get(column);
    if (twin) refuse(message('columns-mean-the-same', { first: twin.title, second: title }));
    const unit = unitOfTitle(title);
    const isPower = ['kw', 'hours'].includes(LOAD_COLUMNS[column].kind);
    if (isPower ? !KW_IN.has(unit ?? 'kw') || title.includes('%') : unit !== undefined)
      refuse(message(isPower ? 'loads-column-not-power' : 'loads-column-has-unit', { column: title }));
    layout.columns.set(column, { position, title, kwInUnit: KW_IN.get(unit ?? 'kw') ?? '1' });
  });

  const absent = [...TITLES].filter(([, column]) => !layout.columns.has(column)).map(([title]) => title);
  // Too short to tell a slip from another word: "No." is not "CP".
  const long = absent.map(bare).filter((title) => title.length > 4);
  for (const title of layout.unread.filter((each) => typeof each === 'string')) {
    const hint = suggestion(bare(title), long);
    if (hint || /^(distribution|profile|tax)\b/i.test(title))
      refuse(message('loads-column-unknown', { column: title, hint }));
  }
  if (!layout.columns.has('id') && !layout.columns.has('rpu')) refuse(message('loads-need-id-column'));
  faults.throwIfAny();
  return layout;
}
