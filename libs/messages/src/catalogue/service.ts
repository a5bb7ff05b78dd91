import { wordings } from '../wording';

/** Why the service does not start, or is not ready. */
export const SERVICE = wordings({
  'worker-failed': { en: '{name}: {cause}', es: '{name}: {cause}' },
  'workers-failed': { en: '{failures:sentences}', es: '{failures:sentences}' },
  'consumer-failing': {
    en: 'The consumer is {state:consumerState}: {cause}',
    es: 'El consumidor está {state:consumerState}: {cause}',
  },
  'consumer-not-consuming': {
    en: 'The consumer is {state:consumerState}.',
    es: 'El consumidor está {state:consumerState}.',
  },
  'port-in-use': {
    en: 'is in use. Stop what listens there, or choose another with --port.',
    es: 'está ocupado. Detenga lo que escucha ahí, o elija otro con --port.',
  },
  'port-not-allowed': {
    en: 'may not be used by this user. Choose another with --port.',
    es: 'no está permitido a este usuario. Elija otro con --port.',
  },
  'host-not-local': {
    en: 'is no address of this machine. Check PORTEO_HOST.',
    es: 'no es una dirección de esta máquina. Revise PORTEO_HOST.',
  },
  'setting-not-whole': {
    en: '{value:quote} is not a whole number from {least} to {most}.',
    es: '{value:quote} no es un número entero de {least} a {most}.',
  },
  'setting-scheme': {
    en: 'must begin with {schemes:or}. Leave it out for SQLite in the data folder.',
    es: 'debe empezar con {schemes:or}. Omítala para usar SQLite en la carpeta de datos.',
  },
  'setting-too-short': {
    en: 'has {count} characters. Give {least} or more.',
    es: 'tiene {count} caracteres. Indique {least} o más.',
  },
  'subscription-stalled': {
    en: 'Stalled: an event has waited {seconds} s.',
    es: 'Detenido: un evento lleva {seconds} s esperando.',
  },
  'check-timed-out': { en: 'No answer in {ms} ms.', es: 'Sin respuesta en {ms} ms.' },
  'projections-ahead-of-store': {
    en: 'The projections hold events that the store lacks: it has gone back, or a copy of it shares their database. They are not shown until a projector has rebuilt them.',
    es: 'Las proyecciones tienen eventos que le faltan al almacén: este retrocedió, o una copia suya comparte su base de datos. No se muestran hasta que un proyector las reconstruya.',
  },
  'projections-of-another-store': {
    en: 'The projections are of another event store, and are not shown. Give each installation a PORTEO_DATABASE of its own. After a restore, a projector rebuilds them.',
    es: 'Las proyecciones son de otro almacén de eventos, y no se muestran. Dé a cada instalación su propia PORTEO_DATABASE. Tras una restauración, un proyector las reconstruye.',
  },
  'projections-rebuilding': {
    en: 'The projections are of another event store or release, and are being rebuilt.',
    es: 'Las proyecciones son de otro almacén de eventos o de otra versión, y se están reconstruyendo.',
  },
});
