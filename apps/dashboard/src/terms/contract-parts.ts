// Every term of a contract but its loads and socios. docs/case-folder.md says what each means.
import { periodName } from '../language/names';
import { say } from '../language/say';
import type { Choice } from '../parts/fields';
import { type Doc, mapOf, textOf, textsOf, valueAt } from './document';
import { interpretationChoices } from './interpretation-choices';
import { choice, date, month, number, type Part, plain, required, type Section, text, yesOrNo } from './part';
import {
  convenioOf,
  indexed,
  levelChoices,
  meterParts,
  nameIn,
  periodChoices,
  PERIODS,
  tariffParts,
  taxpayerParts,
  zoneChoices,
} from './shared-parts';

export function generalSections(): Section[] {
  return [
    {
      title: say('Contrato', 'Contract'),
      parts: [
        text('name', say('Nombre', 'Name')),
        text('id', say('Clave del contrato', "The contract's id"), {
          ...required,
          hint: say(
            'Letras, números y guiones. Va en los folios de las facturas y no se puede cambiar.',
            'Letters, digits and hyphens. It goes into invoice numbers, and cannot be changed.',
          ),
        }),
        choice(
          'system',
          say('Sistema', 'System'),
          [
            ['SIN', 'Interconectado Nacional (SIN)'],
            ['BC', 'Baja California (BC)'],
            ['BCS', 'Baja California Sur (BCS)'],
          ],
          required,
        ),
        choice('timeZone', say('Zona horaria', 'Time zone'), zoneChoices(), {
          ...required,
          hint: say(
            'Ni el sistema ni la zona se pueden cambiar después.',
            'Neither the system nor the zone can be changed later.',
          ),
        }),
      ],
    },
    {
      title: say('Inicio', 'Start'),
      parts: [
        date('normalOperationDate', say('Inicio de la operación normal', 'Start of normal operation'), {
          ...required,
          hint: say('Desde ese día se portea.', 'Power is wheeled from that day.'),
        }),
        month('firstMonth', say('Primer mes por liquidar', 'First month to settle'), {
          ...required,
          hint: say(
            'Hacen falta lecturas y precios desde ese mes.',
            'Readings and prices are needed from that month.',
          ),
        }),
        month('billedThrough', say('Ya facturado hasta', 'Already invoiced through'), {
          hint: say(
            'Esos meses forman el banco y no emiten facturas.',
            'Those months build the bank and issue nothing.',
          ),
        }),
      ],
    },
    {
      title: say('Firma, pruebas y terminación', 'Signature, tests and end'),
      isFolded: true,
      parts: [
        date('signedDate', say('Fecha de firma', 'Date of signature')),
        date('committedOperationDate', say('Fecha comprometida de operación', 'Committed date of operation')),
        date('testPeriodStart', say('Inicio del periodo de pruebas', 'Start of the test period')),
        date('testPeriodNotified', say('Aviso del periodo de pruebas', 'Notice of the test period')),
        number('termYears', say('Vigencia', 'Term'), { unit: say('años', 'years'), startsRow: true }),
        month('lastMonth', say('Último mes', 'Last month'), {
          hint: say('En él se vacía el banco.', 'The bank is emptied in it.'),
        }),
        date('lastDay', say('Último día', 'Last day'), {
          hint: say('Solo si termina a medio mes.', 'Only if it ends in mid-month.'),
        }),
      ],
    },
    {
      title: say('Calendario', 'Calendar'),
      isFolded: true,
      parts: [
        {
          kind: 'numbers',
          count: 12,
          path: 'peakHours',
          label: say('Primera hora de la demanda máxima del sistema', "First hour of the system's peak"),
          hint: say(
            'De 0 a 23, de enero a diciembre, separadas por espacios. BCS las requiere.',
            'From 0 to 23, January to December, separated by spaces. BCS requires them.',
          ),
        },
        choice('peakHourCount', say('Horas que dura', 'Hours that it lasts'), plain('1', '2', '3'), {
          fallback: '3',
        }),
        {
          kind: 'list',
          path: 'extraHolidays',
          label: say('Días festivos adicionales', 'Extra holidays'),
          columns: [date('day', say('Día', 'Day'), required)],
          entriesOf: (value) => textsOf(value).map((day) => ({ day })),
          valueOf: (entries) => entries.map(({ day }) => day),
        },
      ],
    },
  ];
}

export function sourceSections(): Section[] {
  return [
    {
      title: say('Punto de Interconexión', 'Punto de Interconexión'),
      note: say(
        'Su tarifa da al banco sus periodos y sus precios.',
        'Its tariff gives the bank its periods and its prices.',
      ),
      parts: [
        text('source.name', say('Nombre de la central', "The plant's name")),
        text('source.id', say('Clave de la central', "The plant's id"), required),
        number('source.capacityKw', say('Capacidad declarada', 'Declared capacity'), {
          ...required,
          unit: 'kW',
        }),
        ...tariffParts('source.'),
        number('source.localLoadKw', say('Carga local', 'Local load'), {
          unit: 'kW',
          fallback: '0',
          hint: say('Lo que la central puede tomar de la red.', 'What the plant may draw from the grid.'),
        }),
        number('source.linkCapacityKw', say('Capacidad del enlace', 'Capacity of the link'), {
          unit: 'kW',
          hint: say('Limita los servicios conexos.', 'It caps servicios conexos.'),
        }),
      ],
    },
    { title: say('Medición de la central', "The plant's metering"), parts: meterParts('source.') },
  ];
}

const isStamp = (terms: Doc): boolean => convenioOf(terms) === 'stamp';
const isStudied = (terms: Doc): boolean => /^[MN]/.test(convenioOf(terms));
const isN = (terms: Doc): boolean => convenioOf(terms).startsWith('N');
const lossesOf = (terms: Doc): unknown => isStudied(terms) && valueAt(terms, 'convenio.losses');
const paysVariable = (terms: Doc): boolean => isN(terms) && lossesOf(terms) === 'paid';

export function convenioSections(): Section[] {
  const monthly = say('$ al mes', '$ a month');
  const kinds: Choice[] = [
    ['M1', say('M1: cargo mínimo por kWh', 'M1: minimum charge by the kWh')],
    ['M2', say('M2: cargo mínimo, con factor de cobertura', 'M2: minimum charge, with a coverage factor')],
    ['N1', say('N1: cargo normal', 'N1: normal charge')],
    ['N2', say('N2: cargo normal, con factor de cobertura', 'N2: normal charge, with a coverage factor')],
    ['stamp', say('Estampilla postal', 'Postage stamp')],
  ];
  const losses: Choice[] = [
    ['paid', say('Pagadas', 'Paid')],
    ['in-kind', say('En especie', 'In kind')],
  ];
  return [
    {
      title: say('Convenio de transmisión', 'Transmission convenio'),
      parts: [
        choice('convenio.kind', say('Tipo de convenio', 'Kind of convenio'), kinds, required),
        choice('convenio.losses', say('Pérdidas', 'Losses'), losses, { ...required, when: isStudied }),
        number('convenio.inKindPercent', say('Pérdidas en especie', 'Losses in kind'), {
          ...required,
          unit: '%',
          when: (terms) => lossesOf(terms) === 'in-kind',
        }),
        number('convenio.fco', say('Factor de cobertura (fco)', 'Coverage factor (fco)'), {
          ...required,
          when: (terms) => convenioOf(terms).endsWith('2'),
        }),
        ...indexed('convenio.m', say('Cargo mínimo (m)', 'Minimum charge (m)'), {
          ...required,
          unit: '$/kWh',
          when: (terms) => convenioOf(terms).startsWith('M'),
        }),
        ...indexed('convenio.cfur', say('Cargo fijo por uso de la red', 'Fixed charge for the grid'), {
          ...required,
          unit: monthly,
          when: isN,
        }),
        ...levelChoices().flatMap(([level, name]) =>
          indexed(`convenio.rates.${level}`, name, { unit: '$/kWh', when: isStamp }),
        ),
      ],
    },
    {
      title: say('Cargo variable por uso de la red', 'Variable charge for the grid'),
      note: say(
        'Un solo importe, o las pérdidas y su precio en cada periodo.',
        'One amount, or the losses and their price in each period.',
      ),
      parts: [
        number('convenio.cvur', say('Cargo variable a plena carga', 'Variable charge at full load'), {
          unit: monthly,
          when: (terms) => paysVariable(terms) && !valueAt(terms, 'convenio.variable'),
        }),
        ...PERIODS.flatMap((period): Part[] => {
          const when = (terms: Doc): boolean => paysVariable(terms) && !valueAt(terms, 'convenio.cvur');
          const name = periodName(period);
          return [
            number(`convenio.variable.${period}.lossKw`, say(`Pérdidas en ${name}`, `Losses in ${name}`), {
              unit: 'kW',
              startsRow: true,
              when,
            }),
            number(`convenio.variable.${period}.price`, say(`Precio en ${name}`, `Price in ${name}`), {
              unit: '$/kWh',
              when,
            }),
          ];
        }),
      ],
    },
    {
      title: say('Administración', 'Administration'),
      parts: [
        ...indexed('source.adminCharge', say('Cargo del contrato', "The contract's charge"), {
          unit: monthly,
          when: (terms) => convenioOf(terms) !== '',
        }),
        number('convenio.adminChargePerLoad', say('Cargo por cada carga', 'Charge for each load'), {
          ...required,
          unit: monthly,
          when: isStudied,
        }),
      ],
    },
    {
      title: say('Cargo de mercado y factor de planta', 'Market charge and plant factor'),
      isFolded: true,
      parts: [
        date('convenio.marketChargeFrom', say('Cargo de mercado desde', 'Market charge from')),
        date('convenio.exemptFrom', say('Exento desde', 'Exempt from')),
        date('convenio.exemptUntil', say('Exento hasta', 'Exempt until')),
        number('convenio.plantFactor', say('Factor de planta del estudio', "The study's plant factor"), {
          when: isStudied,
          hint: say('De 0 a 1.', 'From 0 to 1.'),
        }),
      ],
    },
  ];
}

export function bankSections(): Section[] {
  return [
    {
      title: say('Banco de energía', 'Energy bank'),
      parts: [
        month('bank.yearStart', say('Inicio del año del banco', 'Start of the bank year'), {
          ...required,
          hint: say(
            'No posterior al inicio de la operación normal.',
            'Not after the start of normal operation.',
          ),
        }),
        number('bank.carryOverKwh', say('Traspaso al año siguiente', 'Carry-over to the next year'), {
          unit: 'kWh',
          fallback: '0',
        }),
      ],
    },
    {
      title: say('Orden de compensación', 'Order of compensation'),
      isFolded: true,
      parts: [
        {
          kind: 'points',
          withSource: true,
          path: 'bank.order',
          label: say('Se compensan primero', 'Compensated first'),
          hint: say(
            'Las demás siguen por prioridad, y al final la carga local.',
            'The others follow by priority, and then the local load.',
          ),
        },
      ],
    },
    {
      title: say('Saldos iniciales', 'Opening balances'),
      note: say(
        'Para un contrato que ya operaba antes del primer mes.',
        'For a contract that ran before the first month.',
      ),
      isFolded: true,
      parts: openingParts(),
    },
  ];
}

function openingParts(): Part[] {
  const inMonth = month('month', say('Mes', 'Month'), required);
  return [
    {
      kind: 'list',
      path: 'opening.lots',
      label: say('Lotes en el banco', 'Lots in the bank'),
      columns: [
        inMonth,
        choice('period', say('Periodo', 'Period'), periodChoices(), required),
        number('kwh', say('Energía', 'Energy'), { ...required, unit: 'kWh' }),
        yesOrNo('carried', say('Traspasado del año anterior', 'Carried over from the year before'), {
          fallback: 'false',
        }),
      ],
      entriesOf: (value) => (Array.isArray(value) ? (value as Doc[]) : []),
      valueOf: (entries) => entries,
    },
    number('opening.deliveredKwh', say('Entregado en el año del banco', 'Delivered in the bank year'), {
      unit: 'kWh',
      fallback: '0',
    }),
    ...PERIODS.map((period) =>
      number(
        `opening.owedKwh.${period}`,
        say(`Por devolver en ${periodName(period)}`, `Owed in ${periodName(period)}`),
        { unit: 'kWh' },
      ),
    ),
    {
      kind: 'list',
      path: 'opening.demandKw',
      label: say('Demandas de los meses anteriores', 'Demands of the earlier months'),
      columns: [
        text('load', say('Clave de la carga', "The load's id"), required),
        inMonth,
        number('kw', say('Demanda', 'Demand'), { ...required, unit: 'kW' }),
      ],
      entriesOf: (value) =>
        Object.entries(mapOf(value)).flatMap(([load, months]) =>
          Object.entries(months ?? {}).map(([each, kw]) => ({ load, month: each, kw })),
        ),
      valueOf: (entries) =>
        entries.reduce<Record<string, Doc>>(
          (all, { load, month: each, kw }) => ({
            ...all,
            [textOf(load)]: { ...all[textOf(load)], [textOf(each)]: kw },
          }),
          {},
        ),
    },
  ];
}

export function taxSections(): Section[] {
  return [
    {
      title: say('Facturación', 'Invoicing'),
      parts: [
        number('vatPercent', 'IVA', { unit: '%', fallback: '16' }),
        text('tax.productKey', say('Clave de producto del SAT', "SAT's product key"), {
          fallback: '83101800',
        }),
      ],
    },
    {
      title: 'Permisionario',
      note: say(
        'Solo el CFDI necesita los datos fiscales. Ningún importe depende de ellos.',
        'Only the CFDI needs tax data. No amount depends on it.',
      ),
      namesItsParts: true,
      parts: taxpayerParts('tax.permisionario'),
    },
    {
      title: 'Suministrador',
      isFolded: true,
      namesItsParts: true,
      parts: taxpayerParts('tax.suministrador'),
    },
    {
      title: say('Interpretaciones', 'Interpretations'),
      note: say(
        'Donde la regulación calla y la elección mueve dinero. La primera opción es la habitual.',
        'Where the law is silent and the choice moves money. The first is the usual one.',
      ),
      isFolded: true,
      parts: Object.entries(interpretationChoices()).map(([name, choices]) =>
        choice(`interpretations.${name}`, nameIn('interpretation', name), choices),
      ),
    },
  ];
}

export function contractSections(): Section[] {
  return [generalSections, sourceSections, convenioSections, bankSections, taxSections].flatMap((each) =>
    each(),
  );
}
