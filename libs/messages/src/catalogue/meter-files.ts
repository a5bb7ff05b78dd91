import { wordings } from '../wording';

/** A meter's export: its meters, channels, values and registers. */
export const METER_FILES = wordings({
  'channel-is-column': {
    en: '{channel} is {column:quote} in {unit}',
    es: '`{channel}` es {column:quote} en {unit}',
  },
  'channels-read': { en: '{channels:list}.', es: '{channels:list}.' },
  'channels-read-for-meter': {
    en: 'For {meter:quote}, {channels:list}.',
    es: 'Para {meter:quote}, {channels:list}.',
  },
  'energy-received': { en: '{kwh} received', es: '{kwh} recibidos' },
  'over-minutes': { en: 'over {minutes} minutes', es: 'en {minutes} minutos' },
  'meter-named-by-file': {
    en: "The meter {written:quote} is {meter:quote}, by the file's name.",
    es: 'El medidor {written:quote} es {meter:quote}, por el nombre del archivo.',
  },
  'unknown-meter-left-out': {
    en: 'Left out {count} {count|row|rows} of {meter:quote}, a meter that the contract does not name.',
    es: 'Se {count|omitió|omitieron} {count} {count|fila|filas} de {meter:quote}, un medidor que el contrato no nombra.',
  },
  'file-is-another-meters': {
    en: "{meterOption} names {meter:quote}, and the file's only meter is {written:quote}, which is another. Correct one of them.{optionsFile?}",
    es: '{meterOption} indica {meter:quote}, y el único medidor del archivo es {written:quote}, que es otro. Corrija uno de los dos.{optionsFile?}',
  },
  'only-meter-renamed': {
    en: "The file's only meter, {written:quote}, is read as {meter:quote}.",
    es: 'El único medidor del archivo, {written:quote}, se lee como {meter:quote}.',
  },
  'meter-not-in-file': {
    en: "{meterOption} names {meter:quote}, and the file's meters are {meters}.{optionsFile?}",
    es: '{meterOption} indica {meter:quote}, y los medidores del archivo son {meters}.{optionsFile?}',
  },
  'one-meter-read': {
    en: 'Of {count} {count|meter|meters}, only {meter:quote} is read.',
    es: 'De {count} {count|medidor|medidores}, solo se lee {meter:quote}.',
  },
  'file-has-no-readings': {
    en: 'it has a header and no readings.',
    es: 'tiene encabezado y ninguna lectura.',
  },
  'no-reading-left': {
    en: 'no reading is left of its rows: they are marked invalid, or make no whole interval.',
    es: 'de sus filas no queda ninguna lectura: están marcadas como inválidas o no completan un intervalo.',
  },
  'repeats-counted-once': {
    en: 'Counted once: {count} {count|repeated reading|repeated readings}.',
    es: 'Se {count|contó|contaron} una sola vez {count} {count|lectura repetida|lecturas repetidas}.',
  },
  'time-has-two-values': {
    en: '{column} is both {first} and {second} at this time. Keep one.',
    es: '{column} vale {first} y también {second} a esta hora. Deje solo uno.',
  },
  'register-read': {
    en: '{column:quote} is a cumulative register: each reading is the difference of two rows.',
    es: '{column:quote} es un registro acumulado: cada lectura es la diferencia entre dos filas.',
  },
  'gaps-of-bad-steps': {
    en: 'Left as gaps: {count} {count|interval|intervals} in which the register of {column:quote} strays, jumps or falls.',
    es: '{count|Queda|Quedan} como hueco {count} {count|intervalo|intervalos} donde el registro de {column:quote} se desvía, salta o baja.',
  },
  'register-rolls-over': {
    en: '{column:quote} rolls over at {limit}.',
    es: '{column:quote} vuelve a cero al llegar a {limit}.',
  },
  'register-peak-assumed': {
    en: '{column:quote} rises from {before} to {after}, well above its other steps, and that is taken as energy ({maxKwOption} if not).{optionsFile?}',
    es: '{column:quote} sube de {before} a {after}, mucho más que en sus demás pasos, y eso se toma como energía (si no lo es, indique {maxKwOption}).{optionsFile?}',
  },
  'power-beside-register': {
    en: '{column} is power, beside a cumulative register. Leave it out with {receivedNone} or {kvarhNone}.{optionsFile?}',
    es: '{column} es potencia, junto a un registro acumulado. Omítala con {receivedNone} o {kvarhNone}.{optionsFile?}',
  },
  'register-too-large': {
    en: '{column} is {value}, more than any register holds. Check the unit.',
    es: '{column} es {value}, más de lo que cabe en cualquier registro. Revise la unidad.',
  },
  'register-value-strays': {
    en: '{column} shows {value} between {before} and {after}, which a register cannot. Correct the value, or leave a gap with {blanksGap}.{optionsFile?}',
    es: '{column} marca {value} entre {before} y {after}, lo que es imposible en un registro acumulado. Corrija el valor, o deje un hueco con {blanksGap}.{optionsFile?}',
  },
  'register-jumps': {
    en: "{column} jumps from {before} to {after}, more than the point gives in one interval. If the meter was replaced, leave a gap with {blanksGap}; if the energy is real, give the point's greatest power with {maxKwOption}.{optionsFile?}",
    es: '{column} salta de {before} a {after}, más de lo que el punto da en un intervalo. Si se cambió el medidor, deje un hueco con {blanksGap}; si la energía es real, indique la potencia máxima del punto con {maxKwOption}.{optionsFile?}',
  },
  'register-restarts': {
    en: "{column} falls from {before} to {after}, as a counter that restarts each day or month does, so this interval's energy is not known. Export each interval's energy, or leave a gap with {blanksGap}; if the register rolls over, say where with {rolloverOption}.{optionsFile?}",
    es: '{column} baja de {before} a {after}, como un contador que se reinicia cada día o cada mes, así que no se conoce la energía de este intervalo. Exporte la energía de cada intervalo, o deje un hueco con {blanksGap}; si el registro da la vuelta, indique dónde con {rolloverOption}.{optionsFile?}',
  },
  'register-falls': {
    en: '{column} falls from {before} to {after}. If the register rolls over, say where with {rolloverOption}; if it was reset or replaced, leave a gap with {blanksGap}.{optionsFile?}',
    es: '{column} baja de {before} a {after}. Si el registro da la vuelta, indique dónde con {rolloverOption}; si se reinició o se cambió, deje un hueco con {blanksGap}.{optionsFile?}',
  },
  'header-supplied': {
    en: 'The table has no header, so its columns are known by their content and their numbers.',
    es: 'La tabla no tiene encabezado, así que sus columnas se reconocen por su contenido y su número.',
  },
  'remark-unclear': {
    en: 'the remark {remark:quote} does not tell whether the reading is real. Reword it, or remove it.',
    es: 'la nota {remark:quote} no aclara si la lectura es real. Redáctela de otro modo o quítela.',
  },
  'flag-not-true-or-false': {
    en: '{column} is {value:quote}. Write true or false.',
    es: '{column} es {value:quote}. Escriba "verdadero" o "falso".',
  },
  'flag-not-real-or-estimated': {
    en: '{column} is {value:quote}. Write R for real or E for estimated.',
    es: '{column} es {value:quote}. Escriba R si es real o E si es estimada.',
  },
  'column-given-for-two-channels': {
    en: '{column:quote} is given for two channels. Check {kwhOption}.{optionsFile?}',
    es: '{column:quote} se indicó para dos canales. Revise {kwhOption}.{optionsFile?}',
  },
  'received-column-assumed': {
    en: '{column:quote} is the energy that flows the other way ({receivedNone} if not).{optionsFile?}',
    es: '{column:quote} es la energía que fluye en sentido contrario (si no, indique {receivedNone}).{optionsFile?}',
  },
  'energy-column-unknown': {
    en: "{cause} Name the column of the point's own energy with {kwhOption}.{optionsFile?}",
    es: '{cause} Indique con {kwhOption} la columna de la energía propia del punto.{optionsFile?}',
  },
  'no-energy-column': {
    en: 'no column holds energy among {columns}.',
    es: 'ninguna columna contiene energía entre {columns}.',
  },
  'several-energy-columns': {
    en: 'the energy could be in any of {columns}.',
    es: 'la energía puede estar en cualquiera de {columns}.',
  },
  'energy-direction-unknown': {
    en: 'the only energy is {column:quote}, which may flow either way.',
    es: 'la única energía es {column:quote}, que puede fluir en cualquier sentido.',
  },
  'channel-column-ambiguous': {
    en: '{first:quote} and {second:quote} could be the same channel. Name one with {option}, or say {optionNone}.{optionsFile?}',
    es: '{first:quote} y {second:quote} pueden ser el mismo canal. Elija una con {option}, o indique {optionNone}.{optionsFile?}',
  },
  'energy-unit-unknown': {
    en: '{cause} Give the unit with {unitOption}, such as {unitExample}.{optionsFile?}',
    es: '{cause} Indique la unidad con {unitOption}, por ejemplo {unitExample}.{optionsFile?}',
  },
  'unit-not-plain': {
    en: 'the unit of {column:quote} is not plain.',
    es: 'la unidad de {column:quote} no es clara.',
  },
  'unit-depends-on-scaling': {
    en: "{column:quote} is in Wh or kWh, depending on the meter's scaling.",
    es: '{column:quote} está en Wh o en kWh, según la escala del medidor.',
  },
  'unit-differs-in-rows': {
    en: '{column:quote} has rows in {unit}.',
    es: '{column:quote} tiene filas en {unit}.',
  },
  'unit-not-stated': { en: '{column:quote} does not say its unit.', es: '{column:quote} no dice su unidad.' },
  'unit-assumed-from-title': {
    en: 'Values are in {unit}, as the title says ({unitOption} if not).{optionsFile?}',
    es: 'Los valores están en {unit}, como dice el título (si no, indíquelo con {unitOption}).{optionsFile?}',
  },
  'unit-assumed-kwh': {
    en: 'Values are in kWh, since no header gives a unit ({unitOption} if not).{optionsFile?}',
    es: 'Los valores se toman en kWh, porque ningún encabezado da la unidad (si no, indíquela con {unitOption}).{optionsFile?}',
  },
  'readings-exceed-memory': {
    en: 'the readings are over the limit of {limit} in memory.',
    es: 'las lecturas rebasan el límite de {limit} en memoria.',
  },
  'file-readings-have-two-values': {
    en: '{example} In all {count} readings have two values, so look for one cause: two meters under one name, times without a. m. and p. m., or two versions of a file.',
    es: '{example} En total {count} lecturas tienen dos valores, así que busque una causa común: dos medidores con el mismo nombre, horas sin a. m. ni p. m., o dos versiones de un archivo.',
  },
  'file-reading-has-two-values': {
    en: '{meter:quote} has two values for {time}: {values:list} here, and {firstValues:list} in {firstPlace:list}. Remove one, or give the correction a higher "revision".',
    es: '{meter:quote} tiene dos valores para {time}: {values:list} aquí, y {firstValues:list} en {firstPlace:list}. Quite uno, o dé a la corrección una "revision" mayor.',
  },
  'gaps-of-blank-cells': {
    en: 'Left as gaps: {count} {count|cell|cells} with no value.',
    es: '{count|Queda|Quedan} como hueco {count} {count|celda|celdas} sin valor.',
  },
  'row-names-no-meter': { en: 'the row names no meter.', es: 'la fila no indica el medidor.' },
  'file-readings-exceed-memory': {
    en: 'its readings are over the limit of {limit} in memory.',
    es: 'sus lecturas rebasan el límite de {limit} en memoria.',
  },
  'row-names-no-channel': {
    en: 'the row names no channel or unit.',
    es: 'la fila no indica el canal ni la unidad.',
  },
  'energy-cell-blank': {
    en: '{column} has no value. A gap is never read as zero: fill it in, or leave it a gap with {blanksGap}.{optionsFile?}',
    es: '{column} no tiene valor. Un hueco nunca se toma como cero: llénelo, o déjelo como hueco con {blanksGap}.{optionsFile?}',
  },
  'energy-cell-negative': {
    en: '{column} is {value:quote}. Energy is never negative: each direction has its own column.',
    es: '{column} es {value:quote}. La energía nunca es negativa: cada sentido lleva su propia columna.',
  },
  'channel-cell-negative': {
    en: '{column} is {value:quote}. Energy is never negative: give each direction its own column, or leave this one out with {option}.{optionsFile?}',
    es: '{column} es {value:quote}. La energía nunca es negativa: dé a cada sentido su propia columna, u omita esta con {option}.{optionsFile?}',
  },
  'length-cell-not-minutes': {
    en: '{column} is {value:quote}. Write the minutes that the reading lasts, such as 15.',
    es: '{column} es {value:quote}. Escriba los minutos que dura la lectura, por ejemplo 15.',
  },
  'revision-cell-not-whole': {
    en: '{column} is {value:quote}. Use a whole number from 0 to {limit}.',
    es: '{column} es {value:quote}. Escriba un número entero de 0 a {limit}.',
  },
  'file-too-many-meters': {
    en: 'it is over the limit of {limit} meters.',
    es: 'rebasa el límite de {limit} medidores.',
  },
  'file-too-many-channels': {
    en: 'it is over the limit of {limit} channels.',
    es: 'rebasa el límite de {limit} canales.',
  },
  'row-only-in-other-unit': {
    en: 'this time has a row in another unit, and no row of {channel:quote}. Keep one unit in a file, or name the channel to read with {kwhOption}.{optionsFile?}',
    es: 'esta hora tiene una fila en otra unidad, y ninguna de {channel:quote}. Deje una sola unidad por archivo, o indique con {kwhOption} el canal que debe leerse.{optionsFile?}',
  },
  'channel-rows-unpaired': {
    en: 'the rows of {channel:quote} at this time do not pair with those of {mainChannel:quote}. Give each channel one row, or leave one out with {receivedNone} or {kvarhNone}.{optionsFile?}',
    es: 'las filas de {channel:quote} a esta hora no corresponden con las de {mainChannel:quote}. Deje una fila por canal, u omita uno con {receivedNone} o {kvarhNone}.{optionsFile?}',
  },
  'rollover-needs-register': {
    en: 'only a register rolls over. Leave out {rolloverOption} or {valuesOption}.{optionsFile?}',
    es: 'solo un registro acumulado da la vuelta. Quite {rolloverOption} o {valuesOption}.{optionsFile?}',
  },
  'power-is-not-cumulative': {
    en: '{column:quote} is in {unit}, and power does not accumulate. Check {unitOption}.{optionsFile?}',
    es: '{column:quote} está en {unit}, y la potencia no se acumula. Revise {unitOption}.{optionsFile?}',
  },
  'register-assumed': {
    en: '{column:quote} is a cumulative register, since it keeps rising ({valuesInterval} if not).{optionsFile?}',
    es: '{column:quote} es un registro acumulado, porque siempre sube (si no, indique {valuesInterval}).{optionsFile?}',
  },
  'interval-energy-assumed': {
    en: "{column:quote} is each interval's energy, though it keeps rising ({valuesCumulative} if not).{optionsFile?}",
    es: '{column:quote} es la energía de cada intervalo, aunque siempre sube (si no, indique {valuesCumulative}).{optionsFile?}',
  },
  'register-or-interval-energy': {
    en: '{column:quote} keeps rising, as a cumulative register does. Say what it is with {valuesCumulative} or {valuesInterval}.{optionsFile?}',
    es: '{column:quote} siempre sube, como un registro acumulado. Indique qué es con {valuesCumulative} o {valuesInterval}.{optionsFile?}',
  },
  'no-active-energy': {
    en: 'rows are in {unit:quote}, and none holds active energy. Export the kWh too.',
    es: 'las filas están en {unit:quote}, y ninguna contiene energía activa. Exporte también los kWh.',
  },
  'rows-are-channels': {
    en: 'Each row is one channel, with its value in {column:quote}.',
    es: 'Cada fila es un canal, con su valor en {column:quote}.',
  },
  'channels-not-read': { en: 'Channels not read: {channels}.', es: 'Canales que no se leyeron: {channels}.' },
  'value-column-unknown': {
    en: 'each row is one channel, so one column must hold the values, among {columns}. Name it "value", and remove any other of the kind.',
    es: 'cada fila es un canal, así que una sola columna debe tener los valores, entre {columns}. Llámela "value" y quite las demás de ese tipo.',
  },
  'meter-has-no-column': {
    en: "{meterOption} names {meter:quote}, and the columns are for {meters}.{hint?} Name the column of the point's own energy with {kwhOption}.{optionsFile?}",
    es: '{meterOption} indica {meter:quote}, y las columnas son de {meters}.{hint?} Indique con {kwhOption} la columna de la energía propia del punto.{optionsFile?}',
  },
  'reading-above-max-kw': {
    en: 'the reading averages {kw} kW, and {option} allows less.{optionsFile?}',
    es: 'la lectura promedia {kw} kW, y {option} permite menos.{optionsFile?}',
  },
  'energy-directions-reversed': {
    en: '{received:quote} holds more energy than {own:quote}, so the file may name the directions from the other side.',
    es: '{received:quote} tiene más energía que {own:quote}, así que puede que el archivo nombre los sentidos desde el otro lado.',
  },
  'meter-header-like': {
    en: 'a row that names a time and an energy, such as "start,kwh"',
    es: 'una fila que nombre una hora y una energía, como "start,kwh"',
  },
  'meter-header-not-found': {
    en: 'no header was found. Add one, such as "start,kwh", or say what the numbers are, as with {kwhExample} {unitExample}.{optionsFile?}',
    es: 'no se encontró el encabezado. Agregue uno, como "start,kwh", o indique qué son los números, por ejemplo con {kwhExample} {unitExample}.{optionsFile?}',
  },
  'file-of-other-meter': {
    en: 'Not read, since it does not name {meter:quote}.',
    es: 'No se leyó, porque no nombra a {meter:quote}.',
  },
  'sheet-of-other-meter': {
    en: 'The sheet {sheet:quote} is not read, since it does not name {meter:quote}.',
    es: 'La hoja {sheet:quote} no se leyó, porque no nombra a {meter:quote}.',
  },
  'remarks-mark-rows': {
    en: 'Rows are estimated or invalid where {column} says so.',
    es: 'Las filas son estimadas o inválidas donde así lo dice {column}.',
  },
  'gaps-of-invalid-rows': {
    en: 'Left as gaps: {count} {count|row|rows} marked invalid.',
    es: '{count|Queda|Quedan} como hueco {count} {count|fila marcada como inválida|filas marcadas como inválidas}.',
  },
  'status-taken-as-real': {
    en: 'Taken as real: {count} {count|row|rows} with a status that is neither real nor estimated.',
    es: 'Se {count|toma como real|toman como reales} {count} {count|fila|filas} cuyo estado no es real ni estimado.',
  },
  'meter-lacks-channel': {
    en: 'Left out {meter:quote}, which has no rows of {channel:quote}.',
    es: 'Se omitió {meter:quote}, que no tiene filas de {channel:quote}.',
  },
  'upload-names-no-meter': {
    en: 'it names no meter. Add a column "meter", or the parameter ?meter=.',
    es: 'no indica el medidor. Agregue una columna "meter", o el parámetro ?meter=.',
  },
  'upload-name-is-no-meter': {
    en: 'it names no meter, and {name:quote} is none. Add a column "meter", or the parameter ?meter=.',
    es: 'no indica el medidor, y {name:quote} no es ninguno. Agregue una columna "meter", o el parámetro ?meter=.',
  },
  'upload-kept-aside': {
    en: 'Readings for {contract} are kept aside, and will be taken in once it can be read. {reason}',
    es: 'Las lecturas de {contract} se guardan aparte, y se incorporarán en cuanto pueda leerse. {reason}',
  },
  'upload-of-unnamed-meters': {
    en: 'The contract does not name {meters}. Such readings are kept, and count once it does.',
    es: 'El contrato no nombra a {meters}. Esas lecturas se guardan, y contarán en cuanto las incluya.',
  },
  'upload-dated-ahead': {
    en: "Readings of {meters} are dated in the future. They are kept, and give way to any that is sent after their time. Check the sender's clock and time zone.",
    es: 'Hay lecturas de {meters} con fecha futura. Se guardan, y las sustituirá cualquiera que se envíe después de su hora. Revise el reloj y la zona horaria de quien las envía.',
  },
});
