// The service tells how it read a file, why a month changed and what it lacks, in English sentences that have no code.
// These are their Spanish. A sentence that is not here stays as it came.
import { say } from './say';

/** `{}` is any text, which may be a phrase of this list itself. */
const PHRASES: [english: string, spanish: string][] = [
  [
    'The file is {}, with its data after row {} of sheet {}.',
    'El archivo es {}, con sus datos después de la fila {} de la hoja {}.',
  ],
  ['The file is {}, with its data after row {}.', 'El archivo es {}, con sus datos después de la fila {}.'],
  ['an XLSX workbook', 'un libro XLSX'],
  ['{} text separated by {}', 'texto {} separado por {}'],
  ['commas', 'comas'],
  ['semicolons', 'punto y coma'],
  ['tabs', 'tabuladores'],
  [
    'Passed over {} of totals, remarks or headers: {}.',
    'Sin leer, por ser totales, notas o encabezados: {} ({}).',
  ],
  ['Columns not read: {}.', 'Columnas que no se leyeron: {}.'],
  [
    'Sheets not read, being hidden or without such a table: {}.',
    'Hojas que no se leyeron, por ocultas o sin una tabla así: {}.',
  ],
  [
    'The last row has no line break after it, and is taken to be whole.',
    'La última fila no termina en salto de línea; se toma como completa.',
  ],
  ['Numbers have a decimal comma.', 'Los números llevan coma decimal.'],
  ['Times come from {} and {}.', 'La fecha y la hora vienen de {} y {}.'],
  ['Times come from {}.', 'La fecha y la hora vienen de {}.'],
  ['the title', 'el título'],
  ['Times are on the clock of {}.', 'Las horas son de la zona {}.'],
  ['Hours are on the clock of {}.', 'Las horas son de la zona {}.'],
  ['Each time is the {} of its interval.', 'Cada hora marca el {} de su intervalo.'],
  [
    'Each time is the {} of its interval, judging by how the days begin and end.',
    'Cada hora marca el {} de su intervalo, a juzgar por cómo empiezan y terminan los días.',
  ],
  ['start', 'inicio'],
  ['end', 'fin'],
  ['Dates are written {}.', 'Las fechas llevan {}.'],
  [
    'Dates are {}, since only so does each day follow the last.',
    'Las fechas llevan {}, pues solo así cada día sigue al anterior.',
  ],
  ['day first', 'primero el día'],
  ['month first', 'primero el mes'],
  ['year first', 'primero el año'],
  [
    "The day's hours are numbered from 1, which begins at midnight.",
    'Las horas del día se numeran desde la 1, que empieza a medianoche.',
  ],
  ['The newest row comes first.', 'La fila más reciente va primero.'],
  [
    'The hour that autumn repeats is told apart by the order of its rows.',
    'La hora que se repite en otoño se distingue por el orden de sus filas.',
  ],
  [
    'The readings of {} last {} minutes, by their spacing.',
    'Las lecturas de {} duran {} minutos, según su separación.',
  ],
  [
    'The readings of {} last {} minutes, like the others.',
    'Las lecturas de {} duran {} minutos, como las demás.',
  ],
  ["The meter {} is {}, by the file's name.", 'El medidor {} es {}, por el nombre del archivo.'],
  ['For {}, kwh is {}.', 'Para {}, la energía es la columna {}.'],
  ['kwh is {}.', 'La energía es la columna {}.'],
  ['{}, kvarh is {}', '{}; la reactiva, {}'],
  ['{}, kwh_received is {}', '{}; la recibida, {}'],
  ['"" in {}', '"", en {}'],
  ['{} is the energy that flows the other way.', '{} es la energía que fluye en sentido contrario.'],
  [
    'Values are in kWh, since no header gives a unit.',
    'Los valores están en kWh, pues ningún encabezado indica la unidad.',
  ],
  ['Values are in {}, as the title says.', 'Los valores están en {}, como dice el título.'],
  ['{} is a cumulative register, since it keeps rising.', '{} es un registro acumulado, pues siempre sube.'],
  [
    '{} is a cumulative register: each reading is the difference of two rows.',
    '{} es un registro acumulado: cada lectura es la diferencia entre dos filas.',
  ],
  [
    "{} is each interval's energy, though it keeps rising.",
    '{} es la energía de cada intervalo, aunque siempre sube.',
  ],
  ['{} rolls over at {}.', '{} vuelve a 0 en {}.'],
  ['Left as gaps: {} with no value.', 'Quedan como huecos: {} sin valor.'],
  [
    'Real readings of meter {} in {} replaced estimates',
    'Las lecturas reales del medidor {} en {} sustituyeron estimaciones',
  ],
  [
    'Readings of meter {} in {} came late or were corrected',
    'Llegaron tarde o se corrigieron lecturas del medidor {} en {}',
  ],
  ['The terms were corrected', 'Se corrigieron los términos'],
  ['The amendment from {} was recorded', 'Se registró la modificación vigente desde {}'],
  ['The amendment from {} was withdrawn', 'Se retiró la modificación vigente desde {}'],
  ['{} that {} rests on was published or corrected', 'Se publicó o corrigió {} de que depende {}'],
  ['A tariff', 'una tarifa'],
  ['An index', 'un índice'],
  ['The CTCP', 'el CTCP'],
  ['Dispute {} was upheld', 'Procedió la inconformidad {}'],
  [
    '{} has no preview yet: it opens with the bank of the months before, and {} lacks readings from {}.',
    '{} aún no tiene cifras: abre con el banco de los meses anteriores, y a {} le faltan lecturas desde {}.',
  ],
  [
    'readings: Meter {} has no reading from {} to {} ({} × 5 minutes). There is no basis for an estimate: no backup reading, no readings within {} hours of each other on both sides, and no like day within {} days. Supply the readings.',
    'El medidor {} no tiene lecturas de {} a {} ({} × 5 minutos), ni base para estimarlas: no hay medidor de respaldo, lecturas a ambos lados en {} horas ni un día semejante en {} días. Envíe las lecturas.',
  ],
  ['1 row', '1 fila'],
  ['{} rows', '{} filas'],
  ['1 cell', '1 celda'],
  ['{} cells', '{} celdas'],
];

const PATTERNS = PHRASES.map(([english, spanish]) => {
  const source = english.replace(/[.()]/g, '\\$&').replaceAll('{}', '(.+?)');
  return { pattern: new RegExp(`^${source}$`), spanish };
});

const QUOTED = /"(?:[^"\\]|\\.)*"/g;
/** The page has fields for what the command has flags for. */
const FLAG_HINT = / \(--[^()]*\)(?=\.$)/;
const MAX_SENTENCE_LENGTH = 400;

/** The service's sentence in the reader's language, where that is known. Whatever it quotes is left alone. */
export function sentenceOf(sentence: string): { text: string; lang: 'es' | 'en' } {
  const english = sentence.replace(FLAG_HINT, '');
  const quoted = [...(english.match(QUOTED) ?? [])];
  const bare = english.replace(QUOTED, '""');
  const spanish = say(bare.length <= MAX_SENTENCE_LENGTH, false) && translated(bare);
  return spanish
    ? { text: spanish.replaceAll('""', () => quoted.shift()!), lang: 'es' }
    : { text: english, lang: 'en' };
}

function translated(phrase: string): string | undefined {
  for (const { pattern, spanish } of PATTERNS) {
    const parts = pattern
      .exec(phrase)
      ?.slice(1)
      .map((part) => translated(part) ?? part);
    if (parts) return spanish.replaceAll('{}', () => parts.shift()!);
  }
  return undefined;
}
