import { wordings } from '../wording';

/** The feed, webhooks, idempotency keys and the package's client. */
export const INTEGRATION = wordings({
  'event-type-unknown': {
    en: '{value:quote} is no type of event.{hint?} Give "*" for all, or some of: {types:list}.',
    es: '{value:quote} no es un tipo de evento.{hint?} Indique "*" para todos, o algunos de estos: {types:list}.',
  },
  'event-types-empty': {
    en: 'names no type of event. Give at least one, or leave it out.',
    es: 'no nombra ningún tipo de evento. Indique al menos uno, u omítalo.',
  },
  'idempotency-key-not-valid': {
    en: 'must have 1 to {limit} characters. A UUID is a good choice.',
    es: 'debe tener de 1 a {limit} caracteres. Un UUID es una buena opción.',
  },
  'idempotency-key-reused': {
    en: 'Idempotency-Key {key:quote} was first sent with another route, parameters or body. Nothing was done. Give each request a key of its own.',
    es: 'El valor {key:quote} de `Idempotency-Key` se envió antes con otra ruta, otros parámetros u otro cuerpo. No se hizo nada. Envíe un valor distinto en cada solicitud.',
  },
  'idempotent-request-in-flight': {
    en: 'The first request with Idempotency-Key {key:quote} is still at work. Send it again to get its answer.',
    es: 'La primera solicitud con el valor {key:quote} de `Idempotency-Key` sigue en curso. Envíela de nuevo para obtener su respuesta.',
  },
  'idempotent-answer-not-kept': {
    en: 'This request was already answered with status {status}, and that answer was too large to keep. It was not done again. Read what it stored instead.',
    es: 'Esta solicitud ya se respondió con el estado {status}, y la respuesta era demasiado grande para conservarla. No se ejecutó de nuevo. Consulte lo que quedó guardado.',
  },
  'a-list-of-texts': {
    en: 'a list of up to {limit:number} short texts',
    es: 'una lista de hasta {limit:number} textos cortos',
  },
  'too-many-webhooks': {
    en: 'There are already {limit} webhooks. Delete one that is not used.',
    es: 'Ya hay {limit} webhooks. Elimine alguno que no se utilice.',
  },
  'unknown-webhook': {
    en: 'There is no webhook {id:quote}.',
    es: 'No existe el webhook {id:quote}.',
  },
  'webhook-contracts-empty': {
    en: 'names no contract. Give at least one, or leave it out.',
    es: 'no nombra ningún contrato. Indique al menos uno, u omítalo.',
  },
  'webhook-contracts-not-on-file': {
    en: 'These contracts are not on file, so check their spelling: {contracts:quotes}. Their events are sent once they are.',
    es: 'Estos contratos no están registrados; revise cómo se escriben: {contracts:quotes}. Sus eventos se enviarán cuando lo estén.',
  },
  'webhook-url-not-valid': {
    en: '{value:quote} is not an address that begins with https:// or http://.',
    es: '{value:quote} no es una dirección que empiece con `https://` o `http://`.',
  },
  'webhook-url-has-password': {
    en: "holds a user or a password. Leave them out, and have the receiver check each delivery's signature.",
    es: 'contiene un usuario o una contraseña. Quítelos, y haga que el receptor verifique la firma de cada entrega.',
  },
  'webhook-address-private': {
    en: "{host:quote} is, or resolves to, a private address. The service's operator can allow it in PORTEO_WEBHOOK_ALLOW.",
    es: '{host:quote} es una dirección privada, o apunta a una. Quien opera el servicio puede permitirla en PORTEO_WEBHOOK_ALLOW.',
  },
  'webhook-allow-not-valid': {
    en: '{value:quote} is not a host name, an address or a range such as 10.0.0.0/8. Give it without a scheme or a port.',
    es: '{value:quote} no es un nombre de servidor, una dirección ni un rango como 10.0.0.0/8. Escríbalo sin protocolo ni puerto.',
  },
  'webhook-host-unresolved': {
    en: 'The name {host:quote} does not resolve. Check its spelling: deliveries fail until it does.',
    es: 'El nombre {host:quote} no se resuelve. Revise cómo se escribe: mientras tanto, las entregas fallan.',
  },
  'webhook-answered': {
    en: 'The receiver answered {status}.',
    es: 'El receptor respondió {status}.',
  },
  'webhook-redirected': {
    en: 'The receiver answered {status}. Redirects are not followed: make a webhook with the final address.',
    es: 'El receptor respondió {status}. No se siguen redirecciones: cree un webhook con la dirección final.',
  },
  'webhook-timed-out': {
    en: 'The receiver did not answer within {seconds} s.',
    es: 'El receptor no respondió en {seconds} s.',
  },
  'webhook-not-reached': {
    en: 'The connection to the receiver failed: {cause}.',
    es: 'Falló la conexión con el receptor: {cause}.',
  },
  'event-not-for-webhook': {
    en: "There is no event {id:quote} of this webhook's types and contracts. Nothing was queued.",
    es: 'No hay un evento {id:quote} de los tipos y contratos de este webhook. No se puso nada en cola.',
  },
  'replay-needs-one-scope': {
    en: 'Say what to send again with exactly one of `since`, `events` and `failed`.',
    es: 'Indique qué reenviar con uno solo de estos campos: `since`, `events` o `failed`.',
  },
  'replay-since-not-valid': {
    en: '{value:quote} is not a time with its offset, such as 2025-03-01T00:00:00-06:00.',
    es: '{value:quote} no es una fecha y hora con su diferencia horaria, como 2025-03-01T00:00:00-06:00.',
  },
  'a-folder-path': { en: "a folder's path", es: 'la ruta de una carpeta' },
  'client-address-not-valid': {
    en: 'baseUrl must be the service\'s address, without /v1, a user or a query, such as "http://127.0.0.1:8080".',
    es: '`baseUrl` debe ser la dirección del servicio, sin `/v1`, usuario ni parámetros, como "http://127.0.0.1:8080".',
  },
  'client-token-not-valid': {
    en: 'token must be an API key, on one line. "porteo keys create" makes one.',
    es: '`token` debe ser una llave de la API, en una sola línea. "porteo keys create" crea una.',
  },
  'client-number-not-valid': {
    en: '{name} is {value:quote}. Give a whole number from 1 to {most:number}.',
    es: '`{name}` es {value:quote}. Indique un número entero de 1 a {most:number}.',
  },
  'client-timed-out': {
    en: 'no answer within {timeoutMs:number} ms',
    es: 'sin respuesta en {timeoutMs:number} ms',
  },
  'client-read-unanswered': {
    en: '{method} {url} failed after {attempts} {attempts|attempt|attempts} ({cause}). Check baseUrl, and that the service is running.',
    es: '{method} {url} falló tras {attempts} {attempts|intento|intentos} ({cause}). Revise `baseUrl`, y que el servicio esté en marcha.',
  },
  'client-write-unanswered': {
    en: '{method} {url} failed after {attempts} {attempts|attempt|attempts} ({cause}), and may or may not be stored. Send it again with the Idempotency-Key {key:quote}, and it is stored once.',
    es: '{method} {url} falló tras {attempts} {attempts|intento|intentos} ({cause}), y no se sabe si quedó guardado. Envíelo de nuevo con el valor {key:quote} en `Idempotency-Key`, y se guardará una sola vez.',
  },
  'client-not-porteo': {
    en: '{url} answers {status}, and not as Porteo does. Check baseUrl, and any proxy on the way.',
    es: '{url} responde {status}, y no como lo hace Porteo. Revise `baseUrl`, y cualquier servidor intermedio.',
  },
});
