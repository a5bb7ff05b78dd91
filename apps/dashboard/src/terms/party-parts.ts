// The fields of a load and of a socio.
import { periodName } from '../language/names';
import { say } from '../language/say';
import { type Doc, isDoc, textOf, valueAt } from './document';
import { choice, date, number, type Part, required, type Section, text, yesOrNo } from './part';
import {
  convenioOf,
  indexation,
  indexed,
  meterParts,
  PERIODS,
  tariffParts,
  taxpayerParts,
  zoneChoices,
} from './shared-parts';

export type PartyKind = 'loads' | 'socios';

export function partySections(kind: PartyKind): Section[] {
  const tax = { title: say('Datos fiscales', 'Tax data'), isFolded: true, parts: taxpayerParts('tax') };
  return [...(kind === 'loads' ? loadSections() : socioSections()), tax];
}

export function partyTitle(kind: PartyKind): string {
  return kind === 'loads' ? say('Carga', 'Load') : 'Socio';
}

function paymentDays(fallback: string): Part {
  return number('paymentDays', say('Plazo de pago', 'Time to pay'), { unit: say('días', 'days'), fallback });
}

function loadSections(): Section[] {
  const monthly = say('$ al mes', '$ a month');
  const isBelow69kV = (load: Doc): boolean => valueAt(load, 'distribution.kind') !== undefined;
  const days = {
    weekday: say('Perfil de lunes a viernes', 'Profile of a weekday'),
    saturday: say('Perfil de sábado', 'Profile of a Saturday'),
    sunday: say('Perfil de domingo', 'Profile of a Sunday'),
  };
  return [
    {
      title: 'Punto de Carga',
      parts: [
        text('name', say('Nombre', 'Name')),
        ...tariffParts(''),
        number('capacityKw', say('Potencia convenida', 'Agreed capacity'), { ...required, unit: 'kW' }),
        number('priority', say('Prioridad', 'Priority'), {
          ...required,
          hint: say(
            'Distinta en cada carga. La menor se recorta primero.',
            'Different for each load. The lowest is cut first.',
          ),
        }),
        number('firstLimitKw', say('Demanda límite', 'First limit'), { unit: 'kW', fallback: '0' }),
        number('selfSupplyShare', say('Factor de asignación', 'Share of self-supply'), {
          fallback: '0',
          hint: say('Los de todas las cargas suman 1.', "All the loads' add up to 1."),
        }),
      ],
    },
    {
      title: say('Medición', 'Metering'),
      parts: [
        ...meterParts(''),
        yesOrNo('lowVoltageMetering', say('Medición en baja tensión', 'Metered at low voltage'), {
          fallback: 'false',
        }),
      ],
    },
    {
      title: say('Distribución, en menos de 69 kV', 'Distribution, below 69 kV'),
      isFolded: true,
      parts: [
        choice(
          'distribution.kind',
          say('Tipo de carga en distribución', 'Kind of load in distribution'),
          [
            ['point', say('Puntual', 'Point')],
            ['dispersed', say('Dispersa', 'Dispersed')],
          ],
          { when: (_, terms) => convenioOf(terms) !== 'stamp' },
        ),
        number('distribution.lossPercent', say('Pérdidas de distribución', 'Distribution losses'), {
          ...required,
          unit: '%',
          when: isBelow69kV,
        }),
        ...indexed('distribution.fixed', say('Cargo fijo', 'Fixed charge'), {
          ...required,
          unit: monthly,
          when: isBelow69kV,
        }),
        ...indexed('distribution.om', say('Operación y mantenimiento', 'Operation and maintenance'), {
          unit: monthly,
          when: isBelow69kV,
        }),
      ],
    },
    {
      title: say('Perfil, en lugar de medidor', 'A profile, in place of a meter'),
      note: say(
        'Los kW de cada una de las 24 horas, separados por espacios.',
        'The kW of each of the 24 hours, separated by spaces.',
      ),
      isFolded: true,
      parts: Object.entries(days).map(([day, label]) => ({
        kind: 'numbers',
        count: 24,
        path: `profile.${day}`,
        label,
      })),
    },
    {
      title: say('Suministro', 'Supply'),
      isFolded: true,
      parts: [
        date('supplyStart', say('Primer día del suministro', 'First day of supply'), {
          hint: say('Solo si empieza a medio mes.', 'Only if it begins in mid-month.'),
        }),
        date('supplyEnd', say('Último día del suministro', 'Last day of supply')),
        paymentDays('10'),
        text('substation', say('Subestación', 'Substation'), {
          hint: say(
            'Las cargas de una misma comparten el mínimo de 25 %.',
            'Loads of the same one share the 25 % minimum.',
          ),
        }),
        choice('timeZone', say('Zona horaria', 'Time zone'), zoneChoices(), {
          hint: say('Si no es la del contrato.', "If it is not the contract's."),
        }),
      ],
    },
  ];
}

function socioSections(): Section[] {
  const isDiscount = (socio: Doc): boolean => valueAt(socio, 'price.kind') === 'discount';
  const isFixed = (socio: Doc): boolean => valueAt(socio, 'price.kind') === 'fixed';
  const price = say('Precio', 'Price');
  return [
    {
      title: 'Socio',
      parts: [
        text('name', say('Nombre', 'Name')),
        choice(
          'wheeling',
          say('Porteo', 'Wheeling'),
          [
            ['included', say('Incluido en el precio', 'Included in the price')],
            ['passed-through', say('Se le traslada', 'Passed through')],
          ],
          { fallback: 'included' },
        ),
        paymentDays('30'),
        { kind: 'points', path: 'loads', label: say('Cargas', 'Loads') },
      ],
    },
    {
      title: say('Lo que paga por la energía', 'What it pays for the energy'),
      parts: [
        choice(
          'price.kind',
          say('Tipo de precio', 'Kind of price'),
          [
            ['discount', say('Descuento sobre CFE', "A discount on CFE's")],
            ['fixed', say('Precio fijo por kWh', 'A fixed price for a kWh')],
          ],
          required,
        ),
        number('price.percent', say('Descuento', 'Discount'), { ...required, unit: '%', when: isDiscount }),
        choice(
          'price.of',
          say('Descuento sobre', 'Discount on'),
          [
            ['avoided', say('Lo que deja de pagar a CFE', 'What it no longer pays CFE')],
            ['bill', say('Todo su recibo de CFE', 'Its whole bill from CFE')],
          ],
          { fallback: 'avoided', when: isDiscount },
        ),
        ...indexation('price', price, isFixed),
        number('price.amount', price, {
          unit: '$/kWh',
          startsRow: true,
          hint: say('Uno solo, o bien uno por periodo.', 'One, or else one for each period.'),
          when: (socio) => isFixed(socio) && !isDoc(valueAt(socio, 'price.amount')),
        }),
        ...PERIODS.map((period) =>
          number(`price.amount.${period}`, `${price} ${say('en', 'in')} ${periodName(period)}`, {
            unit: '$/kWh',
            when: (socio) => isFixed(socio) && textOf(valueAt(socio, 'price.amount')) === '',
          }),
        ),
      ],
    },
  ];
}
