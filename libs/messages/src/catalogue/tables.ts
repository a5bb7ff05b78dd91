import { wordings } from '../wording';

/** Any table, in text or in a workbook: its header, its rows, its numbers and its dates. */
export const TABLES = wordings({
  'at-sheet': { en: 'sheet {sheet:quote}', es: 'hoja {sheet:quote}' },
  'the-given-rows': { en: 'the rows', es: 'las filas' },
  'header-like': { en: 'a row such as "{example}"', es: 'una fila como "{example}"' },
  'format-json': { en: 'JSON', es: 'JSON' },
  'separator-tabs': { en: 'tabs', es: 'tabuladores' },
  'separator-semicolons': { en: 'semicolons', es: 'punto y coma' },
  'separator-bars': { en: 'bars', es: 'barras' },
  'separator-commas': { en: 'commas', es: 'comas' },
  'decimal-point': { en: 'point', es: 'un punto' },
  'decimal-comma': { en: 'comma', es: 'una coma' },
  'file-is-other-zip': {
    en: 'this is a ZIP archive or another kind of spreadsheet. Unpack it, or save it as XLSX or CSV.',
    es: 'es un ZIP u otro tipo de hoja de cálculo. Descomprímalo, o guárdelo como XLSX o CSV.',
  },
  'workbook-too-many-sheets': {
    en: 'it is over the limit of {limit} sheets.',
    es: 'rebasa el límite de {limit} hojas.',
  },
  'format-workbook': { en: 'an XLSX workbook', es: 'un libro XLSX' },
  'table-too-many-rows': {
    en: 'it is over the limit of {limit} rows.',
    es: 'rebasa el límite de {limit} filas.',
  },
  'table-too-many-columns': {
    en: 'it is over the limit of {limit} columns.',
    es: 'rebasa el límite de {limit} columnas.',
  },
  'comma-needs-quotes': {
    en: 'A number with a comma in it needs quotes.',
    es: 'Un número con coma debe ir entre comillas.',
  },
  'row-has-extra-cells': {
    en: 'it has {cells} cells under {headers} headers: {text:quote}.{hint?}',
    es: 'tiene {cells} celdas bajo {headers} encabezados: {text:quote}.{hint?}',
  },
  'last-row-cut-off': {
    en: 'the file seems cut off, at {text:quote}. If this row is whole, end it with a line break.',
    es: 'el archivo parece cortado en {text:quote}. Si esa fila está completa, termínela con un salto de línea.',
  },
  'mostly-not-a-table': { en: 'it is mostly not a table.', es: 'en su mayor parte no es una tabla.' },
  'of-sheet': { en: 'of sheet {sheet:quote}', es: 'de la hoja {sheet:quote}' },
  'table-found': {
    en: 'The file is {format}, with its data after row {row}{sheet?}.',
    es: 'El archivo es {format}, con los datos después de la fila {row}{sheet?}.',
  },
  'rows-passed-over': {
    en: 'Passed over {count} {count|row|rows} of totals, remarks or headers: {rows}{sheet?}.',
    es: 'Se {count|omitió|omitieron} {count} {count|fila|filas} de totales, notas o encabezados: {rows}{sheet?}.',
  },
  'columns-not-read': { en: 'Columns not read: {columns}.', es: 'Columnas que no se leyeron: {columns}.' },
  'last-row-taken-whole': {
    en: 'The last row has no line break after it, and is taken to be whole.',
    es: 'La última fila no termina con salto de línea, y se toma como completa.',
  },
  'format-delimited': {
    en: '{encoding} text separated by {separator}',
    es: 'texto {encoding} separado por {separator}',
  },
  'quote-never-closed': {
    en: 'a quote is never closed. The file may be cut off.',
    es: 'hay comillas sin cerrar. Puede que el archivo esté incompleto.',
  },
  'row-too-long': {
    en: 'the row is over the limit of {limit} characters. Look for a quote that is never closed.',
    es: 'la fila rebasa el límite de {limit} caracteres. Busque comillas sin cerrar.',
  },
  'workbook-part-too-large': {
    en: 'its part {part} unpacks to over the limit of {limit}.',
    es: 'al descomprimir su parte {part} se rebasa el límite de {limit}.',
  },
  'workbook-damaged': {
    en: 'the workbook is damaged or cut off. Save or download it again.',
    es: 'el libro está dañado o incompleto. Guárdelo o descárguelo de nuevo.',
  },
  'columns-mean-the-same': {
    en: 'the columns {first:quote} and {second:quote} mean the same. Remove or rename one.',
    es: 'las columnas {first:quote} y {second:quote} significan lo mismo. Quite una o cámbiele el nombre.',
  },
  'column-name-repeated': {
    en: "several columns are named {name:quote}. Give {option} the column's number, counted from 1.{optionsFile?}",
    es: 'varias columnas se llaman {name:quote}. Indique con {option} el número de la columna, contando desde 1.{optionsFile?}',
  },
  'option-names-no-column': {
    en: '{option} names {name:quote}, and the columns are {columns}.{hint?}{optionsFile?}',
    es: '{option} indica {name:quote}, y las columnas son {columns}.{hint?}{optionsFile?}',
  },
  'column-unknown': {
    en: 'unknown column {column:quote}.{hint?}',
    es: 'no se reconoce la columna {column:quote}.{hint?}',
  },
  'file-is-xls': {
    en: 'this is an XLS workbook, or one with a password. Save it as XLSX or CSV, without a password.',
    es: 'es un libro XLS, o uno con contraseña. Guárdelo como XLSX o CSV, sin contraseña.',
  },
  'file-is-pdf': {
    en: 'this is a PDF. Export the table as XLSX or CSV.',
    es: 'es un PDF. Exporte la tabla como XLSX o CSV.',
  },
  'file-is-web-page': {
    en: 'this is a web page or XML. Open it and save it as XLSX or CSV.',
    es: 'es una página web o un XML. Ábralo y guárdelo como XLSX o CSV.',
  },
  'sheet-of-text-file': {
    en: 'The sheet {sheet:quote} is not looked for, since this is a text file.',
    es: 'No se busca la hoja {sheet:quote}, porque es un archivo de texto.',
  },
  'sheet-not-found': {
    en: 'it has no sheet {sheet:quote}, only {sheets}.{hint?}',
    es: 'no tiene la hoja {sheet:quote}, solo {sheets}.{hint?}',
  },
  'sheets-not-read': {
    en: 'Sheets not read, being hidden or without such a table: {sheets}.',
    es: 'Hojas que no se leyeron, por estar ocultas o no tener una tabla así: {sheets}.',
  },
  'table-file-empty': {
    en: 'the file is empty. It needs {expected}.',
    es: 'el archivo está vacío. Necesita {expected}.',
  },
  'table-header-not-found': {
    en: 'no header was found. It needs {expected}, and it begins {first:quote}.',
    es: 'no se encontró el encabezado. Necesita {expected}, y empieza con {first:quote}.',
  },
  'cell-not-a-number': {
    en: '{column} is {value:quote}, which is not a number.',
    es: '{column} es {value:quote}, que no es un número.',
  },
  'cell-has-other-decimal-mark': {
    en: '{column} is {value:quote}, which is not a number where the decimal mark is a {mark}.',
    es: '{column} es {value:quote}, que no es un número cuando el separador decimal es {mark}.',
  },
  'decimal-comma-found': { en: 'Numbers have a decimal comma.', es: 'Los números llevan coma decimal.' },
  'decimal-mark-assumed': {
    en: 'The {mark} in {example:quote} is a decimal mark ({otherMark} if not).{optionsFile?}',
    es: 'Se toma {mark} como separador decimal en {example:quote} (si no lo es, indique {otherMark}).{optionsFile?}',
  },
  'decimal-mark-ambiguous': {
    en: 'the mark in {example:quote} could be decimal or could separate thousands, and the other numbers do not tell. Name the decimal mark with {decimalPoint} or {decimalComma}.{optionsFile?}',
    es: 'el signo de {example:quote} puede ser decimal o separar miles, y los demás números no lo aclaran. Indique el separador decimal con {decimalPoint} o {decimalComma}.{optionsFile?}',
  },
  'month-order-ambiguous': {
    en: 'months such as {example:quote} could be day first or month first. Say which with {dateOrderDmy} or {dateOrderMdy}.{optionsFile?}',
    es: 'en meses como {example:quote} puede ir primero el día o el mes. Indíquelo con {dateOrderDmy} o {dateOrderMdy}.{optionsFile?}',
  },
  'months-written-as-dates': {
    en: 'Months are written as dates, in the order {order}.',
    es: 'Los meses están escritos como fechas, en el orden {order}.',
  },
  'fault-repeats': {
    en: '{fault} The same fault is found {count} times, down to row {lastRow}.',
    es: '{fault} El mismo error aparece {count} veces, hasta la fila {lastRow}.',
  },
  'last-of-like-faults': {
    en: 'this is the last of {count} faults like the one above.',
    es: 'este es el último de {count} errores como el anterior.',
  },
  'sheet-needs-workbook': {
    en: 'it is not a workbook, so it has no sheet {sheet:quote}.',
    es: 'no es un libro, así que no tiene la hoja {sheet:quote}.',
  },
  'column-missing': {
    en: 'there is no column "{column}" among {header:quote}.',
    es: 'no hay una columna "{column}" entre {header:quote}.',
  },
  'date-day-first': { en: 'day first', es: 'el día primero' },
  'date-month-first': { en: 'month first', es: 'el mes primero' },
  'date-year-first': { en: 'year first', es: 'el año primero' },
  'date-order-found': { en: 'Dates are written {order}.', es: 'Las fechas llevan {order}.' },
  'dates-swapped-by-spreadsheet': {
    en: 'dates from {date:quote} are text, and a spreadsheet has swapped the day and the month of the earlier ones. Use the file as the meter exported it.',
    es: 'las fechas desde {date:quote} son texto, y una hoja de cálculo intercambió el día y el mes de las anteriores. Utilice el archivo tal como lo exportó el medidor.',
  },
  'date-order-ambiguous': {
    en: 'dates such as {example:quote} could be {order} or {otherOrder}, and the file does not tell. Say which with {option} or {otherOption}.{optionsFile?}',
    es: 'las fechas como {example:quote} pueden llevar {order} o {otherOrder}, y el archivo no lo aclara. Indíquelo con {option} o {otherOption}.{optionsFile?}',
  },
  'date-order-assumed': {
    en: 'Dates are {order}, since only so does each day follow the last ({dateOrderOption} if not).{optionsFile?}',
    es: 'Las fechas llevan {order}, porque solo así cada día sigue al anterior (si no, indíquelo con {dateOrderOption}).{optionsFile?}',
  },
  'untitled-column': { en: '"column {number}"', es: 'la columna {number}' },
});
