import { wordings } from '../wording';

/** What a replay of the events finds wrong with a closed month. */
export const VERIFICATION = wordings({
  'number-out-of-series': {
    en: '{number} stands where its series has {expected}.',
    es: '{number} ocupa el lugar que en su serie corresponde a {expected}.',
  },
  'document-without-settlement': {
    en: '{number} was issued without a settlement of its month.',
    es: '{number} se emitió sin una liquidación de su mes.',
  },
  'document-field-differs': {
    en: '{number} has the {field} {recorded}, and its events give {replayed}.',
    es: 'En {number}, `{field}` vale {recorded}, y sus eventos dan {replayed}.',
  },
  'document-does-not-add-up': { en: '{number} does not add up.', es: 'Los importes de {number} no cuadran.' },
  'cause-not-among-changes': {
    en: 'The cause of {number} is not among the changes that restated its month.',
    es: 'La causa de {number} no está entre los cambios por los que se reliquidó su mes.',
  },
  'statement-digest-differs': {
    en: 'The stored statement does not have its recorded digest.',
    es: 'El estado de cuenta guardado no coincide con su huella registrada.',
  },
  'documents-off-statement': {
    en: "The documents of {payer} are off the statement's lines or IVA, by {total} in all.",
    es: 'Los documentos de {payer} difieren de los conceptos o del IVA del estado de cuenta, por {total:number} en total.',
  },
  'agreed-amounts-differ': {
    en: 'Its agreed amounts are not those of the disputes that were upheld.',
    es: 'Sus importes acordados no son los de las inconformidades que procedieron.',
  },
  'unknown-rules-version': {
    en: 'It names version {version} of the rules, and this release knows {first} to {last}.',
    es: 'Indica la versión {version} de las reglas, y este Porteo conoce de la {first} a la {last}.',
  },
  'opening-balances-differ': {
    en: 'It did not open with the balances that the month before closed with.',
    es: 'No abrió con los saldos con los que cerró el mes anterior.',
  },
  'replayed-line-differs': {
    en: '{line} was recorded as {recorded}, and its events give {replayed}.',
    es: '{line} se registró por {recorded:number}, y sus eventos dan {replayed:number}.',
  },
  'replayed-energies-differ': {
    en: 'Its events give other energies or demands.',
    es: 'Sus eventos dan otras energías o demandas.',
  },
  'closing-balances-differ': {
    en: 'Its events give other closing balances.',
    es: 'Sus eventos dan otros saldos al cierre.',
  },
  'not-replayable': {
    en: 'It cannot be replayed from its events: {faults:sentences}',
    es: 'No se puede recalcular a partir de sus eventos: {faults:sentences}',
  },
  'replay-fault-at': { en: '{place:list}: {fault}', es: '{place:list}: {fault}' },
});
