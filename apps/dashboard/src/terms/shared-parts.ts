// The fields that the source, the loads and the socios have alike.
import { nameOrKey } from '@porteo/messages';
import { periodName } from '../language/names';
import { capitalized, language, say } from '../language/say';
import type { Choice } from '../parts/fields';
import { type Doc, textOf, valueAt } from './document';
import { choice, month, number, type Options, type Part, plain, required, text } from './part';

export const PERIODS = ['base', 'intermedio', 'semipunta', 'punta'];
export const TIME_OF_USE_TARIFFS = ['GDMTH', 'DIST', 'DIT', 'HM', 'HS', 'HSL', 'HT', 'HTL'];
export const TARIFFS = [...TIME_OF_USE_TARIFFS, 'GDMTO', 'GDBT', 'PDBT', 'APMT', 'APBT', 'RAMT', 'RABT'];

/** CFE's divisions. */
export const REGIONS = [
  'Baja California',
  'Baja California Sur',
  'Bajío',
  'Centro Occidente',
  'Centro Oriente',
  'Centro Sur',
  'Golfo Centro',
  'Golfo Norte',
  'Jalisco',
  'Noroeste',
  'Norte',
  'Oriente',
  'Peninsular',
  'Sureste',
  'Valle de México Centro',
  'Valle de México Norte',
  'Valle de México Sur',
];

export function periodChoices(): Choice[] {
  return PERIODS.map((period) => [period, capitalized(periodName(period))]);
}

export function levelChoices(): Choice[] {
  return [
    ['high', say('Alta tensión', 'High voltage')],
    ['medium', say('Media tensión', 'Medium voltage')],
    ['low', say('Baja tensión', 'Low voltage')],
  ];
}

/** Mexico's first. */
export function zoneChoices(): Choice[] {
  const mexican: Choice[] = [
    ['America/Mexico_City', say('Centro (Ciudad de México)', 'Central (Mexico City)')],
    ['America/Monterrey', say('Centro (Monterrey)', 'Central (Monterrey)')],
    ['America/Merida', say('Centro (Mérida)', 'Central (Mérida)')],
    ['America/Chihuahua', 'Chihuahua'],
    ['America/Mazatlan', say('Pacífico (Mazatlán, La Paz)', 'Pacific (Mazatlán, La Paz)')],
    ['America/Hermosillo', 'Sonora'],
    ['America/Tijuana', say('Noroeste (Tijuana)', 'Northwest (Tijuana)')],
    ['America/Cancun', say('Sureste (Cancún)', 'Southeast (Cancún)')],
    ['America/Ciudad_Juarez', say('Frontera (Ciudad Juárez)', 'Border (Ciudad Juárez)')],
    ['America/Matamoros', say('Frontera (Matamoros)', 'Border (Matamoros)')],
    ['UTC', 'UTC'],
  ];
  const others = Intl.supportedValuesOf('timeZone').filter(
    (zone) => !mexican.some(([each]) => each === zone),
  );
  return [...mexican, ...plain(...others)];
}

export function convenioOf(terms: Doc): string {
  return textOf(valueAt(terms, 'convenio.kind'));
}

/** How the amount under `path` is brought up to date. */
export function indexation(path: string, label: string, when: Options['when'] = () => true): Part[] {
  const indices: Choice[] = [
    ['tb', say('Índices del Anexo TB', 'The indices of Anexo TB')],
    ['inpc', 'INPC'],
    ['none', say('No se actualiza', 'It is not indexed')],
  ];
  return [
    choice(`${path}.index`, `${label}: ${say('índice', 'index')}`, indices, { fallback: 'tb', when }),
    month(`${path}.pricesOf`, `${label}: ${say('mes base', 'base month')}`, {
      hint: say('A precios de ese mes.', 'At the prices of that month.'),
      when: (doc, terms) => when(doc, terms) && valueAt(doc, `${path}.index`) !== 'none',
    }),
  ];
}

export function indexed(path: string, label: string, options: Options & { unit: string }): Part[] {
  return [
    number(`${path}.amount`, label, { startsRow: true, ...options }),
    ...indexation(path, label, options.when),
  ];
}

/** `under` is `source.`, or empty for a load. */
export function tariffParts(under: string): Part[] {
  const label = say('Tarifa', 'Tariff');
  return [
    text(`${under}tariff`, label, {
      ...required,
      suggestions: plain(...(under ? TIME_OF_USE_TARIFFS : TARIFFS)),
    }),
    text(`${under}region`, say('Región', 'Region'), {
      ...required,
      suggestions: plain(...REGIONS),
      hint: say('Como la nombran las tablas de tarifas.', 'As the tables of tariffs name it.'),
    }),
    text(`${under}rpu`, 'RPU', { hint: say('Número de servicio de CFE.', "CFE's service number.") }),
    {
      kind: 'several',
      path: `${under}levels`,
      label: say('Niveles de tensión que cruza', 'Voltage levels that it crosses'),
      choices: levelChoices(),
      when: (_, terms) => convenioOf(terms) === 'stamp',
    },
  ];
}

export function meterParts(under: string): Part[] {
  return [
    text(`${under}meter`, say('Medidor', 'Meter'), {
      hint: say(
        'Como viene en los archivos de lecturas. Si no lo indica, es la clave.',
        'As the files of readings name it. By default, the id.',
      ),
    }),
    number(`${under}meterFactor`, say('Factor del medidor', "The meter's factor"), {
      fallback: '1',
      hint: say('Multiplica cada lectura.', 'It multiplies every reading.'),
    }),
    text(`${under}backupMeter`, say('Medidor de respaldo', 'Backup meter')),
    number(`${under}backupMeterFactor`, say('Factor del medidor de respaldo', "The backup meter's factor"), {
      when: (doc) => valueAt(doc, `${under}backupMeter`) !== undefined,
    }),
  ];
}

export function taxpayerParts(path: string): Part[] {
  const regimes: Choice[] = [
    ['601', 'General de Ley Personas Morales'],
    ['603', 'Personas Morales con Fines no Lucrativos'],
    ['612', 'Personas Físicas con Actividades Empresariales y Profesionales'],
    ['623', 'Opcional para Grupos de Sociedades'],
    ['626', 'Régimen Simplificado de Confianza'],
  ];
  const uses: Choice[] = [
    ['G03', 'Gastos en general'],
    ['G01', 'Adquisición de mercancías'],
    ['S01', 'Sin efectos fiscales'],
  ];
  return [
    text(`${path}.rfc`, 'RFC'),
    text(`${path}.name`, say('Razón social', 'Legal name')),
    text(`${path}.regime`, say('Régimen fiscal', 'Tax regime'), {
      suggestions: regimes,
      hint: say('Clave del SAT, como 601.', "SAT's key, such as 601."),
    }),
    text(`${path}.postalCode`, say('Código postal', 'Postal code')),
    text(`${path}.use`, say('Uso del CFDI', 'Use of the CFDI'), { suggestions: uses }),
  ];
}

export function nameIn(table: 'interpretation' | 'noticeKind' | 'amendmentCause', key: string): string {
  return capitalized(nameOrKey(table, key, language.value));
}
