import { wordings } from '../wording';

/** What any part of Porteo may say. */
export const GENERAL = wordings({
  verbatim: { en: '{text}', es: '{text}' },
  'fault-count': { en: '{count} faults', es: '{count} errores' },
  'more-faults': { en: 'and {count} more', es: 'y {count} más' },
  'did-you-mean': { en: 'Did you mean {name:quote}?', es: '¿Quiso decir {name:quote}?' },
  'at-row': { en: 'row {row}', es: 'fila {row}' },
  'at-line': { en: 'line {line}', es: 'línea {line}' },
  'fault-at': { en: '{place:list}: {fault}', es: '{place:list}: {fault}' },
  'several-faults': { en: '{faults:sentences}', es: '{faults:sentences}' },
});
