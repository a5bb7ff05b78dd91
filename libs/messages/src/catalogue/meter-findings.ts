import { wordings } from '../wording';

/** What is odd about a meter's month, and the tests that it is due. */
export const METER_FINDINGS = wordings({
  gap: { en: '{what}', es: '{what}' },
  'meter-has-gaps': {
    en: 'Meter {meter} has no reading that counts {when}.',
    es: 'El medidor {meter} no tiene lecturas válidas {when}.',
  },
  'gaps-and-remedy': { en: 'It has {count} such gaps. {remedy}', es: 'Tiene {count} huecos así. {remedy}' },
  'supply-or-settle-with-estimate': {
    en: 'Supply the readings, or settle with --estimate.',
    es: 'Agregue las lecturas, o liquide con --estimate.',
  },
  'supply-since-not-estimable': {
    en: 'Supply the readings: not all can be estimated.',
    es: 'Agregue las lecturas: no todas se pueden estimar.',
  },
  spike: {
    en: 'Meter {meter} jumps to over {times} times the readings on both sides {when}.',
    es: 'El medidor {meter} salta a más de {times} veces las lecturas vecinas {when}.',
  },
  'over-capacity': {
    en: 'Meter {meter} reads above {limitKw} kW, more than {point} should carry, {when}.',
    es: 'El medidor {meter} marca más de {limitKw:number} kW, demasiado para {point}, {when}.',
  },
  'flat-line': {
    en: 'Meter {meter} does not change for {hours} hours or more ({zeroHours} at zero) {when}.',
    es: 'El medidor {meter} no varía durante {hours} horas o más ({zeroHours} si marca cero) {when}.',
  },
  'backup-disagrees': {
    en: 'Meter {meter} is more than {percent} % off its backup meter {when}.',
    es: 'El medidor {meter} difiere más de {percent} % de su medidor de respaldo {when}.',
  },
  'meter-in-doubt': {
    en: 'Meter {meter} is billed as it read, after a fault and with no later test or replacement to clear it, {when}.',
    es: 'El medidor {meter} se factura tal como midió, tras una falla y sin prueba ni cambio posterior que lo avale, {when}.',
  },
  substituted: {
    en: 'Meter {meter} is declared inaccurate (X.2: {rule:inaccuracyRule}), and is substituted {when}.',
    es: 'El medidor {meter} se declaró inexacto (X.2: {rule:inaccuracyRule}), y sus lecturas se sustituyen {when}.',
  },
  'from-to-and-more': {
    en: 'from {from} to {to}, and {more} more {more|time|times}',
    es: 'de {from} a {to}, y {more} {more|vez|veces} más',
  },
  'meter-test': { en: 'Yearly test of meter {meter}', es: 'Prueba anual del medidor {meter}' },
  'meter-test-notice': {
    en: 'Written notice of the test of meter {meter} on {testOn}',
    es: 'Aviso por escrito de la prueba del medidor {meter} del {testOn:date}',
  },
  'meter-requested-test': {
    en: 'Test of meter {meter}, requested on {requestedOn}',
    es: 'Prueba del medidor {meter}, solicitada el {requestedOn:date}',
  },
  'meter-failure-test': {
    en: 'Test of meter {meter} by {time}, after its failure of {failedOn}',
    es: 'Prueba del medidor {meter} antes de las {time}, tras su falla del {failedOn:date}',
  },
  'sent-ahead': {
    en: 'Meter {meter} is billed on readings that were sent ahead of their time, and never replaced, {when}. Send the measured ones.',
    es: 'El medidor {meter} se factura con lecturas que se enviaron antes de tiempo y nunca se sustituyeron, {when}. Envíe las lecturas medidas.',
  },
});
