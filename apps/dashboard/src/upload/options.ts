import { say } from '../language/say';
import type { Choice } from '../parts/fields';
import { type PriceKind, priceKindName } from '../prices/cells';
import { plain } from '../terms/part';
import { zoneChoices } from '../terms/shared-parts';

export type FileKind = 'readings' | PriceKind;

export const INDICES = ['ippme', 'ippmb', 'ippom', 'inpc'];

export function fileKindName(kind: FileKind): string {
  return kind === 'readings' ? say('Lecturas de medidores', 'Meter readings') : priceKindName(kind);
}

/** What the contract has, to choose among. */
export interface KnownNames {
  meters?: Choice[];
  tariffs?: Choice[];
  regions?: Choice[];
}

/** A query parameter that says how to read a file. Without choices, it is typed. */
export interface FileOption {
  name: string;
  label: string;
  choices?: Choice[];
}

const column = (name: string, of: string): FileOption => ({
  name,
  label: say(`Columna de ${of}`, `Column of ${of}`),
});

export function optionsFor(kind: FileKind, { meters, tariffs, regions }: KnownNames): FileOption[] {
  const region = { name: 'region', label: say('Región', 'Region'), choices: regions };
  const times: FileOption[] = [
    {
      name: 'stamps',
      label: say('Cada hora marca', 'Each time marks'),
      choices: [
        ['start', say('El inicio del intervalo', "The interval's start")],
        ['end', say('El fin del intervalo', "The interval's end")],
      ],
    },
    { name: 'timeZone', label: say('Zona horaria', 'Time zone'), choices: zoneChoices() },
  ];
  const own: Record<FileKind, FileOption[]> = {
    readings: [
      { name: 'meter', label: say('Medidor', 'Meter'), choices: meters },
      ...times,
      ...readingOptions(),
    ],
    tariffs: [{ name: 'tariff', label: say('Tarifa', 'Tariff'), choices: tariffs }, region],
    indices: [
      {
        name: 'index',
        label: say('Índice que representa', 'The index that it stands for'),
        choices: [
          ...INDICES.map((name): Choice => [name, name.toUpperCase()]),
          ['ippme,ippmb,ippom', say('Los tres del Anexo TB', 'The three of Anexo TB')],
        ],
      },
      ...INDICES.map((name) => column(name, name.toUpperCase())),
    ],
    ctcp: [
      { name: 'zone', label: say('Zona de carga o nodo', 'Load zone or node') },
      region,
      ...times,
      column('price', say('precio', 'price')),
      { name: 'unit', label: say('Precio por', 'Price per'), choices: plain('kWh', 'MWh') },
    ],
  };
  return [...own[kind], ...tableOptions()];
}

function readingOptions(): FileOption[] {
  return [
    {
      name: 'unit',
      label: say('Unidad', 'Unit'),
      choices: plain('Wh', 'kWh', 'MWh', 'GWh', 'W', 'kW', 'MW'),
    },
    {
      name: 'minutes',
      label: say('Minutos por lectura', 'Minutes in a reading'),
      choices: plain('5', '10', '15', '30', '60'),
    },
    column('kwh', say('energía', 'energy')),
    column('received', say('energía recibida', 'energy received')),
    column('kvarh', 'kvarh'),
    {
      name: 'values',
      label: say('Los valores son', 'The values are'),
      choices: [
        ['interval', say('De cada intervalo', 'Of each interval')],
        ['cumulative', say('Acumulados', 'Cumulative')],
      ],
    },
    { name: 'rollover', label: say('El registro vuelve a 0 en', 'The register returns to 0 at') },
    { name: 'maxKw', label: say('Potencia máxima (kW)', 'Greatest power (kW)') },
    {
      name: 'blanks',
      label: say('Filas sin valor y saltos del registro', 'Rows with no value, and register jumps'),
      choices: [
        ['refuse', say('Rechazarlas', 'Refuse them')],
        ['gap', say('Dejar un hueco', 'Leave a gap')],
      ],
    },
  ];
}

export function tableOptions(): FileOption[] {
  return [
    {
      name: 'dateOrder',
      label: say('Orden de la fecha', 'Order of dates'),
      choices: [
        ['dmy', say('Día, mes, año', 'Day, month, year')],
        ['mdy', say('Mes, día, año', 'Month, day, year')],
        ['ymd', say('Año, mes, día', 'Year, month, day')],
      ],
    },
    {
      name: 'decimal',
      label: say('Separador decimal', 'Decimal mark'),
      choices: [
        ['point', say('Punto (1,234.5)', 'Point (1,234.5)')],
        ['comma', say('Coma (1.234,5)', 'Comma (1.234,5)')],
      ],
    },
    { name: 'sheet', label: say('Hoja del libro', "The workbook's sheet") },
  ];
}
