import { wordings } from '../wording';

/** A case folder on its way into a running service. */
export const FOLDER_IMPORT = wordings({
  'progress-sending-readings': {
    en: 'Sending the readings of {month}: {percent}% of the folder is sent',
    es: 'Enviando las lecturas de {month}: {percent}% de la carpeta enviado',
  },
  'progress-storing-folder': {
    en: 'The service has accepted the folder, and is storing it',
    es: 'El servicio aceptó la carpeta y la está guardando',
  },
  'import-begins-again': {
    en: 'The service no longer holds this import, perhaps because it restarted. Sending the folder again.',
    es: 'El servicio ya no tiene esta importación, quizá porque se reinició. Se envía la carpeta de nuevo.',
  },
  'import-cut-short': {
    en: '{refusal} Part of the folder may be stored already. Import again to finish.',
    es: '{refusal} Puede que parte de la carpeta ya esté guardada. Importe de nuevo para terminar.',
  },
  'import-partly-stored': {
    en: 'This conflict arose while the folder was being stored, so part of it may be stored already. Resolve it, and import again to finish.',
    es: 'Este conflicto surgió mientras se guardaba la carpeta, así que puede que una parte ya esté guardada. Resuélvalo e importe de nuevo para terminar.',
  },
  'import-not-open': {
    en: 'This process holds no such import for this key. An import is dropped after {idleMinutes} idle minutes, after {lifeMinutes} minutes in all, and at a restart. Begin it again, and send all its requests to the same process.',
    es: 'Este proceso no tiene esa importación para esta llave. Una importación se descarta tras {idleMinutes} minutos sin uso, tras {lifeMinutes} minutos en total y al reiniciar. Comience de nuevo y envíe todas sus solicitudes al mismo proceso.',
  },
  'import-already-stored': {
    en: 'This import is stored already. Begin another to change the folder.',
    es: 'Esta importación ya está guardada. Comience otra para cambiar la carpeta.',
  },
  'import-part-differs': {
    en: 'Part {part} of this import was already sent, with other content. Give each part its own number.',
    es: 'La parte {part} de esta importación ya se envió, con otro contenido. Dé a cada parte su propio número.',
  },
  'import-parts-missing': {
    en: 'The import should have {parts} {parts|part|parts}, and it has {accepted}. Send any that are missing or were refused, and commit again.',
    es: 'La importación debería tener {parts} {parts|parte|partes} y tiene {accepted}. Envíe las que falten o se hayan rechazado, y confirme de nuevo.',
  },
  'import-meter-in-two-parts': {
    en: "An earlier part has readings of meter {meter:quote} in {month}. Send all of a meter's month in one part.",
    es: 'Una parte anterior tiene lecturas del medidor {meter:quote} en {month}. Envíe todo el mes de un medidor en una sola parte.',
  },
  'import-too-large': {
    en: "The folder takes more than the {limit:number} MiB that an import may hold, and nothing was stored. Import it with some months' files of readings at a time: readings that leave the folder stay stored.",
    es: 'La carpeta ocupa más de los {limit:number} MiB que admite una importación, y no se guardó nada. Impórtela con los archivos de lecturas de algunos meses a la vez: las lecturas que salen de la carpeta siguen guardadas.',
  },
  'import-part-too-large': {
    en: 'A part takes at most {values:number} values, and {mib} MiB once they are laid out by day. Put fewer meters in it.',
    es: 'Una parte admite hasta {values:number} valores, y {mib} MiB una vez ordenados por día. Ponga menos medidores en ella.',
  },
  'imports-full': {
    en: 'This process holds as many imports as it has room for. Try again shortly.',
    es: 'Este proceso ya tiene todas las importaciones que le caben. Intente de nuevo en un momento.',
  },
  'runs-not-an-array': {
    en: 'Send a JSON array of runs, each with meter, start, minutes, kind, revision and microKwh.',
    es: 'Envíe una lista JSON de series, cada una con `meter`, `start`, `minutes`, `kind`, `revision` y `microKwh`.',
  },
  'run-values-not-whole': {
    en: 'must be a list of one or more whole numbers, none negative. Give each energy in millionths.',
    es: 'debe ser una lista de uno o más números enteros, ninguno negativo. Dé cada energía en millonésimas.',
  },
  'run-channels-differ': {
    en: 'Its lists of values differ in length. Give each one value for each reading.',
    es: 'Sus listas de valores tienen distinta longitud. Dé en cada una un valor por lectura.',
  },
  'findings-route-tip': {
    en: '{finding} GET /v1/contracts/{contract}/findings says what it would change.',
    es: '{finding} `GET /v1/contracts/{contract}/findings` dice qué cambiaría.',
  },
});
