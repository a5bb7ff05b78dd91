import { wordings } from '../wording';

/** What is wrong with a command line. */
export const COMMAND_USAGE = wordings({
  'usage-argument-missing': {
    en: "error: missing required argument '{name}'",
    es: 'error: falta el argumento <{name}>',
  },
  'usage-value-missing': {
    en: "error: option '{option}' argument missing",
    es: "error: falta el valor de la opción '{option}'",
  },
  'usage-option-missing': {
    en: "error: required option '{option}' not specified",
    es: "error: falta la opción obligatoria '{option}'",
  },
  'usage-options-conflict': {
    en: "error: option '{option}' cannot be used with option '{other}'",
    es: "error: la opción '{option}' no puede usarse con la opción '{other}'",
  },
  'usage-unknown-option': { en: "error: unknown option '{name}'", es: "error: no existe la opción '{name}'" },
  'usage-unknown-command': {
    en: "error: unknown command '{name}'",
    es: "error: no existe el comando '{name}'",
  },
  'usage-hint': { en: '(Did you mean {name}?)', es: '(¿Quiso decir `{name}`?)' },
  'usage-too-many-arguments': {
    en: "error: too many arguments for '{command}'. Expected {expected} {expected|argument|arguments} but got {count}.",
    es: "error: sobran argumentos para '{command}'. Lleva {expected} y recibió {count}.",
  },
  'usage-value-invalid': {
    en: "error: option '{option}' argument '{value}' is invalid. {remedy}",
    es: "error: el valor '{value}' no es válido para la opción '{option}'. {remedy}",
  },
  'not-a-language': {
    en: '{value:quote} is not a language that Porteo speaks. Give en or es.',
    es: '{value:quote} no es un idioma de Porteo. Indique `en` o `es`.',
  },
  'usage-language': { en: 'Write en or es.', es: 'Escriba `en` o `es`.' },
  'usage-date': { en: 'Write a date as 2024-01-31.', es: 'Escriba la fecha como 2024-01-31.' },
  'usage-whole-number': {
    en: 'Write a whole number from {least} to {most}.',
    es: 'Escriba un número entero de {least} a {most}.',
  },
  'usage-duration': {
    en: 'Write a time such as 90s, 10m or 2h.',
    es: 'Escriba un tiempo como 90s, 10m o 2h.',
  },
  'usage-choices': {
    en: 'Allowed choices are {choices:list}.',
    es: 'Los valores permitidos son {choices:list}.',
  },
  'usage-port': { en: 'Write a number from 0 to 65535.', es: 'Escriba un número de 0 a 65535.' },
  'usage-roles': { en: 'The roles are {roles:list}.', es: 'Los roles son {roles:list}.' },
  'usage-url': {
    en: "Write the service's address as http://127.0.0.1:8080.",
    es: 'Escriba la dirección del servicio como http://127.0.0.1:8080.',
  },
  'usage-month': { en: 'Write a month as 2024-01.', es: 'Escriba el mes como 2024-01.' },
  'usage-formats': { en: 'Choose from {formats}.', es: 'Elija entre {formats}.' },
  'usage-formats-need-out': {
    en: 'error: --formats needs --out DIR.',
    es: 'error: --formats requiere --out CARPETA.',
  },
});
