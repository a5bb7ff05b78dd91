import type { Phrase } from '@porteo/documents/spanish';

/** The refusals of everyday work: what a month lacks, and why a reading is rejected. */
export const REFUSAL_PHRASES: Phrase[] = [
  ['readings: {}', 'Lecturas: {}'],
  ['tariffs: {}', 'Tarifas: {}'],
  ['indices: {}', 'Índices: {}'],
  ['ctcp: {}', 'CTCP: {}'],
  ['notices: {}', 'Avisos: {}'],
  ['Months close in order. Close {} before {}.', 'Los meses se cierran en orden. Cierre {} antes de {}.'],
  [
    '{} has no preview yet: it opens with the bank of the months before, and {} lacks readings from {}.',
    '{} aún no tiene cifras: abre con el banco de los meses anteriores, y a {} le faltan lecturas desde {}.',
  ],
  ['{} is before the first month of {}, {}.', '{} es anterior al primer mes de {}, {}.'],
  ['{} is after the last month of {}, {}.', '{} es posterior al último mes de {}, {}.'],
  ['With this change {} lacks readings from {}.', 'Con este cambio, a {} le faltan lecturas desde {}.'],
  [
    'Meter "" has no reading from {} to {} ({} × 5 minutes). {}',
    'El medidor "" no tiene lecturas de {} a {} ({} × 5 minutos). {}',
  ],
  [
    'Meter "" is declared inaccurate, and has neither backup nor agreed readings from {} to {} ({} × 5 minutes). {}',
    'El medidor "" se declaró inexacto, y no tiene lecturas de respaldo ni acordadas de {} a {} ({} × 5 minutos). {}',
  ],
  ['Supply it, or ask for an estimate.', 'Envíelas, o pida una estimación.'],
  ['Supply either, or withdraw the notice.', 'Envíe unas u otras, o retire el aviso.'],
  ['X.2 allows no estimate there. Supply either.', 'X.2 no permite estimarlas. Envíe unas u otras.'],
  [
    'That time is not over, so it cannot be estimated yet.',
    'Ese lapso no ha terminado, así que aún no puede estimarse.',
  ],
  [
    'There is no basis for an estimate: no backup reading, no readings within {} hours of each other on both sides, and no like day within {} days. Supply the readings.',
    'No hay base para estimarlas: ni medidor de respaldo, ni lecturas a ambos lados en {} horas, ni un día semejante en {} días. Envíelas.',
  ],
  [
    'Column {} of {}, tariff "", region "" is empty. Fill it in.',
    'Falta {} de {}, tarifa "", región "". Llene esa columna.',
  ],
  [
    'Column {} of {}, tariff "", region "" is missing: there is no such row. {}',
    'Falta {} de {}, tarifa "", región "": no existe esa fila. {}',
  ],
  [
    'Columns {} of {}, tariff "", region "" are missing: there is no such row. {}',
    'Faltan {} de {}, tarifa "", región "": no existe esa fila. {}',
  ],
  ['Add it.', 'Agréguela.'],
  ['Did you mean ""?', '¿Quiso decir ""?'],
  ['The price of region {} at {} is missing. Add it.', 'Falta el precio de la región {} en {}. Agréguelo.'],
  ['{} of {} is missing. Add it.', 'Falta {} de {}. Agréguelo.'],
  [
    'The market charge applies from {}. Give a market-charge notice for {}.',
    'El cargo de mercado aplica desde {}. Registre un aviso market-charge para {}.',
  ],
  [
    'Conflict: meter "" already has another value at {} in revision {}. To correct it, send it with a higher revision.',
    'El medidor "" ya tiene otro valor en {} con la revisión {}. Para corregirlo, envíelo con una revisión mayor.',
  ],
  [
    '{} is {}. Energy is never negative: each direction has its own column.',
    '{} es {}. La energía nunca es negativa: cada sentido tiene su columna.',
  ],
  [
    '{} is {}, which over {} minutes is more than 10 GW. Check the unit.',
    '{} es {}, que en {} minutos son más de 10 GW. Revise la unidad.',
  ],
];
