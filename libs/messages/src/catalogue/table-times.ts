import { wordings } from '../wording';

/** The times of a table's rows: how they are written, their clock, and the interval that each stands for. */
export const TABLE_TIMES = wordings({
  'numbered-hours': { en: 'hours', es: 'horas' },
  'numbered-intervals': { en: 'intervals', es: 'intervalos' },
  'interval-start': { en: 'start', es: 'inicio' },
  'interval-end': { en: 'end', es: 'final' },
  'the-table-title': { en: 'the title', es: 'el título' },
  'times-come-from': {
    en: 'Times come from {sources:and}.',
    es: 'Origen de la fecha y la hora: {sources:and}.',
  },
  'meter-clock-assumed': {
    en: 'Times are on the clock of {zone} ({timeZoneOption} if not).{optionsFile?}',
    es: 'Las horas son de la zona {zone} (si no, indíquela con {timeZoneOption}).{optionsFile?}',
  },
  'meter-clock-unknown': {
    en: 'the clock of {meter:quote} is not known. Write its times with their offset, or give {timeZoneOption}.{optionsFile?}',
    es: 'no se conoce la zona horaria de {meter:quote}. Escriba sus horas con su diferencia respecto de UTC, o indique {timeZoneOption}.{optionsFile?}',
  },
  'meter-clock-found': { en: 'Times are on the clock of {zone}.', es: 'Las horas son de la zona {zone}.' },
  'interval-side-found': {
    en: 'Each time is the {side} of its interval.',
    es: 'Cada hora marca el {side} de su intervalo.',
  },
  'reading-length-by-spacing': {
    en: 'The readings of {meter:quote} last {minutes} minutes, by their spacing ({minutesOption} if not).{optionsFile?}',
    es: 'Las lecturas de {meter:quote} duran {minutes} minutos, por su separación (si no, indíquelo con {minutesOption}).{optionsFile?}',
  },
  'reading-length-like-others': {
    en: 'The readings of {meter:quote} last {minutes} minutes, like the others ({minutesOption} if not).{optionsFile?}',
    es: 'Las lecturas de {meter:quote} duran {minutes} minutos, como las demás (si no, indíquelo con {minutesOption}).{optionsFile?}',
  },
  'reading-length-unknown': {
    en: 'for {meter:quote}, {cause} Add a column "minutes", or give the length with {minutesOption}.{optionsFile?}',
    es: 'para {meter:quote}, {cause} Agregue una columna "minutes", o indique la duración con {minutesOption}.{optionsFile?}',
  },
  'row-time-off-boundary': {
    en: '{text:quote} is not on a 5-minute boundary, such as 19:00 or 19:05.',
    es: '{text:quote} no cae en un múltiplo de 5 minutos, como 19:00 o 19:05.',
  },
  'minute-rows-added-up': {
    en: 'Rows of one minute are added up into readings of {minutes}.',
    es: 'Las filas de un minuto se suman en lecturas de {minutes}.',
  },
  'gaps-of-missing-minutes': {
    en: 'Left as gaps: {count} {count|interval|intervals} with a minute missing.',
    es: '{count|Queda|Quedan} como hueco {count} {count|intervalo|intervalos} con algún minuto faltante.',
  },
  'spacing-of-one-time': {
    en: 'one time alone does not tell how long a reading lasts.',
    es: 'una sola hora no dice cuánto dura una lectura.',
  },
  'spacing-not-allowed': {
    en: 'the rows are {minutes} minutes apart, and a reading lasts 5, 10, 15, 30 or 60.',
    es: 'las filas van cada {minutes} minutos, y una lectura dura 5, 10, 15, 30 o 60.',
  },
  'spacing-changes': {
    en: 'rows are mostly {minutes} minutes apart, and here {step}.',
    es: 'casi todas las filas van cada {minutes} minutos, y aquí pasan {step}.',
  },
  'hour-repeats-on-other-clock': {
    en: "{time} comes twice, as when a clock goes back in autumn, and that of {zone} does not on that day. Give the meter's clock, such as {timeZoneExample}, or write each time with its offset.{optionsFile?}",
    es: '{time} aparece dos veces, como cuando el reloj se atrasa en otoño, y el de {zone} no se atrasa ese día. Indique la zona del medidor, como {timeZoneExample}, o escriba cada hora con su diferencia respecto de UTC.{optionsFile?}',
  },
  'repeated-hour-counted-once': {
    en: "{time} comes twice with one value, and is counted once, since the clock of {zone} does not go back on that day ({timeZoneOption} if the meter's does).{optionsFile?}",
    es: '{time} aparece dos veces con el mismo valor, y se cuenta una vez, porque el reloj de {zone} no se atrasa ese día (si el del medidor sí, indique {timeZoneOption}).{optionsFile?}',
  },
  'newest-row-first': { en: 'The newest row comes first.', es: 'La fila más reciente va primero.' },
  'row-time-skipped': {
    en: '{time} does not exist in {zone}: daylight saving skips that hour. If the meter keeps standard time all year, give a fixed zone, such as {timeZoneExample}.{optionsFile?}',
    es: '{time} no existe en {zone}: el horario de verano se salta esa hora. Si el medidor conserva el horario estándar todo el año, indique una zona fija, como {timeZoneExample}.{optionsFile?}',
  },
  'repeated-hour-by-order': {
    en: 'The hour that autumn repeats is told apart by the order of its rows.',
    es: 'La hora que se repite en otoño se distingue por el orden de sus filas.',
  },
  'repeated-hour-assumed-first': {
    en: '{time} is in the hour that autumn repeats. With nothing to tell, it is the first.',
    es: '{time} cae en la hora que se repite en otoño. Como nada lo aclara, se toma la primera.',
  },
  'interval-side-ambiguous': {
    en: 'nothing tells whether each time is the start or the end of its interval. Say which with {stampsStart} or {stampsEnd}.{optionsFile?}',
    es: 'nada indica si cada hora marca el inicio o el final de su intervalo. Indíquelo con {stampsStart} o {stampsEnd}.{optionsFile?}',
  },
  'interval-side-assumed': {
    en: 'Each time is the {side} of its interval, judging by how the days begin and end ({otherSide} if not).{optionsFile?}',
    es: 'Cada hora marca el {side} de su intervalo, a juzgar por cómo empiezan y terminan los días (si no, indique {otherSide}).{optionsFile?}',
  },
  'date-column-missing': {
    en: 'no column holds a date: {header:quote}. Add one named "start".',
    es: 'ninguna columna contiene una fecha: {header:quote}. Agregue una llamada "start".',
  },
  'hours-or-hhmm': {
    en: '{column:quote} holds only {values:list}, which could be hours, or times written HHMM. Say how long a reading lasts with {minutesOption}.{optionsFile?}',
    es: '{column:quote} solo contiene {values:list}, que pueden ser horas enteras o estar escritas como HHMM. Indique cuánto dura una lectura con {minutesOption}.{optionsFile?}',
  },
  'row-has-no-time': {
    en: 'the row has no date and time: {text:quote}.',
    es: 'la fila no tiene fecha ni hora: {text:quote}.',
  },
  'row-date-has-no-year': {
    en: '{text:quote} has no year. Export the dates with their year, as in 2024-05-07T19:00.',
    es: '{text:quote} no tiene año. Exporte las fechas con su año, como en 2024-05-07T19:00.',
  },
  'numbered-up-to': {
    en: "The file's {numbered} are numbered, up to {highest}.",
    es: 'El archivo numera sus {numbered}, hasta {highest}.',
  },
  'write-time-as': { en: 'Write it as {example}.', es: 'Escríbala como {example}.' },
  'row-time-not-real': {
    en: '{text:quote} is not a real date and time from {firstYear} to {lastYear}. {hint}',
    es: '{text:quote} no es una fecha y hora real entre {firstYear} y {lastYear}. {hint}',
  },
  'numbered-interval-length-unknown': {
    en: 'intervals are numbered up to {highest}, which does not tell their length. Give it with {minutesOption}.{optionsFile?}',
    es: 'los intervalos están numerados hasta {highest}, lo que no dice cuánto duran. Indíquelo con {minutesOption}.{optionsFile?}',
  },
  'numbering-ambiguous': {
    en: '{numbered} run from {lowest} to {highest}, so they could be numbered from 0 or from 1. Say {stampsStart} for 0, or {stampsEnd} for 1.{optionsFile?}',
    es: 'la numeración de {numbered} va de {lowest} a {highest}, así que puede empezar en 0 o en 1. Indique {stampsStart} si empieza en 0, o {stampsEnd} si empieza en 1.{optionsFile?}',
  },
  'numbered-from-one': {
    en: "The day's {numbered} are numbered from 1, which begins at midnight.",
    es: 'La numeración de {numbered} del día parte del 1, que empieza a medianoche.',
  },
  'numbered-from-one-assumed': {
    en: "The day's {numbered} are numbered from 1, which begins at midnight ({stampsStart} if from 0).{optionsFile?}",
    es: 'La numeración de {numbered} del día parte del 1, que empieza a medianoche (si parte del 0, indique {stampsStart}).{optionsFile?}',
  },
  'day-lacks-number': {
    en: 'there is no number {number} on {date}, which has {hours} hours in {zone}. Check {timeZoneOption}.{optionsFile?}',
    es: 'no existe el número {number} el {date}, que tiene {hours} horas en {zone}. Revise {timeZoneOption}.{optionsFile?}',
  },
});
