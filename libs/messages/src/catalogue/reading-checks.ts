import { wordings } from '../wording';

/** What is wrong with one reading, whichever way it came. */
export const READING_CHECKS = wordings({
  'reading-meter-not-a-name': {
    en: 'meter must be a name of 1 to {limit} characters.',
    es: '`meter` debe ser un nombre de 1 a {limit} caracteres.',
  },
  'reading-length-not-allowed': {
    en: 'minutes is {minutes}. A reading lasts 5, 10, 15, 30 or 60.',
    es: '`minutes` es {minutes}. Una lectura dura 5, 10, 15, 30 o 60 minutos.',
  },
  'reading-start-off-boundary': {
    en: 'start is not on a 5-minute boundary, such as 19:00 or 19:05.',
    es: '`start` no cae en un múltiplo de 5 minutos, como 19:00 o 19:05.',
  },
  'reading-revision-out-of-range': {
    en: 'revision is {revision}. Use a whole number from 0 to {limit}.',
    es: '`revision` es {revision}. Escriba un número entero de 0 a {limit}.',
  },
  'reading-has-no-energy': {
    en: 'kwh has no value. A gap is never read as zero.',
    es: '`kwh` no tiene valor. Un hueco nunca se toma como cero.',
  },
  'reading-energy-negative': {
    en: '{channel} is {value}. Energy is never negative: each direction has its own column.',
    es: '`{channel}` es {value}. La energía nunca es negativa: cada sentido lleva su propia columna.',
  },
  'reading-energy-absurd': {
    en: '{channel} is {value}, which over {minutes} minutes is more than 10 GW. Check the unit.',
    es: '`{channel}` es {value}, que en {minutes} minutos son más de 10 GW. Revise la unidad.',
  },
});
