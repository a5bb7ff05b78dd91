// Every kind of notice. docs/case-folder.md says what each means.
import type { NameIn } from '@porteo/messages';
import { say } from '../language/say';
import type { Choice } from '../parts/fields';
import { notifiedPart } from '../terms/amendment-parts';
import type { Doc } from '../terms/document';
import { choice, date, month, number, type Part, required, text, time, yesOrNo } from '../terms/part';
import { periodChoices } from '../terms/shared-parts';

/** The messages name every kind that the service takes, so one without a form does not compile. */
export type NoticeKind = NameIn<'noticeKind'>;

export interface NoticeForm {
  about: string;
  parts: Part[];
}

/** What a notice may refer to. */
export interface Referents {
  meters: readonly Choice[];
  breaches: readonly Choice[];
}

export function noticeForms({ meters, breaches }: Referents): Record<NoticeKind, NoticeForm> {
  const meter = text('meter', say('Medidor', 'Meter'), { ...required, suggestions: meters });
  const forms = { ...energyForms(), ...chargeForms(), ...lifeForms(breaches) };
  const closing = [
    text('id', say('Folio', 'Reference'), {
      hint: say('Distingue dos avisos iguales.', 'It tells two equal notices apart.'),
    }),
    text('note', say('Nota', 'Note'), { isLong: true }),
  ];
  const withParts = <Forms extends Record<string, NoticeForm>>(
    some: Forms,
    first: Part[],
    last: Part[],
  ): Forms =>
    Object.fromEntries(
      Object.entries(some).map(([kind, form]) => [
        kind,
        { ...form, parts: [...first, ...form.parts, ...last] },
      ]),
    ) as Forms;
  const { 'meter-replaced': replaced, ...ofMeters } = meterForms();
  return {
    ...withParts(forms, [], [notifiedPart(), ...closing]),
    ...withParts({ 'meter-replaced': replaced }, [meter], [notifiedPart(), ...closing]),
    ...withParts(ofMeters, [meter], closing),
  };
}

type Forms<Kind extends NoticeKind> = Record<Kind, NoticeForm>;

const inMonth = (): Part => month('month', say('Mes', 'Month'), required);
const parties = (): Choice[] => [
  ['permisionario', 'Permisionario'],
  ['suministrador', 'Suministrador'],
];

function energyForms(): Forms<
  'sale' | 'requested' | 'undeliverable' | 'unreceivable' | 'frequency' | 'maintenance' | 'force-majeure'
> {
  const span = [time('from', say('Desde', 'From'), required), time('to', say('Hasta', 'To'), required)];
  const loads: Part = {
    kind: 'points',
    path: 'loads',
    label: say('Cargas', 'Loads'),
    hint: say('Si no elige ninguna, son todas.', 'If you choose none, it is all of them.'),
  };
  const sell = yesOrNo('sell', say('Vender esa energía', 'Sell that energy'), { fallback: 'false' });
  const settle = choice(
    'settle',
    say('Cómo se salda', 'How it is settled'),
    [
      ['pay', say('Se paga', 'It is paid')],
      ['return', say('Se devuelve en especie', 'It is returned in kind')],
    ],
    { fallback: 'pay' },
  );
  return {
    sale: {
      about: say('Vender al suministrador energía del banco.', 'Sell banked energy to the suministrador.'),
      parts: [
        inMonth(),
        number('kwh', say('Energía', 'Energy'), {
          unit: 'kWh',
          hint: say(
            'Si no la indica, toda la que no es traspasada.',
            'By default, all that is not carried over.',
          ),
        }),
        {
          kind: 'several',
          path: 'periods',
          label: say('Solo de estos periodos', 'Only of these periods'),
          choices: periodChoices(),
        },
      ],
    },
    requested: {
      about: say(
        'El suministrador pidió energía por una emergencia.',
        'The suministrador asked for emergency energy.',
      ),
      parts: [
        ...span,
        number('kw', say('Potencia', 'Power'), {
          unit: 'kW',
          hint: say('Si no la indica, todo el sobrante.', 'By default, all the sobrante.'),
        }),
      ],
    },
    undeliverable: {
      about: say('La red no pudo entregar a las cargas.', 'The grid could not deliver to the loads.'),
      parts: [...span, sell, loads],
    },
    unreceivable: {
      about: say(
        'La red no pudo recibir la potencia de la central.',
        "The grid could not take the plant's power.",
      ),
      parts: [...span, settle],
    },
    frequency: {
      about: say('La frecuencia salió de sus límites.', 'The frequency was out of bounds.'),
      parts: [...span, settle, sell],
    },
    maintenance: {
      about: say(
        'Horas que no cuentan para el mínimo de 25 %, hasta 720 al año.',
        'Hours that are excused from the 25 % minimum, up to 720 a year.',
      ),
      parts: [...span, loads],
    },
    'force-majeure': {
      about: say(
        'Horas que no cuentan para el mínimo de 25 %, sin límite.',
        'Hours that are excused from the 25 % minimum, without a limit.',
      ),
      parts: [...span, loads],
    },
  };
}

function chargeForms(): Forms<'market-charge' | 'one-off-charge' | 'late-start'> {
  const pesos = { ...required, unit: 'MXN' };
  return {
    'market-charge': {
      about: say(
        'Los importes del CENACE por el mes, antes de IVA. Pueden ser negativos.',
        "CENACE's amounts for the month, before IVA. They may be negative.",
      ),
      parts: [
        inMonth(),
        number('transmission', say('Transmisión', 'Transmission'), pesos),
        number('distribution', say('Distribución', 'Distribution'), pesos),
        number('operation', say('Operación', 'Operation'), pesos),
        number('ancillary', say('Servicios conexos', 'Ancillary services'), pesos),
      ],
    },
    'one-off-charge': {
      about: say(
        'Un cargo por obras, por una prueba de medidor o por el estudio, antes de IVA.',
        'A charge for works, a meter test or the study, before IVA.',
      ),
      parts: [
        inMonth(),
        choice(
          'for',
          say('Concepto', 'For'),
          [
            ['works', say('Obras', 'Works')],
            ['meter-test', say('Prueba de medidor', 'A meter test')],
            ['study', say('Estudio', 'The study')],
          ],
          required,
        ),
        number('amount', say('Importe', 'Amount'), pesos),
        choice('payer', say('Paga', 'Payer'), parties(), {
          fallback: 'permisionario',
          when: (notice: Doc) => notice.for === 'works',
        }),
      ],
    },
    'late-start': {
      about: say(
        'La operación normal se retrasa, y se cobra desde este mes.',
        'Normal operation is late, and is charged for from this month.',
      ),
      parts: [
        inMonth(),
        number('annualKwh', say('Energía anual', 'Yearly energy'), { ...required, unit: 'kWh' }),
        number('rate', say('Cargo', 'Rate'), { ...required, unit: '$/kWh' }),
      ],
    },
  };
}

function lifeForms(
  breaches: readonly Choice[],
): Forms<'start-extension' | 'breach' | 'breach-step' | 'assignment'> {
  const at = date('at', say('Fecha', 'Date'), required);
  return {
    'start-extension': {
      about: say(
        'Se aplaza el inicio comprometido, una vez y hasta seis meses.',
        'The committed start is put off, once and by six months at most.',
      ),
      parts: [at, date('until', say('Nueva fecha de inicio', 'New date of the start'), required)],
    },
    breach: {
      about: say(
        'Se notificó un incumplimiento a una parte. Déle un folio, para registrar su seguimiento.',
        'A party was told that it is in breach. Give it a reference, for its steps.',
      ),
      parts: [at, choice('party', say('Parte que incumple', 'Party in breach'), parties(), required)],
    },
    'breach-step': {
      about: say(
        'Lo que siguió a un incumplimiento que tiene folio.',
        'What followed a breach that has a reference.',
      ),
      parts: [
        at,
        choice('breach', say('Incumplimiento', 'Breach'), breaches, required),
        choice(
          'step',
          say('Qué ocurrió', 'What happened'),
          [
            ['cured', say('Se subsanó', 'It was cured')],
            ['plan', say('Se presentó un programa', 'A plan was presented')],
            ['objection', say('Se objetó el programa', 'The plan was objected to')],
            ['plan-accepted', say('Se aceptó el programa', 'The plan was accepted')],
            ['arbitration', say('Se fue a arbitraje', 'It went to arbitration')],
          ],
          required,
        ),
      ],
    },
    assignment: {
      about: say(
        'Se cede a un tercero lo que paga el suministrador.',
        'What the suministrador pays is assigned to a third party.',
      ),
      parts: [
        at,
        date('until', say('Último día', 'Last day')),
        text('assignee', say('Cesionario', 'Assignee'), required),
        text('account', say('Cuenta o CLABE', 'Account or CLABE')),
        number('percent', say('Parte cedida', 'Share assigned'), { unit: '%', fallback: '100' }),
      ],
    },
  };
}

function meterForms(): Forms<Extract<NoticeKind, `meter-${string}`>> {
  const at = time('at', say('Fecha y hora', 'Date and time'), required);
  return {
    'meter-replaced': {
      about: say(
        'Desde ese momento otro medidor mide el punto.',
        'From then on another meter measures the point.',
      ),
      parts: [
        text('by', say('Medidor nuevo', 'New meter'), required),
        at,
        number('meterFactor', say('Factor del medidor nuevo', "The new meter's factor"), {
          hint: say('Si no lo indica, el mismo.', 'By default, the same.'),
        }),
      ],
    },
    'meter-test': {
      about: say('Se probó el medidor.', 'The meter was tested.'),
      parts: [
        at,
        choice(
          'result',
          say('Resultado', 'Result'),
          [
            ['accurate', say('Exacto', 'Accurate')],
            ['recalibrated', say('Se recalibró ahí mismo', 'Recalibrated there and then')],
            ['inaccurate', say('Inexacto', 'Inaccurate')],
          ],
          { fallback: 'accurate' },
        ),
      ],
    },
    'meter-test-announced': {
      about: say('Se avisó de una prueba.', 'A test was announced.'),
      parts: [at, date('testOn', say('Día de la prueba', 'Day of the test'), required)],
    },
    'meter-test-requested': {
      about: say('Una parte pidió probar el medidor.', 'A party asked for a test.'),
      parts: [at],
    },
    'meter-failure': { about: say('El medidor falló.', 'The meter failed.'), parts: [at] },
    'meter-inaccurate': {
      about: say(
        'El medidor resultó inexacto, y sus lecturas se sustituyen.',
        'The meter was found inaccurate, and its readings are replaced.',
      ),
      parts: [
        { ...at, label: say('Se detectó el', 'Detected on') },
        time('lastTest', say('Última prueba', 'Last test'), {
          hint: say('En lugar de la registrada.', 'In place of the one on file.'),
        }),
        time('period.from', say('Periodo acordado, desde', 'Agreed period, from')),
        time('period.to', say('Periodo acordado, hasta', 'Agreed period, to')),
        yesOrNo('useBackup', say('Usar el medidor de respaldo', 'Use the backup meter'), {
          fallback: 'true',
        }),
        text('agreedReadings', say('Lecturas acordadas', 'Agreed readings'), {
          hint: say(
            'El nombre de medidor con que se suben.',
            'The name of meter under which they are uploaded.',
          ),
        }),
        number('correctionFactor', say('Factor de corrección', 'Correction factor')),
        choice(
          'settle',
          say('Cómo se salda', 'How it is settled'),
          [
            ['pay', say('Se paga', 'It is paid')],
            ['offset', say('Se compensa en la factura siguiente', 'It is offset on the next invoice')],
          ],
          { fallback: 'pay' },
        ),
      ],
    },
  };
}
