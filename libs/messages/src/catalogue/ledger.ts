import { wordings } from '../wording';

/** What the ledger says of keys, prices, the feed's cursor and the data folder. */
export const LEDGER = wordings({
  'too-many-api-keys': {
    en: 'There are {limit} keys already. Revoke some first.',
    es: 'Ya hay {limit:number} llaves. Revoque algunas primero.',
  },
  'unknown-api-key': { en: 'There is no key {id:quote}.', es: 'No existe la llave {id:quote}.' },
  'key-name-not-valid': {
    en: '{name:quote} will not do. Give one line of up to {limit} characters.',
    es: '{name:quote} no sirve como nombre. Escriba una sola línea de hasta {limit} caracteres.',
  },
  'key-contract-count': {
    en: 'Name from 1 to {limit}, or leave it out for all.',
    es: 'Indique de 1 a {limit:number}, u omita el campo para que valga para todos.',
  },
  'key-contract-not-an-id': {
    en: "{id:quote} is not a contract's id.",
    es: '{id:quote} no es el id de un contrato.',
  },
  'region-name-too-long': {
    en: "{region:quote} is too long for a region's name.",
    es: '{region:quote} es demasiado largo para el nombre de una región.',
  },
  'tariff-cells-kept': {
    en: 'An empty cell erases nothing, so {month}, tariff {tariff}, region {region} keeps {cells:list} from an earlier import.',
    es: 'Una celda vacía no borra nada, así que {month:month}, tarifa {tariff}, región {region}, conserva {cells:list} de una importación anterior.',
  },
  'index-cells-kept': {
    en: 'An empty cell erases nothing, so {month} keeps {cells:list} from an earlier import.',
    es: 'Una celda vacía no borra nada, así que {month:month} conserva {cells:list} de una importación anterior.',
  },
  'ctcp-hours-kept': {
    en: 'An empty cell erases nothing, so {month}, region {region} keeps the CTCP of {time}{more?} from an earlier import.',
    es: 'Una celda vacía no borra nada, así que {month:month}, región {region}, conserva el CTCP de {time}{more?} de una importación anterior.',
  },
  'more-hours-kept': { en: 'and {count} more', es: 'y de {count} {count|hora|horas} más' },
  'cursor-not-in-store': {
    en: 'This cursor follows an event that the store does not hold: it is another store, or was restored from an earlier backup. Read from the beginning, and skip the ids that you have.',
    es: 'Este cursor sigue a un evento que el almacén no tiene: es otro almacén, o se restauró de un respaldo anterior. Lea desde el principio, y omita los id que ya tenga.',
  },
  'data-folder-unusable': {
    en: 'cannot be a data folder ({errno}). Choose another.',
    es: 'no puede ser una carpeta de datos ({errno}). Elija otra.',
  },
  'event-pieces-damaged': {
    en: 'Event {revision} of stream {stream} is stored in pieces, and they are missing or changed. Restore a backup.',
    es: 'El evento {revision} del flujo {stream} está guardado en partes, y faltan o fueron alteradas. Restaure un respaldo.',
  },
});
