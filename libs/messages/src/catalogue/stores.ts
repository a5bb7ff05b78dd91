import { wordings } from '../wording';

/** Why a store or a backup cannot be used. Most are the reason that follows a colon. */
export const STORES = wordings({
  'store-url-unreadable': {
    en: 'the URL, or a file that it names, cannot be read. Write {example}.',
    es: 'no se puede leer la URL, o un archivo que nombra. Escriba {example}.',
  },
  'store-at-unavailable': {
    en: 'The store at {store} is unavailable: {reason}',
    es: 'El almacén en {store} no está disponible: {reason}',
  },
  'store-unusable': {
    en: 'Cannot use the store at {store}: {reason}',
    es: 'No se puede usar el almacén en {store}: {reason}',
  },
  'store-lacks-event': {
    en: 'it has gone back, and lacks the event that this process saw at position {position}. Acknowledged readings and issued documents may be lost. Bring back the copy that has them, or follow "A store that goes back" in docs/event-stores.md and restart Porteo.',
    es: 'retrocedió, y le falta el evento que este proceso vio en la posición {position}. Pueden haberse perdido lecturas confirmadas y documentos emitidos. Recupere la copia que los tiene, o siga "A store that goes back" en docs/event-stores.md y reinicie Porteo.',
  },
  'not-a-position': {
    en: '{position:quote} is not a position in this store.',
    es: '{position:quote} no es una posición de este almacén.',
  },
  'store-format-newer': {
    en: 'it is in format {found}, and this Porteo knows formats up to {known}. Upgrade Porteo.',
    es: 'está en el formato {found}, y este Porteo conoce hasta el {known}. Actualice Porteo.',
  },
  'backup-target-not-a-backup': {
    en: 'exists, and is not a backup that this Porteo can read. Name a new file.',
    es: 'ya existe, y no es un respaldo que este Porteo pueda leer. Indique un archivo nuevo.',
  },
  'backup-target-of-another-store': {
    en: 'exists, and holds events that this store does not. Name a new file.',
    es: 'ya existe, y tiene eventos que este almacén no tiene. Indique un archivo nuevo.',
  },
  'backup-unwritable': {
    en: 'cannot be written ({cause}). Choose another place.',
    es: 'no se puede escribir ({cause}). Elija otro lugar.',
  },
  'backup-missing': {
    en: 'does not exist. Name a file that porteo backup wrote.',
    es: 'no existe. Indique un archivo escrito por `porteo backup`.',
  },
  'backup-unreadable': { en: 'cannot be read ({cause}).', es: 'no se puede leer ({cause}).' },
  'backup-refused': { en: '{file}: {reason}', es: '{file}: {reason}' },
  'not-a-backup': {
    en: 'is not a Porteo backup. Name a file that porteo backup wrote.',
    es: 'no es un respaldo de Porteo. Indique un archivo escrito por `porteo backup`.',
  },
  'backup-damaged': {
    en: 'is damaged or cut short ({how}). Use another copy of the backup.',
    es: 'está dañado o incompleto ({how}). Tome otra copia del respaldo.',
  },
  'backup-goes-on': { en: 'it goes on after its end', es: 'sigue después de su fin' },
  'backup-miscounted': {
    en: 'it counts other than its {events} events',
    es: 'su cuenta no coincide con sus {events} eventos',
  },
  'backup-checksum-differs': { en: 'its checksum does not match', es: 'su suma de verificación no coincide' },
  'backup-stops': { en: 'it stops after {events} events', es: 'se corta después de {events} eventos' },
  'backup-line-too-long': { en: 'a line is over {limit} bytes', es: 'una línea supera los {limit} bytes' },
  'backup-line-unreadable': { en: 'line {line} cannot be read', es: 'no se puede leer la línea {line}' },
  'backup-format-newer': {
    en: 'is in format {found}, and this Porteo knows formats up to {known}. Upgrade Porteo.',
    es: 'está en el formato {found}, y este Porteo conoce hasta el {known}. Actualice Porteo.',
  },
  'backup-header-unreadable': { en: 'its header cannot be read', es: 'no se puede leer su encabezado' },
  'backup-event-not-valid': {
    en: 'event {number} is not one that a store takes',
    es: 'el evento {number} no es válido para un almacén',
  },
  'backup-event-out-of-order': {
    en: "event {number} is out of its stream's order",
    es: 'el evento {number} está fuera del orden de su flujo',
  },
  'restore-unfinished': {
    en: 'its restore from the backup of {takenAt} has not finished. Run porteo restore with that file again.',
    es: 'no ha terminado su restauración del respaldo del {takenAt}. Ejecute de nuevo `porteo restore` con ese archivo.',
  },
  'backup-changed': {
    en: 'changed during the restore. Restore into a new store.',
    es: 'cambió durante la restauración. Restaure en un almacén nuevo.',
  },
  'restore-target-not-empty': {
    en: 'it holds events already. Restore into a new folder or database, before the service first starts on it.',
    es: 'ya tiene eventos. Restaure en una carpeta o base de datos nueva, antes de que el servicio arranque en ella.',
  },
  'store-closed': { en: 'it has been closed', es: 'ya se cerró' },
  'store-append-limit': {
    en: 'it refuses an append for its size. Set its MaxAppendSize to 1048576 or more.',
    es: 'rechaza una escritura por su tamaño. Ponga su MaxAppendSize en 1048576 o más.',
  },
  'store-lost-stream': { en: 'it has lost its stream {stream}', es: 'perdió su flujo {stream}' },
  'store-stream-foreign': {
    en: "its stream {stream} is not Porteo's.",
    es: 'su flujo {stream} no es de Porteo.',
  },
  'store-location-empty': { en: 'the location is empty.', es: 'la ubicación está vacía.' },
  'store-url-unescaped': {
    en: 'in a password or an option, write / ? # @ as %2F %3F %23 %40.',
    es: 'en una contraseña o una opción, escriba / ? # @ como %2F %3F %23 %40.',
  },
  'store-kind-unknown': {
    en: 'give postgres://…, esdb://… or the path of a SQLite file.',
    es: 'indique postgres://…, esdb://… o la ruta de un archivo SQLite.',
  },
  'store-has-no-locks': {
    en: 'EventStoreDB has no locks. Lock the database of the projections.',
    es: 'EventStoreDB no tiene bloqueos. Bloquee la base de datos de las proyecciones.',
  },
  'store-sessions-shared': {
    en: "a pooler shares its sessions between clients, which breaks Porteo's locks. Set pool_mode = session, or connect to PostgreSQL directly.",
    es: 'un agrupador de conexiones comparte sus sesiones entre clientes, lo que rompe los bloqueos de Porteo. Ponga pool_mode = session, o conéctese directamente a PostgreSQL.',
  },
  'store-role-lacks-rights': {
    en: "{cause}. Porteo's role needs CONNECT and CREATE on the database, and the use of the tables that Porteo made there.",
    es: '{cause}. El rol de Porteo necesita CONNECT y CREATE en la base de datos, y el uso de las tablas que Porteo creó ahí.',
  },
  'store-not-utf8': {
    en: "the database is encoded in {encoding}. Create one with ENCODING 'UTF8'.",
    es: "la base de datos está codificada en {encoding}. Cree una con `ENCODING 'UTF8'`.",
  },
  'store-schema-foreign': {
    en: 'its schema porteo_store is not a Porteo event store. Name another database.',
    es: 'su esquema porteo_store no es un almacén de eventos de Porteo. Indique otra base de datos.',
  },
  'store-sslmode-unknown': {
    en: 'sslmode must be disable, allow, prefer, require, verify-ca or verify-full.',
    es: '`sslmode` debe ser `disable`, `allow`, `prefer`, `require`, `verify-ca` o `verify-full`.',
  },
  'store-file-replaced': {
    en: 'the file was moved, removed or replaced while this process had it open. Check that the right file is there, and restart Porteo.',
    es: 'el archivo se movió, borró o sustituyó mientras este proceso lo tenía abierto. Revise que esté el archivo correcto y reinicie Porteo.',
  },
  'store-file-foreign': {
    en: 'the file is not a Porteo event store. Name another file.',
    es: 'el archivo no es un almacén de eventos de Porteo. Indique otro.',
  },
  'store-file-damaged': {
    en: 'the file is damaged. Restore it from a backup.',
    es: 'el archivo está dañado. Restáurelo de un respaldo.',
  },
  'store-file-unwritable': {
    en: '{cause}. Name a file that Porteo may write.',
    es: '{cause}. Indique un archivo en el que Porteo pueda escribir.',
  },
  'store-folder-full': {
    en: 'its folder takes no more ({cause}).',
    es: 'su carpeta no admite más ({cause}).',
  },
  'store-lock-removed': { en: 'the lock file was removed', es: 'se borró el archivo de bloqueo' },
  'database-migrated-by-newer': {
    en: 'a newer Porteo has migrated it. Upgrade Porteo.',
    es: 'un Porteo más reciente lo migró. Actualice Porteo.',
  },
  'database-kind-unknown': {
    en: 'projections are kept in PostgreSQL or SQLite.',
    es: 'las proyecciones se guardan en PostgreSQL o SQLite.',
  },
  'event-of-newer-release': {
    en: 'Stream {stream} holds {type} in version {version}, which a newer Porteo wrote. Upgrade Porteo.',
    es: 'El flujo {stream} tiene {type} en la versión {version}, que escribió un Porteo más reciente. Actualice Porteo.',
  },
  'event-unreadable': {
    en: 'Stream {stream} holds {type} at revision {revision}, which this release cannot read. Upgrade Porteo, or restore the store from a backup. The cause: {cause}',
    es: 'El flujo {stream} tiene {type} en la revisión {revision}, que esta versión no puede leer. Actualice Porteo, o restaure el almacén de un respaldo. La causa: {cause}',
  },
});
