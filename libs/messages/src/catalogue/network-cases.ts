import { wordings } from '../wording';

/** What is said of a MATPOWER or PSS/E case as it is read. */
export const NETWORK_CASES = wordings({
  'case-bus-number': {
    en: 'a bus number must be a whole number, not {bus}.',
    es: 'el número de un nodo debe ser entero, y no {bus}.',
  },
  'case-bus-twice': {
    en: 'bus {bus} is listed twice. Give each bus its own number.',
    es: 'el nodo {bus} aparece dos veces. Dé a cada nodo su propio número.',
  },
  'case-bus-type': {
    en: 'bus {bus} has type {type}. Use 1 (PQ), 2 (PV), 3 (slack) or 4 (isolated).',
    es: 'el nodo {bus} es de tipo {type}. Indique 1 (PQ), 2 (PV), 3 (compensador) o 4 (aislado).',
  },
  'case-branch-without-impedance': {
    en: 'branch {branch} has no impedance. Give it a small x, or merge its two buses.',
    es: 'la rama {branch} no tiene impedancia. Dele una x pequeña, o una sus dos nodos.',
  },
  'case-too-many-rows': {
    en: '{table} has {count} rows, and the limit is {limit}.',
    es: '{table} tiene {count} filas, y el límite es {limit}.',
  },

  'matpower-base-missing': {
    en: '{name} must be given, and above 0. It is usually 100.',
    es: 'falta {name}, o no es mayor que 0. Suele ser 100.',
  },
  'matpower-matrix-missing': {
    en: 'there is no matrix {matrix}. A MATPOWER case has baseMVA, bus, gen and branch.',
    es: 'falta la matriz {matrix}. Un caso de MATPOWER tiene `baseMVA`, `bus`, `gen` y `branch`.',
  },
  'matpower-matrix-unclosed': {
    en: '{matrix} is never closed by "{closer}". Is the file cut short?',
    es: 'falta el "{closer}" que cierra {matrix}. ¿Está incompleto el archivo?',
  },
  'matpower-row-too-short': {
    en: 'this row of {matrix} has {count} values, and it needs {columns:list}.',
    es: 'esta fila de `{matrix}` tiene {count} valores, y necesita {columns:list}.',
  },
  'matpower-row-uneven': {
    en: 'this row of {matrix} has {count} values, and the others have {width}.',
    es: 'esta fila de `{matrix}` tiene {count} valores, y las demás tienen {width}.',
  },
  'matpower-not-finite': {
    en: '{column} of {matrix} is {value}. Give a finite number.',
    es: '`{column}` de `{matrix}` es {value}. Indique un número finito.',
  },
  'matpower-not-a-number': {
    en: '{value:quote} in {matrix} is not a number. Write its value.',
    es: '{value:quote}, en {matrix}, no es un número. Escriba su valor.',
  },
  'matpower-decimal-commas': {
    en: 'a row of {matrix} seems to have decimal commas: {row:quote}. Write decimal points.',
    es: 'una fila de {matrix} parece tener comas decimales: {row:quote}. Escriba puntos decimales.',
  },
  'matpower-not-data': {
    en: "{statement:quote} is not plain MATPOWER data. Code may change a case's numbers, and Porteo never runs it. In MATLAB or Octave, savecase('plain.m', loadcase('this-file.m')) writes the final numbers.",
    es: "{statement:quote} no es un dato de MATPOWER. El código puede cambiar las cifras de un caso, y Porteo nunca lo ejecuta. En MATLAB u Octave, `savecase('datos.m', loadcase('este-archivo.m'))` escribe las cifras finales.",
  },
  'matpower-unknown-bus': {
    en: 'bus {bus} is not in the bus matrix.',
    es: 'el nodo {bus} no está en la matriz `bus`.',
  },
  'matpower-branch-status': {
    en: 'branch {branch} has status {status}. Use 1 (in service) or 0.',
    es: 'la rama {branch} tiene el estado {status}. Indique 1 (en servicio) o 0.',
  },
  'matpower-dc-line-left-out': {
    en: "the DC line {branch} is left out, as it is by MATPOWER's runpf. To count it, give each end a generator.",
    es: 'se omite la línea de corriente directa {branch}, como lo hace `runpf` de MATPOWER. Para contarla, ponga un generador en cada extremo.',
  },

  'raw-version': {
    en: 'this PSS/E case is of version {version}, and Porteo reads versions {versions:and}. Save it from PSS/E as a RAW file of version 33.',
    es: 'este caso de PSS/E es de la versión {version}, y Porteo lee las versiones {versions:and}. Guárdelo desde PSS/E como archivo RAW de la versión 33.',
  },
  'raw-version-missing': {
    en: 'this PSS/E case does not give its version (REV), so it is of version 30 or older. Save it from PSS/E as a RAW file of version 33.',
    es: 'este caso de PSS/E no indica su versión (REV), así que es de la 30 o anterior. Guárdelo desde PSS/E como archivo RAW de la versión 33.',
  },
  'raw-change-case': {
    en: 'IC is 1, so this file only lists changes to another case. Save the whole case as a RAW file.',
    es: 'IC es 1, así que este archivo solo contiene cambios a otro caso. Guarde el caso completo como archivo RAW.',
  },
  'raw-cut-short': {
    en: 'the file ends within its data of {section:rawSection}, with no Q. Is it cut short?',
    es: 'el archivo termina dentro de los datos de {section:rawSection}, sin la Q final. ¿Está incompleto?',
  },
  'raw-no-buses': {
    en: 'the case has no buses. Its first three lines must be the header and two titles.',
    es: 'el caso no tiene nodos. Sus primeras tres líneas deben ser el encabezado y dos títulos.',
  },
  'raw-section-out-of-place': {
    en: 'this line ends other data than that of {section:rawSection}, which version {version} has here. Check REV in the first line, and that no line with a lone 0 is missing.',
    es: 'esta línea cierra datos distintos de los de {section:rawSection}, que la versión {version} lleva aquí. Revise REV en la primera línea, y que no falte ninguna línea con un 0 solo.',
  },
  'raw-quote-unclosed': {
    en: 'a name in quotes is never closed. Add its closing quote.',
    es: 'un nombre entre comillas no se cierra. Agregue la comilla final.',
  },
  'raw-field-missing': {
    en: '{field} is missing, and has no default.',
    es: 'falta {field}, que no tiene valor predeterminado.',
  },
  'raw-not-a-number': {
    en: '{field} is {value:quote}, which is not a number. Write numbers with a decimal point, and buses by their numbers.',
    es: '{field} es {value:quote}, que no es un número. Escriba las cifras con punto decimal, y los nodos por su número.',
  },
  'raw-not-positive': {
    en: '{field} is {value}, and must be above 0.',
    es: '{field} es {value}, y debe ser mayor que 0.',
  },
  'raw-unknown-code': {
    en: '{field} is {value}. Use {codes:or}.',
    es: '{field} es {value}. Indique {codes:or}.',
  },
  'raw-unknown-bus': {
    en: 'bus {bus} is not in the bus data.',
    es: 'el nodo {bus} no está en los datos de nodos.',
  },
  'raw-base-kv-needed': {
    en: 'this transformer gives a voltage in kV, and bus {bus} has no BASKV. Give the bus its base voltage.',
    es: 'este transformador da una tensión en kV, y el nodo {bus} no tiene BASKV. Indique la tensión base del nodo.',
  },
  'raw-loss-above-magnitude': {
    en: 'the loss in {loss} is more than the magnitude in {magnitude} allows. The loss is in watts, and the magnitude in per unit.',
    es: 'la pérdida de {loss} es mayor que la que permite la magnitud de {magnitude}. La pérdida va en watts, y la magnitud en por unidad.',
  },
  'raw-generator-at-load-bus': {
    en: 'this generator is in service at bus {bus}, which is a load bus (IDE 1). Give the bus IDE 2, or the generator STAT 0.',
    es: 'este generador está en servicio en el nodo {bus}, que es de carga (IDE 1). Ponga IDE 2 al nodo, o STAT 0 al generador.',
  },
  'raw-not-modelled': {
    en: 'Porteo does not model {section:rawSection}, and {name:quote} is in service. Take it out of service, and put what it draws and gives at its buses as loads or generators.',
    es: 'Porteo no modela {section:rawSection}, y {name:quote} está en servicio. Sáquelo de servicio, y ponga en sus nodos lo que toma y entrega, como cargas o generadores.',
  },
  'raw-user-device': {
    en: 'Porteo does not model GNE devices. Remove them, and put what they draw and give at their buses as loads or generators.',
    es: 'Porteo no modela dispositivos GNE. Quítelos, y ponga en sus nodos lo que toman y entregan, como cargas o generadores.',
  },
  'raw-too-many-records': {
    en: 'the case has more than {limit:number} records of {section:rawSection}.',
    es: 'el caso tiene más de {limit:number} registros de {section:rawSection}.',
  },
  'raw-impedance-correction': {
    en: 'this transformer uses the impedance correction table {table}, which Porteo does not model. Give its corrected impedance, and set TAB to 0.',
    es: 'este transformador utiliza la tabla de corrección de impedancia {table}, que Porteo no modela. Indique su impedancia ya corregida, y ponga TAB en 0.',
  },
  'raw-has-no-costs': {
    en: 'a PSS/E case has no costs of generation, so it cannot be dispatched. Give "generation: case".',
    es: 'un caso de PSS/E no tiene costos de generación, así que no puede despacharse. Indique "generation: case".',
  },
  'raw-controls-fixed': {
    en: 'taps and switched shunts stay where the file has them. {count} of them {count|is|are} set to move, the first in this line.',
    es: 'los cambiadores de derivación y la compensación conmutable quedan como los trae el archivo. Hay {count} con control automático; el primero está en esta línea.',
  },
  'raw-loads-at-constant-power': {
    en: "loads of constant current or admittance are taken as constant power, at the file's voltages. The file has {count}, the first in this line.",
    es: 'las cargas de corriente o admitancia constante se toman como de potencia constante, a las tensiones del archivo. Hay {count}; la primera está en esta línea.',
  },
  'raw-remote-regulation': {
    en: "a generator that regulates another bus holds its own instead, at the file's voltage. The file has {count}, the first in this line.",
    es: 'un generador que regula otro nodo mantiene en su lugar el propio, a la tensión del archivo. Hay {count}; el primero está en esta línea.',
  },
  'raw-star-buses': {
    en: 'a three-winding transformer becomes three branches that meet at a new bus, numbered from 1000001. The file has {count}, the first in this line.',
    es: 'un transformador de tres devanados se convierte en tres ramas unidas en un nodo nuevo, numerado desde 1000001. Hay {count}; el primero está en esta línea.',
  },
  'raw-substations-not-read': {
    en: 'the switches inside substations are not read, so every bus is taken whole.',
    es: 'no se leen los interruptores internos de las subestaciones, así que cada nodo se toma completo.',
  },
});
