import { wordings } from '../wording';

/** Keys that are limited to socios or that expire, and what a socio is told in place of others' business. */
export const SOCIO_ACCESS = wordings({
  'key-socio-count': {
    en: 'Name from 1 to {limit} socios, or leave this out.',
    es: 'Indique de 1 a {limit} socios, u omita este campo.',
  },
  'key-socio-not-an-id': {
    en: "{id:quote} is not a socio's id.",
    es: '{id:quote} no es el identificador de un socio.',
  },
  'key-socio-unknown': {
    en: "None of the key's contracts has a socio {socio:quote}.{hint?}",
    es: 'Ninguno de los contratos de la llave tiene un socio {socio:quote}.{hint?}',
  },
  'key-socio-in-several': {
    en: 'The contracts {contracts:and} each have a socio {socio:quote}. Name those that this key is for.',
    es: 'Los contratos {contracts:and} tienen cada uno un socio {socio:quote}. Indique para cuáles es esta llave.',
  },
  'socio-key-only-reads': {
    en: "A socio's key only reads. Give it the role read, not {role}.",
    es: 'La llave de un socio solo consulta. Dele el rol `read`, no `{role}`.',
  },
  'key-expiry-not-valid': {
    en: '{value:quote} is neither a date such as 2030-12-31 nor a time with its offset, such as 2030-12-31T18:00-06:00.',
    es: '{value:quote} no es una fecha como 2030-12-31 ni una hora con su desfase, como 2030-12-31T18:00-06:00.',
  },
  'key-expiry-past': {
    en: '{value:quote} has passed already. Give a later time.',
    es: '{value:quote} ya pasó. Indique un momento posterior.',
  },
  'key-would-outlive-maker': {
    en: 'Your own key expires at {latest}, and cannot make one that lasts longer.',
    es: 'Su propia llave vence el {latest} y no puede crear otra que dure más.',
  },
  'key-expired': {
    en: 'This key expired at {expiresAt}. Ask for a new one.',
    es: 'Esta llave venció el {expiresAt}. Solicite una nueva.',
  },
  'route-not-for-socios': {
    en: "This route is not open to a socio's key.",
    es: 'Esta ruta no está abierta a la llave de un socio.',
  },
  'key-not-for-socio': {
    en: 'This key is not for socio {socio:quote}.',
    es: 'Esta llave no es para el socio {socio:quote}.',
  },
  'meter-not-of-socio': {
    en: "Meter {meter:quote} measured none of this socio's loads in {month}.{hint?}",
    es: 'El medidor {meter:quote} no midió ninguna carga de este socio en {month:month}.{hint?}',
  },
  'withheld-from-socio': {
    en: 'This is not available now. The permisionario can see why.',
    es: 'Esto no está disponible por ahora. El permisionario puede ver el motivo.',
  },
  'terms-or-figures-changed': {
    en: 'The terms or the figures that this month rests on changed',
    es: 'Cambiaron los términos o las cifras en que se basa este mes',
  },
  'help-key-socios': {
    en: 'make it the key of these socios: it only reads, and only what is theirs',
    es: 'la hace llave de estos socios: solo consulta, y solo lo que es de ellos',
  },
  'help-key-expiry': {
    en: 'its last day, or a time with its offset at which it expires',
    es: 'su último día, o la hora con desfase en que vence',
  },
  'help-own': {
    en: "leave out the loads' own bills from CFE, except the local load's",
    es: 'omite los recibos de CFE de las cargas, salvo los de la carga local',
  },
  'a-list-of-socios': { en: "a list of socios' ids", es: 'una lista de identificadores de socios' },
  'event-types-not-for-socios': {
    en: "A socio's key gets only {types:and}.",
    es: 'La llave de un socio solo recibe {types:and}.',
  },
});
