import { wordings } from '../wording';

/** What is said of the contracts on file, and of their views. */
export const CONTRACTS_ON_FILE = wordings({
  'contract-not-registered': {
    en: 'There is no contract {id:quote}. Register its terms first.',
    es: 'No existe el contrato {id:quote}. Registre primero sus términos.',
  },
  'contract-stopped': {
    en: 'Contract {id} is stopped, because this release cannot read its terms or one of its amendments or notices. Upgrade Porteo to the release that stored it. The cause: {cause}',
    es: 'El contrato {id} está detenido, porque esta versión no puede leer sus términos o alguna de sus modificaciones o avisos. Actualice Porteo a la versión que lo guardó. La causa: {cause}',
  },
  'field-cannot-be-corrected': {
    en: 'is on file as {stored:quote} and cannot become {value:quote}. Use a new id.',
    es: 'está registrado como {stored:quote} y no puede cambiar a {value:quote}. Registre el contrato con otro id.',
  },
  'id-on-file-with-other-content': {
    en: '{id:quote} is on file with other content. Withdraw it first, or use another id.',
    es: '{id:quote} ya está registrado con otro contenido. Retírelo primero, o elija otro id.',
  },
  'amendment-not-on-file': {
    en: '{id:quote} is not among the amendments of {contract}.{hint?}',
    es: '{id:quote} no está entre las modificaciones de {contract}.{hint?}',
  },
  'notice-not-on-file': {
    en: '{id:quote} is not among the notices of {contract}.{hint?}',
    es: '{id:quote} no está entre los avisos de {contract}.{hint?}',
  },
  'meter-belongs-to-other-contract': {
    en: 'Meter {meter:quote} belongs to a contract that this key is not for, in a time that this change would give it to {contract}. Name another meter, or have a key for both contracts make the change.',
    es: 'El medidor {meter:quote} pertenece a un contrato ajeno a esta llave, en un lapso en el que este cambio se lo daría a {contract}. Indique otro medidor, o haga el cambio con una llave válida para ambos contratos.',
  },
  'projection-failed': {
    en: "Porteo failed to compute this contract's views ({cause}). Its log has the details.",
    es: 'Porteo no pudo calcular las vistas de este contrato ({cause}). Los detalles están en su bitácora.',
  },
  'rebuild-taken-over': {
    en: 'Another rebuild has taken over from this one.',
    es: 'Otra reconstrucción tomó el lugar de esta.',
  },
});
