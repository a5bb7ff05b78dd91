import { wordings } from '../wording';

/** What `--help` says. */
export const COMMAND_HELP = wordings({
  'help-store-folder': {
    en: 'the data folder, unless PORTEO_EVENT_STORE is set (default: PORTEO_DATA, or .porteo/data)',
    es: 'la carpeta de datos, salvo que se defina PORTEO_EVENT_STORE (por omisión: PORTEO_DATA o .porteo/data)',
  },
  'help-data-folder': {
    en: 'the data folder (default: PORTEO_DATA, or .porteo/data)',
    es: 'la carpeta de datos (por omisión: PORTEO_DATA o .porteo/data)',
  },
  'help-lang': {
    en: 'the language of what is printed: en or es (default: PORTEO_LANG, or en)',
    es: 'el idioma de lo que se imprime: `en` o `es` (por omisión: PORTEO_LANG o `en`)',
  },
  'help-help': { en: 'display help for command', es: 'muestra la ayuda del comando' },
  'help-version': { en: 'output the version number', es: 'muestra el número de versión' },
  'help-usage': { en: 'Usage:', es: 'Uso:' },
  'help-arguments': { en: 'Arguments:', es: 'Argumentos:' },
  'help-options': { en: 'Options:', es: 'Opciones:' },
  'help-global-options': { en: 'Global Options:', es: 'Opciones generales:' },
  'help-commands': { en: 'Commands:', es: 'Comandos:' },
  'help-options-mark': { en: '[options]', es: '[opciones]' },
  'help-command-mark': { en: '[command]', es: '[comando]' },
  'help-choices': { en: 'choices: {choices:quotes}', es: 'valores: {choices:quotes}' },
  'help-default': { en: 'default: {value}', es: 'por omisión: {value}' },
  'help-porteo': {
    en: 'Metering and settlement for hydro wheeling contracts under RES/065/2010',
    es: 'Medición y liquidación de contratos de porteo hidroeléctrico conforme a la RES/065/2010',
  },
  'help-after-error': { en: '(add --help for usage)', es: '(agregue --help para ver el uso)' },
  'help-init': {
    en: 'write a small, commented case folder to start from',
    es: 'escribe una carpeta de caso pequeña y comentada, para empezar',
  },
  'help-init-folder': {
    en: 'a folder that is new, or holds no case yet',
    es: 'una carpeta nueva, o que aún no tenga un caso',
  },
  'help-reconcile': {
    en: "compare the other party's statement with ours, and draft the dispute",
    es: 'concilia el estado de cuenta de la otra parte con el nuestro y redacta la inconformidad',
  },
  'help-case': { en: 'a case folder', es: 'una carpeta de caso' },
  'help-theirs': {
    en: "CFE's workbook of kWh and kW, or a table of month, code, point and amount",
    es: 'el libro de CFE con kWh y kW, o una tabla de mes, concepto, punto e importe',
  },
  'help-json-differences': {
    en: 'print the lines that differ as JSON',
    es: 'imprime en JSON los conceptos que difieren',
  },
  'help-draft': {
    en: 'write the draft of the dispute to a file, instead of printing it',
    es: 'guarda el borrador de la inconformidad en un archivo, en vez de imprimirlo',
  },
  'help-their-decimal': {
    en: "the decimal mark of their table's amounts",
    es: 'el separador decimal de los importes de su tabla',
  },
  'help-their-date-order': {
    en: 'where their months are written as dates',
    es: 'si sus meses están escritos como fechas',
  },
  'help-their-sheet': {
    en: 'the one sheet of their workbook to read',
    es: 'la única hoja de su libro que se leerá',
  },
  'help-what-if': {
    en: 'settle again with other terms or notices, and show what changes; stores nothing',
    es: 'liquida de nuevo con otras condiciones o avisos y muestra qué cambia; no guarda nada',
  },
  'help-patch': {
    en: 'YAML or JSON with the amendments and notices to add',
    es: 'YAML o JSON con las modificaciones y los avisos que se agregan',
  },
  'help-through-as-settle': {
    en: 'the last month (default: as for settle)',
    es: 'el último mes (por omisión: como en `settle`)',
  },
  'help-verify': {
    en: 'replay every closed month from its recorded revisions, and check the documents against it',
    es: 'recalcula cada mes cerrado con sus revisiones registradas y coteja los documentos',
  },
  'help-only-contract': { en: 'only this contract', es: 'solo este contrato' },
  'help-json-result': { en: 'print the result as JSON', es: 'imprime el resultado en JSON' },
  'help-backup': {
    en: 'save every event to one file, while the service keeps running',
    es: 'respalda todos los eventos en un archivo, sin detener el servicio',
  },
  'help-backup-file': {
    en: 'a new file, or an earlier backup of the same store',
    es: 'un archivo nuevo, o un respaldo anterior del mismo almacén',
  },
  'help-restore': {
    en: 'fill an empty store, of any kind, from a backup',
    es: 'llena un almacén vacío, de cualquier tipo, a partir de un respaldo',
  },
  'help-restore-file': { en: 'a file that backup wrote', es: 'un archivo escrito por `backup`' },
  'help-through': { en: 'the last month to settle', es: 'el último mes por liquidar' },
  'help-stored-books': {
    en: 'show what "settle --data" has stored there, instead of settling afresh',
    es: 'muestra lo que "settle --data" guardó ahí, en vez de liquidar de nuevo',
  },
  'help-json-output': { en: 'print JSON', es: 'imprime JSON' },
  'help-as-of': {
    en: 'the day that divides overdue from upcoming (default: today)',
    es: 'el día que separa lo vencido de lo próximo (por omisión: hoy)',
  },
  'help-findings': {
    en: 'list the findings, with the amendments that they call for and their cost',
    es: 'lista los hallazgos, con las modificaciones que piden y su costo',
  },
  'help-finding': {
    en: 'price this one (default: the first open one of each kind and point)',
    es: 'valora este (por omisión: el primero abierto de cada tipo y punto)',
  },
  'help-accounts': {
    en: "show each party's balance, and the disputes",
    es: 'muestra el saldo de cada parte y las inconformidades',
  },
  'help-party': {
    en: "also list this party's documents and payments",
    es: 'lista además los documentos y pagos de esta parte',
  },
  'help-deadlines': { en: 'list what is upcoming or overdue', es: 'lista los plazos próximos y vencidos' },
  'help-ics': { en: 'print an iCalendar file', es: 'imprime un archivo iCalendar' },
  'help-check': {
    en: 'list everything that would stop or weaken the settlement of a case folder',
    es: 'lista todo lo que impediría o debilitaría la liquidación de una carpeta de caso',
  },
  'help-case-contents': {
    en: 'a folder with contract.yaml, readings and prices',
    es: 'una carpeta con contract.yaml, lecturas y precios',
  },
  'help-json-concerns': {
    en: 'print the list as JSON, with the times of each finding',
    es: 'imprime la lista en JSON, con las horas de cada hallazgo',
  },
  'help-rebuild': {
    en: 'remake the projections from the events, while the service keeps answering',
    es: 'reconstruye las proyecciones a partir de los eventos, sin detener el servicio',
  },
  'help-service-folder': {
    en: "the service's data folder (default: PORTEO_DATA, or .porteo/data)",
    es: 'la carpeta de datos del servicio (por omisión: PORTEO_DATA o .porteo/data)',
  },
  'help-simulate': {
    en: 'stream invented readings to a running service, with the key in PORTEO_TOKEN',
    es: 'envía lecturas inventadas a un servicio en marcha, con la llave de PORTEO_TOKEN',
  },
  'help-simulated-contracts': {
    en: 'their ids. The readings are stored as measured: never name a real contract',
    es: 'sus identificadores. Las lecturas se guardan como medidas: nunca indique un contrato real',
  },
  'help-url': { en: "the service's address", es: 'la dirección del servicio' },
  'help-kafka': {
    en: 'send them to PORTEO_KAFKA_BROKERS instead of by HTTP',
    es: 'las envía a PORTEO_KAFKA_BROKERS en vez de por HTTP',
  },
  'help-speed': {
    en: 'times real time; 300 is an interval a second',
    es: 'veces el tiempo real; 300 es un intervalo por segundo',
  },
  'help-duration': {
    en: 'stop after this long, such as 90s or 10m',
    es: 'se detiene tras este tiempo, como 90s o 10m',
  },
  'help-intervals': {
    en: 'stop after this many 5-minute intervals',
    es: 'se detiene tras este número de intervalos de 5 minutos',
  },
  'help-late': {
    en: 'send this share up to half an hour late',
    es: 'envía este porcentaje con hasta media hora de retraso',
  },
  'help-repeat': { en: 'send this share twice', es: 'envía este porcentaje dos veces' },
  'help-seed': { en: 'another seed gives other readings', es: 'otra semilla da otras lecturas' },
  'help-dead-letters': {
    en: 'readings from Kafka that were refused',
    es: 'lecturas de Kafka que fueron rechazadas',
  },
  'help-list-letters': {
    en: 'print the letters that have not been replayed, one JSON object a line',
    es: 'imprime los mensajes rechazados que no se han reenviado, un objeto JSON por línea',
  },
  'help-replay-letters': {
    en: 'send those letters back to the readings topic',
    es: 'reenvía esos mensajes al tema de lecturas',
  },
  'help-readings': {
    en: 'print a meter file as it is understood, and what was assumed',
    es: 'imprime un archivo de medidor tal como se entiende, y lo que se supuso',
  },
  'help-meter-file': {
    en: 'CSV, TSV or XLSX, plain or gzipped, or a ZIP of them',
    es: 'CSV, TSV o XLSX, solo o con gzip, o un ZIP de ellos',
  },
  'help-meter': {
    en: "the file's meter, or the one to take from several (default: the file's name)",
    es: 'el medidor del archivo, o el que se toma entre varios (por omisión: el nombre del archivo)',
  },
  'help-time-zone': {
    en: 'the clock of times without an offset (default: America/Mexico_City)',
    es: 'la zona de las horas sin desfase (por omisión: America/Mexico_City)',
  },
  'help-stamps': {
    en: 'which end of its interval a time is',
    es: 'qué extremo de su intervalo marca cada hora',
  },
  'help-kwh': {
    en: "the column of the point's own energy, by header or number",
    es: 'la columna de la energía propia del punto, por encabezado o número',
  },
  'help-received': {
    en: 'the column of energy that flows the other way, or "none"',
    es: 'la columna de la energía en sentido contrario, o "none"',
  },
  'help-kvarh': {
    en: 'the column of reactive energy, or "none"',
    es: 'la columna de la energía reactiva, o "none"',
  },
  'help-unit': { en: 'the unit of the values', es: 'la unidad de los valores' },
  'help-minutes': { en: 'how long a reading lasts', es: 'cuánto dura una lectura' },
  'help-values': {
    en: "each interval's energy, or a register",
    es: 'la energía de cada intervalo, o un registro acumulado',
  },
  'help-rollover': {
    en: 'where a cumulative register returns to 0',
    es: 'el valor en que un registro acumulado vuelve a 0',
  },
  'help-max-kw': {
    en: "the point's greatest power, which tells a register's peak from a jump",
    es: 'la potencia máxima del punto, que distingue un pico de un salto del registro',
  },
  'help-blanks': {
    en: "what to do with an empty value, or a register's bad step",
    es: 'qué hacer con un valor vacío o un paso erróneo del registro',
  },
  'help-date-order': { en: 'the order of day, month and year', es: 'el orden de día, mes y año' },
  'help-decimal': { en: 'the decimal mark', es: 'el separador decimal' },
  'help-sheet': { en: 'the one sheet of a workbook to read', es: 'la única hoja del libro que se leerá' },
  'help-keys': {
    en: 'make, list and revoke API keys straight in the store, without a key',
    es: 'crea, lista y revoca llaves de la API directamente en el almacén, sin llave',
  },
  'help-create-key': { en: 'make a key, and print its token', es: 'crea una llave e imprime su token' },
  'help-role': { en: 'what it may do', es: 'qué puede hacer' },
  'help-key-name': { en: 'who or what holds it', es: 'quién o qué la tiene' },
  'help-key-contracts': { en: 'limit it to these contracts', es: 'la limita a estos contratos' },
  'help-list-keys': { en: 'list the keys', es: 'lista las llaves' },
  'help-revoke-key': {
    en: 'revoke a key, in running services too',
    es: 'revoca una llave, también en los servicios en marcha',
  },
  'help-key-id': {
    en: "the key's id, as the list shows it",
    es: 'el identificador de la llave, como aparece en la lista',
  },
  'help-serve': { en: 'run the service', es: 'ejecuta el servicio' },
  'help-port': {
    en: 'where to listen; 0 takes a free one (default: PORTEO_PORT, or 8080)',
    es: 'el puerto; 0 toma uno libre (por omisión: PORTEO_PORT u 8080)',
  },
  'help-host': {
    en: 'where to listen (default: PORTEO_HOST, or 127.0.0.1)',
    es: 'la dirección en que escucha (por omisión: PORTEO_HOST o 127.0.0.1)',
  },
  'help-roles': {
    en: 'some of {roles:list} (default: PORTEO_ROLES, or all)',
    es: 'algunos de {roles:list} (por omisión: PORTEO_ROLES o todos)',
  },
  'help-demo': {
    en: 'run the service with an example year loaded and closed',
    es: 'ejecuta el servicio con un año de ejemplo cargado y cerrado',
  },
  'help-demo-port': {
    en: 'where to listen (default: PORTEO_PORT, or 8080, or else a free one)',
    es: 'el puerto (por omisión: PORTEO_PORT, 8080 o uno libre)',
  },
  'help-demo-folder': { en: "the demo's data folder", es: 'la carpeta de datos de la demostración' },
  'help-import': {
    en: 'send a case folder to a running service, with the key in PORTEO_TOKEN; it closes nothing',
    es: 'envía una carpeta de caso a un servicio en marcha, con la llave de PORTEO_TOKEN; no cierra nada',
  },
  'help-settle': {
    en: "settle a case folder into each month's statement and invoices",
    es: 'liquida una carpeta de caso: el estado de cuenta y las facturas de cada mes',
  },
  'help-settle-through': {
    en: "the last month (default: the last that the source's readings complete)",
    es: 'el último mes (por omisión: el último que completan las lecturas de la fuente)',
  },
  'help-estimate': {
    en: 'fill gaps in the readings with estimates, instead of refusing',
    es: 'llena con estimaciones los huecos de las lecturas, en vez de rechazarlas',
  },
  'help-json-statements': {
    en: 'print the whole statements instead of a summary',
    es: 'imprime los estados de cuenta completos en vez de un resumen',
  },
  'help-out': {
    en: 'write the statements and documents to a folder',
    es: 'escribe los estados de cuenta y los documentos en una carpeta',
  },
  'help-formats': {
    en: 'what --out writes, of {formats} (default: all, but cfe only where a point has an rpu)',
    es: 'qué escribe --out, de {formats} (por omisión: todo, pero cfe solo si algún punto tiene rpu)',
  },
  'help-keep-events': {
    en: 'keep the events in a folder, so that a later run issues only what is new',
    es: 'guarda los eventos en una carpeta, para que otra corrida emita solo lo nuevo',
  },
});
