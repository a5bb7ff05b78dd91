import { wordings } from '../wording';

/** Why a reading or a batch is not taken in. */
export const INGEST = wordings({
  'batch-too-many-readings': {
    en: 'A batch takes at most {limit} readings. Send it in parts.',
    es: 'Un lote admite {limit:number} lecturas como máximo. Envíelo en partes.',
  },
  'batch-too-many-days': {
    en: 'A batch may touch at most {limit} days, counted for each meter and revision. Send it in parts.',
    es: 'Un lote puede abarcar {limit:number} días como máximo, contados por medidor y revisión. Envíelo en partes.',
  },
  'reading-conflicts': {
    en: 'Conflict: meter {meter:quote} already has another value at {time} in revision {revision}. To correct it, send it with a higher revision.',
    es: 'Conflicto: el medidor {meter:quote} ya tiene otro valor en {time}, en la revisión {revision}. Para corregirlo, envíelo con una revisión mayor.',
  },
  'reading-not-over-yet': {
    en: 'The reading of meter {meter:quote} at {time} is not over yet, and gives way to one that was sent after its time. Send it again once it is over.',
    es: 'La lectura del medidor {meter:quote} de {time} aún no termina, y prevalece otra que se envió ya transcurrido su intervalo. Vuelva a enviarla cuando termine.',
  },
  'not-a-reading': {
    en: '{value:quote} is not a reading: give meter, start, minutes and kwh.',
    es: '{value:quote} no es una lectura: indique `meter`, `start`, `minutes` y `kwh`.',
  },
  'reading-field-unknown': {
    en: '{name:quote} is not a field of a reading.{hint?}',
    es: '{name:quote} no es un campo de una lectura.{hint?}',
  },
  'reading-field-missing': {
    en: '{field} is missing. Give {expected}.',
    es: 'Falta `{field}`. Indique {expected}.',
  },
  'reading-field-not-valid': {
    en: '{field} is {value:quote}. Give {expected}.',
    es: '`{field}` es {value:quote}. Indique {expected}.',
  },
  'reading-expects-text': { en: 'a text', es: 'un texto' },
  'reading-expects-whole-number': { en: 'a whole number', es: 'un número entero' },
  'reading-expects-number': { en: 'a number, such as 12.5', es: 'un número, como 12.5' },
  'reading-end-off-boundary': {
    en: 'end is not on a 5-minute boundary, such as 19:00 or 19:05.',
    es: '`end` no cae en un múltiplo de 5 minutos, como 19:00 o 19:05.',
  },
  'reading-times-disagree': {
    en: 'minutes is {minutes:quote}, and from start to end there are {between}. Make them agree, or give only two of them.',
    es: '`minutes` es {minutes:quote}, y de `start` a `end` hay {between}. Hágalos coincidir, o indique solo dos de los tres.',
  },
  'meter-on-several-clocks': {
    en: 'Meter {meter:quote} is on more than one clock in the contracts that name it. Give its contract, or the time zone.',
    es: 'El medidor {meter:quote} tiene más de una zona horaria en los contratos que lo nombran. Indique su contrato o la zona horaria.',
  },
  'reading-contract-unknown': {
    en: 'There is no contract {id:quote}.',
    es: 'No existe el contrato {id:quote}.',
  },
  'reading-contract-unknown-to-key': {
    en: 'There is no contract {id:quote} that this key may write to.',
    es: 'No existe un contrato {id:quote} en el que esta llave pueda escribir.',
  },
  'meter-name-ambiguous': {
    en: 'Meter {meter:quote} could be {first:quote} or {second:quote}. Write it as its contract does.',
    es: 'El medidor {meter:quote} puede ser {first:quote} o {second:quote}. Escríbalo como aparece en su contrato.',
  },
  'meter-in-several-contracts': {
    en: 'More than one contract names meter {meter:quote}. Give its contract.',
    es: 'Más de un contrato nombra el medidor {meter:quote}. Indique su contrato.',
  },
  'meter-in-no-contract-then': {
    en: 'No contract has meter {meter:quote} at {time}. Give its contract.',
    es: 'Ningún contrato tiene el medidor {meter:quote} en {time}. Indique su contrato.',
  },
  'meter-in-no-contract': {
    en: 'No contract names meter {meter:quote}. Give its contract.',
    es: 'Ningún contrato nombra el medidor {meter:quote}. Indique su contrato.',
  },
  'meter-in-no-contract-of-key': {
    en: 'No contract that this key may write to names meter {meter:quote}. Give its contract.',
    es: 'Ningún contrato en el que esta llave pueda escribir nombra el medidor {meter:quote}. Indique su contrato.',
  },
  'void-too-many-months': {
    en: 'One request voids readings of at most {limit} months. Send it in parts.',
    es: 'Una solicitud anula lecturas de {limit} meses como máximo. Envíela en partes.',
  },
  'void-splits-a-reading': {
    en: 'Meter {meter:quote} has one reading from {from} to {to}, and only a part of it is in this time. Void all of it or none.',
    es: 'El medidor {meter:quote} tiene una sola lectura de {from} a {to}, y solo una parte cae en este lapso. Anúlela completa o déjela fuera.',
  },
});
