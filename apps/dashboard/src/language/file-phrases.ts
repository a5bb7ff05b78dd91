import type { Phrase } from '@porteo/documents/spanish';

/** How the service says that it read a file. */
export const FILE_PHRASES: Phrase[] = [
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
  [
    'The text is taken to be Windows-1252, which gives {}. If that is garbled, save the file as UTF-8.',
    'El texto se lee como Windows-1252, lo que da {}. Si está mal, guarde el archivo como UTF-8.',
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
  ['1 row', '1 fila'],
  ['{} rows', '{} filas'],
  ['1 cell', '1 celda'],
  ['{} cells', '{} celdas'],
];
