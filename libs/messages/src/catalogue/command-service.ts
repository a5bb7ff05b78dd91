import { wordings } from '../wording';

/** What the commands that run or call a service, or work on its store, print. */
export const COMMAND_SERVICE = wordings({
  restored: {
    en: 'Restored {events} {events|event|events}, as of {takenAt}, into {store}. Check them with porteo verify.',
    es: 'Se restauró en {store} el respaldo del {takenAt}, con {events} {events|evento|eventos}. Compruébelo con `porteo verify`.',
  },
  'restore-finished': {
    en: 'Finished restoring {events} {events|event|events}, as of {takenAt}, into {store}. Check them with porteo verify.',
    es: 'Se terminó de restaurar en {store} el respaldo del {takenAt}, con {events} {events|evento|eventos}. Compruébelo con `porteo verify`.',
  },
  'restore-losses': {
    en: 'Whatever the earlier store took after {takenAt} is not in this one:\n- If invoices or adjustments were issued since, THEIR NUMBERS WILL BE GIVEN AGAIN. Close and resettle\n  nothing, and leave PORTEO_AUTO_CLOSE off, until finance has reconciled them.\n- Send again the readings, prices, papers and payments since, and revoke again any key revoked since.',
    es: 'Lo que el almacén anterior recibió después del {takenAt} no está en este:\n- Si después se emitieron facturas o ajustes, SUS NÚMEROS SE VOLVERÁN A ASIGNAR. No cierre ni reliquide\n  nada, y deje PORTEO_AUTO_CLOSE apagado, hasta que finanzas los haya conciliado.\n- Reenvíe las lecturas, precios, modificaciones, avisos y pagos posteriores, y revoque otra vez las llaves revocadas después.',
  },
  'demo-invoices': {
    en: '{name}, an invented plant: invoices in pesos',
    es: '{name}, una central inventada: facturas en pesos',
  },
  'demo-earlier-invoices': {
    en: '{name}, an invented plant: invoices in pesos, issued at an earlier start',
    es: '{name}, una central inventada: facturas en pesos, emitidas en un arranque anterior',
  },
  'progress-saving': { en: 'Saving: {count} events', es: 'Respaldando: {count} eventos' },
  'backed-up': {
    en: 'Saved {events} {events|event|events} from {store} to {file}.',
    es: 'Se {events|respaldó|respaldaron} {events} {events|evento|eventos} de {store} en {file}.',
  },
  'progress-checking': { en: 'Checking {file}', es: 'Revisando {file}' },
  'progress-restoring': {
    en: 'Restoring: {done} of {total} events',
    es: 'Restaurando: {done} de {total} eventos',
  },
  'kafka-brokers-not-set': {
    en: 'is not set. Give host:port, as the service has it.',
    es: 'no está definida. Indique host:puerto, como lo tiene el servicio.',
  },
  'letters-replayed': {
    en: 'Sent {count} {count|letter|letters} back to {topic}.',
    es: 'Mensajes reenviados a {topic}: {count}.',
  },
  'letters-passed-over': {
    en: 'Passed over {count} without a message, or with one too large.',
    es: 'Omitidos por no tener contenido, o tenerlo demasiado grande: {count}.',
  },
  'letters-deleted': {
    en: 'The broker had deleted {count}, with no record of a replay. Look for gaps in the coverage, and send those readings again.',
    es: 'El broker había borrado {count}, sin registro de reenvío. Busque huecos en la cobertura y envíe de nuevo esas lecturas.',
  },
  'demo-running': {
    en: 'Porteo is listening on {url}\n  Dashboard  {url}/#key={key}\n  API        {url}/docs\n  Admin key  {token}\n  Try        curl -H "Authorization: Bearer {token}" {url}/v1/contracts/rio-claro/bank\n\nIn the demo it is always {today}, a week after the example\'s year.\nIts data is in {folder}. Stop it with Ctrl-C.',
    es: 'Porteo escucha en {url}\n  Tablero      {url}/#key={key}\n  API          {url}/docs\n  Llave admin  {token}\n  Pruebe       curl -H "Authorization: Bearer {token}" {url}/v1/contracts/rio-claro/bank\n\nEn la demostración siempre es {today}, una semana después del año del ejemplo.\nSus datos están en {folder}. Deténgala con Ctrl-C.',
  },
  'store-setting-scheme': {
    en: 'must begin with postgres:// or esdb://. Leave it out for SQLite in the data folder.',
    es: 'debe empezar con postgres:// o esdb://. Omítala para usar SQLite en la carpeta de datos.',
  },
  'data-folder-empty': {
    en: 'holds no events. Name the data folder with --data.',
    es: 'no tiene eventos. Indique la carpeta de datos con --data.',
  },
  'folder-imported': {
    en: 'Imported {contract} into {url}\n  Terms, amendments and notices: {papers:number} changed\n  Prices: {newPrices:number} new or corrected, {samePrices:number} as before\n  Readings: {accepted:number} new, {corrected:number} corrected, {repeated:number} as before',
    es: 'Se importó {contract} a {url}\n  Cambios en condiciones, modificaciones y avisos: {papers:number}\n  Precios: {newPrices:number} nuevos o corregidos, {samePrices:number} sin cambio\n  Lecturas: {accepted:number} nuevas, {corrected:number} corregidas, {repeated:number} sin cambio',
  },
  'entries-imported': {
    en: '  Account entries: {recorded:number} new, {withdrawn:number} withdrawn, {waiting:number} waiting for their documents',
    es: '  Movimientos de cuenta: {recorded:number} nuevos, {withdrawn:number} retirados, {waiting:number} en espera de sus documentos',
  },
  'progress-sending': { en: 'Sending {file}', es: 'Enviando {file}' },
  'token-not-set': {
    en: 'Set PORTEO_TOKEN to an admin key of the service.',
    es: 'Defina PORTEO_TOKEN con una llave de administrador del servicio.',
  },
  'token-has-lines': {
    en: 'PORTEO_TOKEN holds more than one line. Give only the key.',
    es: 'PORTEO_TOKEN tiene más de una línea. Indique solo la llave.',
  },
  'progress-waiting-for-service': { en: 'Waiting for the service', es: 'Esperando al servicio' },
  'service-silent': {
    en: 'Nothing answers at {url} ({cause}). Check --url, and that "porteo serve" is running.',
    es: 'Nada responde en {url} ({cause}). Revise --url, y que "porteo serve" esté en marcha.',
  },
  'token-not-taken': {
    en: 'The service at {url} does not take the key in PORTEO_TOKEN (401): it is unknown or revoked.',
    es: 'El servicio en {url} no acepta la llave de PORTEO_TOKEN (401): es desconocida o fue revocada.',
  },
  'service-not-porteo': {
    en: '{url} answers {status}, and not as Porteo does. Check --url.',
    es: '{url} responde {status}, y no como lo hace Porteo. Revise --url.',
  },
  'service-refused': {
    en: 'The service refused ({status}): {detail}',
    es: 'El servicio lo rechazó ({status}): {detail}',
  },
  'key-made': {
    en: 'Made {id}. Its token is shown only this once.',
    es: 'Se creó {id}. Su token se muestra solo esta vez.',
  },
  'key-now-revoked': { en: 'Revoked {id}.', es: 'Se revocó {id}.' },
  'progress-projecting': {
    en: 'Projecting: {count} contracts to go',
    es: 'Proyectando: faltan {count} contratos',
  },
  'projections-rebuilt': {
    en: 'Rebuilt the projections of {count} {count|contract|contracts} in {database}, up to position {position}.',
    es: 'Se reconstruyeron las proyecciones de {count} {count|contrato|contratos} en {database}, hasta la posición {position}.',
  },
  'contracts-not-projected': {
    en: 'These could not be projected: {contracts:list}.',
    es: 'No se pudieron proyectar: {contracts:list}.',
  },
  'database-setting-scheme': {
    en: 'must begin with postgres://. Leave it out for SQLite in the data folder.',
    es: 'debe empezar con postgres://. Omítala para usar SQLite en la carpeta de datos.',
  },
  'first-admin-key': {
    en: 'Admin key, shown only this once: {token}',
    es: 'Llave de administrador, que se muestra solo esta vez: {token}',
  },
  'service-listening': { en: 'Porteo is listening on {url}', es: 'Porteo escucha en {url}' },
  'simulation-started': {
    en: 'Sending invented readings of {contract} from {from} {route}. Stop with Ctrl-C.',
    es: 'Enviando lecturas inventadas de {contract} desde {from} {route}. Detenga con Ctrl-C.',
  },
  'progress-simulating': {
    en: '{count} readings sent, up to {until}',
    es: '{count} lecturas enviadas, hasta {until}',
  },
  'simulated-until': { en: '{contract} up to {until}', es: '{contract} hasta {until}' },
  'simulation-ended': {
    en: 'Sent {count} readings: {contracts:list}.',
    es: 'Lecturas enviadas, {count}: {contracts:list}.',
  },
  'key-knows-no-contract': {
    en: 'This key knows no contract {contract:quote}.{hint?}',
    es: 'Esta llave no conoce el contrato {contract:quote}.{hint?}',
  },
  'progress-waiting-for-projections': { en: 'Waiting for the projections', es: 'Esperando las proyecciones' },
  'projections-not-keeping-up': {
    en: 'The projections are not keeping up. Check that a process runs the role projector.',
    es: 'Las proyecciones van atrasadas. Revise que algún proceso tenga el rol `projector`.',
  },
  'sent-by-http': { en: 'by HTTP', es: 'por HTTP' },
  'sent-to-topic': { en: 'to {topic}', es: 'a {topic}' },
  'simulated-readings-rejected': {
    en: '{count} rejected. The first: {reason}',
    es: 'Rechazadas: {count}. La primera: {reason}',
  },
});
