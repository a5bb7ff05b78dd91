import { wordings } from '../wording';

/** Kafka: its settings, its failures, and the reasons of dead letters. */
export const KAFKA = wordings({
  'broker-unavailable': {
    en: 'Kafka at {brokers:list} is unavailable: {cause}',
    es: 'Kafka en {brokers:list} no está disponible: {cause}',
  },
  'group-of-another-store': {
    en: 'The consumer group {group} feeds the event store {owner}, and this one is {store}. If this is another installation, give it its own PORTEO_KAFKA_GROUP_ID or PORTEO_KAFKA_TOPIC_PREFIX. If this store replaces that one, as after a restore, stop the old service and reset the group\'s offsets: see "One store for each group" in docs/kafka.md.',
    es: 'El grupo de consumidores {group} alimenta el almacén de eventos {owner}, y este es {store}. Si esta es otra instalación, dele su propio PORTEO_KAFKA_GROUP_ID o PORTEO_KAFKA_TOPIC_PREFIX. Si este almacén sustituye a aquel, como tras una restauración, detenga el servicio anterior y restablezca los offsets del grupo: vea "One store for each group" en docs/kafka.md.',
  },
  'not-a-broker': { en: '{value:quote} is not host:port.', es: '{value:quote} no es host:puerto.' },
  'a-partition-count': { en: 'a number from 1 to 999', es: 'un número de 1 a 999' },
  'a-topic-prefix': { en: 'letters, digits, ".", "_" and "-"', es: 'letras, dígitos, ".", "_" y "-"' },
  'tls-pair-incomplete': {
    en: 'is missing. A certificate and its key go together.',
    es: 'falta. Un certificado y su llave van juntos.',
  },
  'tls-off-with-files': {
    en: 'is false, yet TLS files are named. Remove either.',
    es: 'es `false`, pero se nombran archivos de TLS. Quite una de las dos cosas.',
  },
  'sasl-incomplete': {
    en: 'is missing. SASL needs a mechanism, a username and a password.',
    es: 'falta. SASL necesita un mecanismo, un usuario y una contraseña.',
  },
  'kafka-setting-not-valid': {
    en: '{value:quote} will not do. Write {expected}.',
    es: '{value:quote} no sirve. Escriba {expected}.',
  },
  'pem-pasted': {
    en: 'its value is not a file that can be read. Give the path of a PEM file.',
    es: 'su valor no es un archivo que pueda leerse. Indique la ruta de un archivo PEM.',
  },
  'pem-unreadable': {
    en: '{path:quote} is not a file that can be read. Give the path of a PEM file.',
    es: '{path:quote} no es un archivo que pueda leerse. Indique la ruta de un archivo PEM.',
  },
  'letter-too-large': {
    en: '{reason} The message is too large to keep here. Read it at its origin.',
    es: '{reason} El mensaje es demasiado grande para guardarlo aquí. Léalo en su origen.',
  },
  'letter-offsets-deleted': {
    en: 'Offsets {from} to {to} of partition {partition} of {topic} were deleted, with no record of a replay. Look for gaps in the coverage, and send those readings again.',
    es: 'Se borraron los offsets {from} a {to} de la partición {partition} de {topic}, sin registro de reenvío. Busque huecos en la cobertura y envíe de nuevo esas lecturas.',
  },
  'not-a-letter': {
    en: 'This message of the dead-letter topic is not a letter.',
    es: 'Este mensaje del tema de rechazados no tiene la forma de un rechazo.',
  },
  'kafka-batch-unreadable': {
    en: 'A batch of {count} compressed messages, ending here, cannot be read: {reason}.',
    es: 'No se puede leer un bloque de {count} mensajes comprimidos que termina aquí: {reason}.',
  },
  'kafka-batch-too-long': {
    en: 'A batch of {count} messages, ending here, was passed over: one takes at most {limit}. Send them again in smaller batches.',
    es: 'Se omitió un bloque de {count} mensajes que termina aquí: el límite es {limit}. Envíelos de nuevo en bloques más pequeños.',
  },
  'kafka-batch-too-large': {
    en: 'it unpacks to more than {limit} bytes',
    es: 'descomprimido supera los {limit} bytes',
  },
  'kafka-batch-not-lz4': { en: 'it is not an LZ4 frame', es: 'no es una trama LZ4' },
  'kafka-batch-cut-short': { en: 'it is cut short', es: 'está incompleto' },
  'reading-offsets-deleted': {
    en: 'Offsets {from} to {to} of partition {partition} of {topic} were deleted, and the consumer group {group} has no record of reading them. Look for gaps in the coverage, and send those readings again.',
    es: 'Se borraron los offsets {from} a {to} de la partición {partition} de {topic}, y el grupo de consumidores {group} no tiene registro de haberlos leído. Busque huecos en la cobertura y envíe de nuevo esas lecturas.',
  },
  'partition-went-back': {
    en: 'The consumer group {group} had reached offset {offset} of partition {partition} of {topic}, which now ends before that, and is read again from offset {first}. The broker may have lost messages: look for gaps in the coverage.',
    es: 'El grupo de consumidores {group} había llegado al offset {offset} de la partición {partition} de {topic}, que ahora termina antes y se lee de nuevo desde el offset {first}. El broker pudo perder mensajes: busque huecos en la cobertura.',
  },
  'kafka-message-too-long': {
    en: 'A message takes at most {limit} readings. Send it in parts.',
    es: 'Un mensaje admite hasta {limit} lecturas. Envíelo en partes.',
  },
  'kafka-message-not-json': {
    en: 'Not JSON ({cause}). Send a reading, or an array of them.',
    es: 'No es JSON (`{cause}`). Envíe una lectura, o un arreglo de ellas.',
  },
  'reading-nested-too-deep': {
    en: 'It is nested too deeply to be a reading.',
    es: 'Tiene demasiados niveles para ser una lectura.',
  },
  'kafka-readings-refused': {
    en: '{count} of its {total} readings were refused. The first: {first}',
    es: 'Se rechazaron {count} de sus {total} lecturas. La primera: {first}',
  },
  'broker-silent': {
    en: '{broker} has not answered for {seconds} s.',
    es: '{broker} no ha respondido en {seconds} s.',
  },
});
