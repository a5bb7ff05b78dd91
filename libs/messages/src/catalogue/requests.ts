import { wordings } from '../wording';

/** Why the service refuses a request. */
export const REQUESTS = wordings({
  'not-known-here': {
    en: '{name:quote} is not known here. See /docs.',
    es: '{name:quote} no se conoce aquí. Vea /docs.',
  },
  'headers-too-large': {
    en: 'The address and the headers are over the limit of 16 KiB.',
    es: 'La dirección y los encabezados superan el límite de 16 KiB.',
  },
  'request-too-slow': {
    en: 'The request took too long to arrive. Send it in parts.',
    es: 'La solicitud tardó demasiado en llegar. Envíela en partes.',
  },
  'not-http': { en: 'This is not an HTTP/1.1 request.', es: 'Esto no es una solicitud HTTP/1.1.' },
  'store-unavailable': {
    en: 'The store is unavailable. Send the same request again shortly.',
    es: 'El almacén no está disponible. Envíe la misma solicitud en un momento.',
  },
  'store-went-back': {
    en: 'The store has gone back, and lacks events that were acknowledged. It needs an operator.',
    es: 'El almacén retrocedió, y le faltan eventos ya confirmados. Necesita un operador.',
  },
  'store-needs-operator': {
    en: "The store needs an operator. The cause is in Porteo's log.",
    es: 'El almacén necesita un operador. La causa está en la bitácora de Porteo.',
  },
  'internal-error': {
    en: 'Porteo failed to answer. The cause is in its log.',
    es: 'Porteo no pudo responder. La causa está en su bitácora.',
  },
  'no-such-route': {
    en: 'There is no route {method} {url:quote}. See /docs.',
    es: 'No existe la ruta {method} {url:quote}. Vea /docs.',
  },
  'address-too-long': {
    en: 'A part of the address is too long. Check the ids in it.',
    es: 'Una parte de la dirección es demasiado larga. Revise sus identificadores.',
  },
  'not-a-media-type': {
    en: '{value:quote} is not a media type. Correct Content-Type, or leave it out.',
    es: '{value:quote} no es un tipo de contenido. Corrija Content-Type u omítalo.',
  },
  'address-not-valid': {
    en: '{url:quote} is not a valid address. Write a % in it as %25.',
    es: '{url:quote} no es una dirección válida. Escriba cada % como %25.',
  },
  'request-not-taken': {
    en: 'The request is not taken: {cause:quote}.',
    es: 'No se admite la solicitud: {cause:quote}.',
  },
  'a-month-such-as': { en: 'a month, such as 2024-01', es: 'un mes, como 2024-01' },
  'a-date-such-as': { en: 'a date, such as 2024-01-31', es: 'una fecha, como 2024-01-31' },
  'a-text-up-to': { en: 'a text of up to {limit} characters', es: 'un texto de hasta {limit} caracteres' },
  'one-of-choices': { en: 'one of {choices:list}', es: 'uno de estos valores: {choices:list}' },
  'a-whole-number-between': {
    en: 'a whole number from {least} to {most}',
    es: 'un número entero de {least} a {most}',
  },
  'body-not-taken': {
    en: 'This takes no body. Any option that it has, such as ?dryRun=true, goes in the address.',
    es: 'Esto no lleva cuerpo. Sus opciones, como `?dryRun=true`, van en la dirección.',
  },
  'body-cut-off': {
    en: 'The body was cut off. Send it again.',
    es: 'El cuerpo llegó incompleto. Envíelo de nuevo.',
  },
  'body-stalled': {
    en: 'Nothing of the body came for {seconds} s. Send it again.',
    es: 'No llegó nada del cuerpo durante {seconds} s. Envíelo de nuevo.',
  },
  'content-encoding-not-taken': {
    en: '{encoding:quote} is not taken. Use gzip, or none.',
    es: 'no se admite {encoding:quote}. Comprima con gzip, o no comprima.',
  },
  'body-damaged': {
    en: 'The compressed body is damaged or cut off. Send it again.',
    es: 'El cuerpo comprimido está dañado o incompleto. Envíelo de nuevo.',
  },
  'unpacked-body-too-large': {
    en: 'Unpacked, the body is over the limit of {limitMib} MiB. Send it in parts.',
    es: 'Descomprimido, el cuerpo supera el límite de {limitMib} MiB. Envíelo en partes.',
  },
  'body-too-large': {
    en: "The body is over this route's limit of {limitMib} MiB. Send it in parts.",
    es: 'El cuerpo supera el límite de {limitMib} MiB de esta ruta. Envíelo en partes.',
  },
  'no-room-for-upload': {
    en: 'This process holds as many uploads as it has room for. Send it again shortly.',
    es: 'Este proceso ya no tiene espacio para más envíos. Envíelo de nuevo en un momento.',
  },
  'body-empty': {
    en: 'The body is empty. Send a file, or JSON.',
    es: 'El cuerpo está vacío. Envíe un archivo o JSON.',
  },
  'form-not-one-file': {
    en: 'A form must hold one file and nothing else. Options go in the query.',
    es: 'Un formulario debe llevar un archivo y nada más. Las opciones van en la dirección.',
  },
  'not-one-name': { en: '{value:quote} is not one name.', es: '{value:quote} no es un solo nombre.' },
  'answers-unread': {
    en: 'This connection has {count} answers to read first.',
    es: 'Esta conexión tiene {count} respuestas por leer primero.',
  },
  'too-many-connections': {
    en: 'This process serves {limit} connections already. Try again shortly.',
    es: 'Este proceso ya atiende {limit} conexiones. Intente de nuevo en un momento.',
  },
  'key-has-too-much-work': {
    en: '{limit} requests of this key are waiting already. Wait for their answers before you send more.',
    es: 'Ya hay {limit} solicitudes de esta llave en espera. Espere sus respuestas antes de enviar más.',
  },
  'too-much-work': {
    en: '{limit} requests are waiting in this process already. Try again shortly.',
    es: 'Ya hay {limit} solicitudes en espera en este proceso. Intente de nuevo en un momento.',
  },
  'client-gone': {
    en: 'The client hung up, so the work was stopped.',
    es: 'El cliente cerró la conexión, así que el trabajo se detuvo.',
  },
  'thread-out-of-memory': {
    en: 'This request needs more memory than a thread may take. Ask for less, or have an operator raise `--max-old-space-size`.',
    es: 'Esta solicitud necesita más memoria de la que puede usar un hilo. Pida menos, o solicite a un operador que aumente `--max-old-space-size`.',
  },
  'key-missing': {
    en: 'Send a key in the header "Authorization: Bearer …".',
    es: 'Envíe una llave en el encabezado "Authorization: Bearer …".',
  },
  'key-not-valid': {
    en: 'This key is unknown, or has been revoked.',
    es: 'Esta llave es desconocida o fue revocada.',
  },
  'rate-limited': {
    en: 'A key may make {limit} requests a second. Slow down.',
    es: 'Una llave puede hacer {limit} solicitudes por segundo. Baje el ritmo.',
  },
  'role-not-served': {
    en: 'This process runs only {roles:list}. Ask one that runs {wanted:or}.',
    es: 'Este proceso solo tiene los roles {roles:list}. Diríjase a uno que tenga {wanted:or}.',
  },
  'key-lacks-role': {
    en: "This takes a key with the role {needed}, and this key's is {role}.",
    es: 'Esto requiere una llave con el rol `{needed}`, y el de esta es `{role}`.',
  },
  'key-not-for-contract': {
    en: 'This key is not for contract {contract:quote}.',
    es: 'Esta llave no es para el contrato {contract:quote}.',
  },
  'key-not-for-all-contracts': {
    en: 'This concerns every contract, and this key is limited to some of them.',
    es: 'Esto atañe a todos los contratos, y esta llave está limitada a algunos.',
  },
  'entries-not-a-list': {
    en: 'Send the entries as a list. An empty one withdraws them all.',
    es: 'Envíe los movimientos como una lista. Una vacía los retira todos.',
  },
  'their-lines-not-sent': {
    en: 'Send their lines: month, code, point and amount.',
    es: 'Envíe sus conceptos: mes, código, punto e importe.',
  },
  'csv-too-many-rows': {
    en: 'A CSV takes at most {limit} rows. Narrow it with "from" and "to".',
    es: 'Un CSV admite hasta {limit} filas. Acótelo con "from" y "to".',
  },
  'after-no-such-invoice': {
    en: '{number:quote} is not among these invoices.',
    es: '{number:quote} no está entre estas facturas.',
  },
  'after-no-such-adjustment': {
    en: '{number:quote} is not among these adjustments.',
    es: '{number:quote} no está entre estos ajustes.',
  },
  'not-among-invoices': {
    en: '{number:quote} is not among the invoices of {contract}.',
    es: '{number:quote} no está entre las facturas de {contract}.',
  },
  'not-among-adjustments': {
    en: '{number:quote} is not among the adjustments of {contract}.',
    es: '{number:quote} no está entre los ajustes de {contract}.',
  },
  'not-among-amendments': {
    en: '{id:quote} is not among the amendments of {contract}.',
    es: '{id:quote} no está entre las modificaciones de {contract}.',
  },
  'not-among-notices': {
    en: '{id:quote} is not among the notices of {contract}.',
    es: '{id:quote} no está entre los avisos de {contract}.',
  },
  'folder-meter-not-named': {
    en: '{contract} does not name meter {meter:quote}.',
    es: '{contract} no nombra el medidor {meter:quote}.',
  },
  'folder-reading-outside-month': { en: 'It is not in {month}.', es: 'No está en {month}.' },
  'folder-readings-conflict': {
    en: 'An earlier reading gives another value at the same revision.',
    es: 'Una lectura anterior da otro valor con la misma revisión.',
  },
  'terms-not-an-object': {
    en: 'Send the terms as a JSON or YAML object.',
    es: 'Envíe las condiciones como un objeto JSON o YAML.',
  },
  'id-differs-from-path': {
    en: 'is {given:quote}, and the path names {id:quote}. Make them agree.',
    es: 'es {given:quote}, y la dirección nombra {id:quote}. Haga que coincidan.',
  },
  'dashboard-not-served': {
    en: 'The dashboard is served by a process that runs the role api.',
    es: 'El tablero lo sirve un proceso con el rol `api`.',
  },
  'dashboard-not-built': {
    en: 'The dashboard is not built. Run "npm run build".',
    es: 'El tablero no está compilado. Ejecute "npm run build".',
  },
  'dashboard-file-unknown': {
    en: 'The dashboard has no such file. Reload the page.',
    es: 'El tablero no tiene ese archivo. Recargue la página.',
  },
  'origin-not-folder': {
    en: 'can only be "folder", together with a contract.',
    es: 'solo puede ser "folder", junto con un contrato.',
  },
  'service-stopping': { en: 'The service is stopping.', es: 'El servicio se está deteniendo.' },
  'too-many-streams': {
    en: 'This process serves {limit} streams already. Try again later.',
    es: 'Este proceso ya atiende {limit} flujos de cambios. Intente más tarde.',
  },
  'readings-not-an-array': {
    en: 'Send a JSON array of readings, each with meter, start, minutes and kwh.',
    es: 'Envíe un arreglo JSON de lecturas, cada una con `meter`, `start`, `minutes` y `kwh`.',
  },
  'body-not-json': { en: 'The body is not JSON: {cause}.', es: 'El cuerpo no es JSON: `{cause}`.' },
  'too-many-json-readings': {
    en: 'A batch takes at most {limit} readings. Send it in parts.',
    es: 'Un envío admite hasta {limit} lecturas. Envíelo en partes.',
  },
  'contract-names-no-meter': {
    en: '{contract} names no meter {meter:quote}.{hint?}',
    es: '{contract} no nombra ningún medidor {meter:quote}.{hint?}',
  },
  'void-not-on-boundary': {
    en: 'is not on a 5-minute boundary, such as 19:00 or 19:05.',
    es: 'no cae en un múltiplo de 5 minutos, como 19:00 o 19:05.',
  },
  'void-ends-too-early': {
    en: 'is not after from. Give the end of the last reading to void.',
    es: 'no es posterior a `from`. Indique el fin de la última lectura por anular.',
  },
  'writers-racing': {
    en: 'Too many writers are racing for {stream}. Try again.',
    es: 'Demasiadas escrituras compiten por {stream}. Intente de nuevo.',
  },
  'change-too-large': {
    en: 'This change takes {bytes} bytes, and one may take {limit}. Send it in parts.',
    es: 'Este cambio ocupa {bytes} bytes, y el límite es {limit}. Envíelo en partes.',
  },
  'readings-queue-full': {
    en: '{count} readings are waiting to be written. Send these again shortly.',
    es: 'Hay {count} lecturas en espera de guardarse. Envíe estas de nuevo en un momento.',
  },
  'series-too-long': {
    en: 'A series holds at most {limit} values. Ask for fewer loads, a shorter time or a longer step.',
    es: 'Una serie admite hasta {limit} valores. Pida menos cargas, menos tiempo o un paso más largo.',
  },
  'series-ends-too-early': {
    en: '{to:quote} is not after {from:quote}.',
    es: '{to:quote} no es posterior a {from:quote}.',
  },
  'series-load-unknown': {
    en: '{load:quote} is not a load in this month.{hint?}',
    es: '{load:quote} no es una carga en este mes.{hint?}',
  },
  'a-list-of-contracts': { en: "a list of contracts' ids", es: 'una lista de identificadores de contrato' },
  'a-series-step': { en: 'a multiple of 5 minutes, up to 1440', es: 'un múltiplo de 5 minutos, hasta 1440' },
  'json-readings-parameter': {
    en: 'JSON readings take only the parameters contract and dryRun, and not {name:quote}.{hint?}',
    es: 'Las lecturas en JSON solo admiten los parámetros `contract` y `dryRun`, y no {name:quote}.{hint?}',
  },
  'after-not-in-list': {
    en: '{after:quote} is not in this list, or no longer. Begin again without `after`, and keep the same filters on every page.',
    es: '{after:quote} no está en esta lista, o ya no. Empiece de nuevo sin `after` y conserve los mismos filtros en cada página.',
  },
  'list-socio-unknown': {
    en: 'There is no socio {socio:quote}.{hint?}',
    es: 'No existe el socio {socio:quote}.{hint?}',
  },
  'file-not-paged': {
    en: 'A file has every row, so it takes no `limit`, `after`, `search` or `socio`. Ask for JSON, or leave them out.',
    es: 'Un archivo lleva todas las filas, así que no admite `limit`, `after`, `search` ni `socio`. Pida JSON u omítalos.',
  },
});
