import { wordings } from '../wording';

/** What only folders of thousands of loads meet. */
export const LARGE_CASES = wordings({
  'readings-exceed-disk': {
    en: 'The readings take over {limit} of temporary disk. Put the files of earlier years away, and give what they left under `opening`.',
    es: 'Las lecturas ocupan más de {limit} de disco temporal. Retire los archivos de años anteriores y declare sus saldos en `opening`.',
  },
  'temporary-file-failed': {
    en: 'Readings of this size wait in a temporary file, which could not be written in {folder} ({cause}). Free some space there, or name another folder in TMPDIR.',
    es: 'Las lecturas de este tamaño esperan en un archivo temporal, que no se pudo escribir en {folder} ({cause}). Libere espacio ahí, o indique otra carpeta en `TMPDIR`.',
  },
  'too-many-entries-in-document': {
    en: 'A list or a mapping may have at most {limit} values in {document}.',
    es: 'Una lista o un mapa puede tener como máximo {limit:number} valores en {document}.',
  },
});
