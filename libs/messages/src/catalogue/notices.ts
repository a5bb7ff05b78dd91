import { wordings } from '../wording';

/** Notices that cannot be acted on. */
export const NOTICES = wordings({
  'a-notice': { en: 'a notice', es: 'un aviso' },
  'notice-of-time': { en: '{kind} notice of {when}', es: 'aviso de {kind:noticeKind} de {when}' },
  'notice-of-span': {
    en: '{kind} notice of {from} to {to}',
    es: 'aviso de {kind:noticeKind} de {from} a {to}',
  },
  'notice-ends-before-it-begins': {
    en: '{to} is not after from, {from}.',
    es: '{to} no es posterior a `from`, {from}.',
  },
  'notices-overlap': {
    en: 'overlaps the {other}. Shorten or withdraw one.',
    es: 'se traslapa con el {other}. Acorte o retire uno de los dos.',
  },
  'unknown-load': {
    en: '{id:quote} is not a load of this contract.{hint?}',
    es: '{id:quote} no es una carga de este contrato.{hint?}',
  },
  'replaced-meter-not-in-service': {
    en: '{meter:quote} is not in service under this contract.{hint?}',
    es: '{meter:quote} no está en servicio en este contrato.{hint?}',
  },
  'replacement-measures-another-point': {
    en: '{meter:quote} already measures {point}. Name the new meter.',
    es: '{meter:quote} ya mide a {point}. Indique el medidor nuevo.',
  },
  'notice-of-unknown-meter': {
    en: '{meter:quote} is not a meter of this contract.{hint?}',
    es: '{meter:quote} no es un medidor de este contrato.{hint?}',
  },
  'too-many-declarations': {
    en: 'A contract takes at most {limit} meter-inaccurate notices.',
    es: 'Un contrato admite como máximo {limit:number} avisos de medidor inexacto.',
  },
  'fault-before-recorded-test': {
    en: 'A fault cannot be detected before the last test: the {test} found meter {meter:quote} accurate. If it had been mended by then, give lastTest or the agreed period.',
    es: 'Una falla no puede detectarse antes de la última prueba: según el {test}, el medidor {meter:quote} era exacto. Si para entonces ya se había reparado, indique lastTest o el periodo acordado.',
  },
  'fault-before-last-test': {
    en: 'A fault cannot be detected before the last test, of {lastTest}. Correct at or lastTest.',
    es: 'Una falla no puede detectarse antes de la última prueba, de {lastTest}. Corrija `at` o `lastTest`.',
  },
  'no-substitute-for-meter': {
    en: 'Nothing can stand in for meter {meter:quote}: {why}. Give agreedReadings, a name to send the agreed readings under, or an agreed correctionFactor.',
    es: 'Nada puede sustituir al medidor {meter:quote}: {why}. Indique en agreedReadings el nombre con el que enviará las lecturas acordadas, o un correctionFactor acordado.',
  },
  'backup-not-to-be-used': { en: 'useBackup is false', es: 'useBackup es `false`' },
  'point-has-no-backup': { en: '{point} has no backupMeter', es: '{point} no tiene backupMeter' },
  'agreed-readings-name-taken': {
    en: '{name:quote} is taken. Give these readings a name of their own, such as {example:quote}.',
    es: '{name:quote} ya está en uso. Dé a estas lecturas un nombre propio, como {example:quote}.',
  },
  'inaccuracies-overlap': {
    en: 'Its period overlaps that of the {other}. Withdraw one, or give the agreed period.',
    es: 'Su periodo se traslapa con el del {other}. Retire uno, o indique el periodo acordado.',
  },
  'inaccuracy-is-empty': {
    en: 'Its period would run from {from} to {to}, which is no time at all. Give the agreed period: {from, to}.',
    es: 'Su periodo iría de {from} a {to}, y quedaría vacío. Indique el periodo acordado en `period: {from, to}`.',
  },
  'inaccuracy-lacks-last-test': {
    en: 'Its period runs from the last test of meter {meter:quote}, and no earlier one is on file. Give a meter-test notice, or lastTest, or the agreed period.from.',
    es: 'Su periodo se cuenta desde la última prueba del medidor {meter:quote}, y no hay ninguna anterior registrada. Dé un aviso meter-test, o indique lastTest, o el inicio acordado en period.from.',
  },
});
