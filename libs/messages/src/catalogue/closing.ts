import { wordings } from '../wording';

/** Why a month cannot be closed, previewed or reconciled, or a finding accepted. */
export const CLOSING = wordings({
  'months-close-in-order': {
    en: 'Months close in order. Close {first} before {month}.',
    es: 'Los meses se cierran en orden. Cierre {first:month} antes que {month:month}.',
  },
  'month-misspelled': {
    en: '{value:quote} is not a month. Write it as 2024-01.',
    es: '{value:quote} no es un mes. Escríbalo como 2024-01.',
  },
  'month-before-contract': {
    en: '{month} is before the first month of {contract}, {firstMonth}.',
    es: 'El mes {month} es anterior al primero de {contract}, {firstMonth}.',
  },
  'month-after-contract': {
    en: '{month} is after the last month of {contract}, {lastMonth}.',
    es: 'El mes {month} es posterior al último de {contract}, {lastMonth}.',
  },
  'close-before-month-end': {
    en: "{month} is not over: today is {today} on the contract's clock. Close it from {firstDay} on.",
    es: 'El mes de {month:month} no ha terminado: en el reloj del contrato hoy es {today:date}. Ciérrelo a partir del {firstDay:date}.',
  },
  'billed-months-changing': {
    en: 'A change of firstMonth, lastMonth or billedThrough is being stored. Try again. If that request got no answer, send it again first.',
    es: 'Se está guardando un cambio de firstMonth, lastMonth o billedThrough. Intente de nuevo. Si esa solicitud quedó sin respuesta, reenvíela primero.',
  },
  'first-month-is-closed': {
    en: 'is on file as "{before}" and cannot become "{after}". Use a new id.',
    es: 'está registrado como "{before}" y no puede cambiar a "{after}". Elija otro id de contrato.',
  },
  'last-month-before-closed': {
    en: 'cannot become {lastMonth}, because {closed} is closed. End the contract in {closed} or later.',
    es: 'no puede cambiar a {lastMonth}, porque {closed} ya está cerrado. Termine el contrato en {closed} o después.',
  },
  'billed-through-covers-invoice': {
    en: 'cannot cover {month}, because Porteo has invoiced that month. Keep it before {month}, and record as payments what was paid elsewhere.',
    es: 'no puede abarcar {month}, porque Porteo ya facturó ese mes. Déjelo antes de {month}, y registre como pagos lo que se pagó por fuera.',
  },
  'open-month-has-no-version': {
    en: '{month} is not closed, so it has no version {version}.',
    es: 'El mes de {month:month} no está cerrado, así que no tiene versión {version}.',
  },
  'unknown-statement-version': {
    en: '{month} has no version {version}. Its versions are 1 to {latest}.',
    es: 'El mes de {month:month} no tiene versión {version}. Sus versiones van de la 1 a la {latest}.',
  },
  'no-preview-yet': {
    en: '{month} has no preview yet: it opens with the bank of the months before, and {earlier} lacks readings from {until}.',
    es: 'Aún no hay vista previa de {month:month}: abre con el banco de los meses anteriores, y a {earlier:month} le faltan lecturas desde {until}.',
  },
  'nothing-to-reconcile': {
    en: "The other party's table has no rows, so there is nothing to reconcile.",
    es: 'La tabla de la otra parte no tiene filas, así que no hay nada que conciliar.',
  },
  'reconciling-provisional': {
    en: 'Our statement of {month} is provisional ({lacking}). Complete its inputs first.',
    es: 'Nuestro estado de cuenta de {month:month} es provisional ({lacking}). Complete primero sus datos.',
  },
  'readings-end-at': { en: 'its readings end at {until}', es: 'sus lecturas terminan en {until}' },
  'their-line-twice': {
    en: 'In {month}, {first:quote} and {second:quote} are the same line, {line}. Give one row with their whole amount.',
    es: 'En {month:month}, {first:quote} y {second:quote} son el mismo concepto, {line}. Deje una sola fila con el importe completo.',
  },
  'a-patch': { en: 'a patch', es: 'un cambio por simular' },
  'unknown-patch-field': {
    en: '{name:quote} is not a field of a patch. {hint}',
    es: '{name:quote} no es un campo de una simulación. {hint}',
  },
  'patch-fields': { en: 'Give amendments, notices or both.', es: 'Indique `amendments`, `notices` o ambos.' },
  'unknown-finding': {
    en: '{finding:quote} is not a finding of {contract}.{hint?}',
    es: '{finding:quote} no es un hallazgo de {contract}.{hint?}',
  },
  'finding-superseded': {
    en: '{finding:quote} cannot be accepted. Other amendments have dealt with it.',
    es: 'El hallazgo {finding:quote} no se puede aceptar: otras modificaciones ya lo atendieron.',
  },
  'finding-informative': {
    en: '{finding:quote} cannot be accepted. It calls for no amendment.',
    es: 'El hallazgo {finding:quote} no se puede aceptar: no requiere ninguna modificación.',
  },
});
