import { wordings } from '../wording';

/** What is wrong with one field of a document, whatever the document. */
export const FIELDS = wordings({
  'field-missing': { en: 'is missing. Give {expected}.', es: 'falta. Indique {expected}.' },
  'field-is-not': { en: '{value:quote} is not {expected}.', es: '{value:quote} no es {expected}.' },
  'choice-missing': {
    en: 'is missing. Give one of {choices:list}.',
    es: 'falta. Indique uno de estos valores: {choices:list}.',
  },
  'not-a-choice': {
    en: '{value:quote} is not one of {choices:list}.{hint?}',
    es: '{value:quote} no es ninguno de estos valores: {choices:list}.{hint?}',
  },
  'unknown-field': {
    en: '{name:quote} is not a field here. {hint}',
    es: '{name:quote} no es un campo válido aquí. {hint}',
  },
  'known-fields': { en: 'The fields are {fields:list}.', es: 'Los campos son {fields:list}.' },
  'field-given-twice': {
    en: '{name:quote} is given twice, in different spellings. Keep one.',
    es: '{name:quote} aparece dos veces, escrito de distinta forma. Deje solo uno.',
  },
  'field-not-valid': { en: '{value:quote} is not valid here.', es: '{value:quote} no es válido aquí.' },
  'wrong-entry-count': {
    en: 'has {count} entries. It takes exactly {limit}.',
    es: 'tiene {count} {count|elemento|elementos}, y debe tener exactamente {limit}.',
  },
  'too-many-entries': {
    en: 'has {count} entries. It takes at most {limit}.',
    es: 'tiene {count} {count|elemento|elementos}, y admite como máximo {limit}.',
  },
  'too-few-entries': {
    en: 'has {count} entries. It takes at least {limit}.',
    es: 'tiene {count} {count|elemento|elementos}, y debe tener al menos {limit}.',
  },
  'not-a-plain-number': {
    en: '{value:quote} is not a number. Write it as 1234.5, with no units or separators.',
    es: '{value:quote} no es un número. Escríbalo como 1234.5, sin unidades ni separadores.',
  },
  'number-not-above': { en: '{value} must be above {limit}.', es: '{value} debe ser mayor que {limit}.' },
  'number-too-small': { en: '{value} must be at least {limit}.', es: '{value} debe ser al menos {limit}.' },
  'number-too-large': {
    en: '{value} must be at most {limit}. Check the unit.',
    es: '{value} debe ser como máximo {limit}. Revise la unidad.',
  },
  'number-not-whole': { en: '{value} must be a whole number.', es: '{value} debe ser un número entero.' },
  'too-many-decimals': {
    en: '{value} must have at most {places} decimals.',
    es: '{value} debe tener como máximo {places} decimales.',
  },
  'typed-date-ambiguous': {
    en: '{value:quote} could be day first or month first. Write it as {dayFirst} or as {monthFirst}.',
    es: 'En {value:quote} puede ir primero el día o el mes. Escríbalo como {dayFirst} o como {monthFirst}.',
  },
  'not-an-iso-time': {
    en: '{value:quote} is not a date and time from {firstYear} to {lastYear}. Write it as 2024-05-07T19:00.',
    es: '{value:quote} no es una fecha y hora entre {firstYear} y {lastYear}. Escríbala como 2024-05-07T19:00.',
  },
  'time-skipped': {
    en: '{value:quote} does not exist in {zone}: daylight saving skips that hour.',
    es: '{value:quote} no existe en {zone}: el horario de verano se salta esa hora.',
  },
  'unknown-time-zone': {
    en: '{zone:quote} is not a time zone. {hint}',
    es: '{zone:quote} no es una zona horaria. {hint}',
  },
  'time-zone-example': {
    en: 'Use a name such as America/Mexico_City.',
    es: 'Escriba un nombre como America/Mexico_City.',
  },
  'not-a-document': {
    en: '{value:quote} is not {expected}, which is a set of named fields.',
    es: '{value:quote} no es {expected}, que se escribe como un conjunto de campos con nombre.',
  },
  'too-many-values': {
    en: 'There may be at most {limit} values in {document}.',
    es: 'Puede haber como máximo {limit:number} valores en {document}.',
  },
  'fields-nested-too-deep': {
    en: 'Fields are nested more than {limit} deep.',
    es: 'Los campos están anidados a más de {limit} niveles.',
  },
  'reserved-name': {
    en: '"__proto__" cannot be used as a name. Choose another.',
    es: '"__proto__" no se puede usar como nombre. Elija otro.',
  },
  'a-mapping': { en: 'a set of named fields', es: 'un conjunto de campos con nombre' },
  'a-list': { en: 'a list', es: 'una lista' },
  'a-boolean': { en: 'true or false', es: '`true` o `false`' },
  'a-string': { en: 'a string', es: 'un texto' },
  'a-number': { en: 'a number', es: 'un número' },
  'a-text': { en: 'a text of 1 to {limit} characters', es: 'un texto de 1 a {limit} caracteres' },
  'a-name': {
    en: 'a name of 1 to {limit} characters, on one line and without outer spaces',
    es: 'un nombre de 1 a {limit} caracteres, en una línea y sin espacios en los extremos',
  },
  'a-contract-id': {
    en: 'an id of up to 64 letters, digits, dots, hyphens and underscores',
    es: 'un identificador de hasta 64 letras, dígitos, puntos, guiones y guiones bajos',
  },
  'a-month': {
    en: 'a month from {firstYear} to {lastYear}, written as 2024-01',
    es: 'un mes entre {firstYear} y {lastYear}, escrito como 2024-01',
  },
  'a-date': {
    en: 'a date from {firstYear} to {lastYear}, written as 2024-01-31',
    es: 'una fecha entre {firstYear} y {lastYear}, escrita como 2024-01-31',
  },
  'a-time': { en: 'a date and time', es: 'una fecha y hora' },
  'a-time-zone': { en: 'a time zone', es: 'una zona horaria' },
});
