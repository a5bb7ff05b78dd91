import { wordings } from '../wording';

/** The table of loads: its file, its changes and its commands. */
export const LOAD_TABLE = wordings({
  'shares-rounded': {
    en: 'The shares add up to {total}, which is 1 within their rounding. They are taken as given, and each is divided by that sum.',
    es: 'Los factores de asignación suman {total}, que es 1 salvo por su redondeo. Se toman como se dieron, y cada uno se divide entre esa suma.',
  },
  'amended-shares-rounded': {
    en: 'From {from} the shares add up to {total}, which is 1 within their rounding. They are taken as given, and each is divided by that sum.',
    es: 'Desde {from:month} los factores de asignación suman {total}, que es 1 salvo por su redondeo. Se toman como se dieron, y cada uno se divide entre esa suma.',
  },
  'at-column-titled': { en: 'column {title:quote}', es: 'columna {title:quote}' },
  'loads-the-cell': { en: 'the cell', es: 'la celda' },
  'loads-untitled-column': {
    en: 'column {number}, which has no title',
    es: 'la columna {number}, que no tiene título',
  },
  'loads-column-unknown': {
    en: 'unknown column {column:quote}.{hint?} If it is no term of the loads, give it a title that is less like one.',
    es: 'no se reconoce la columna {column:quote}.{hint?} Si no es un dato del contrato, póngale un título que no lo parezca.',
  },
  'loads-column-not-power': {
    en: 'the column {column:quote} must be a power in W, kW or MW.',
    es: 'la columna {column:quote} debe ser una potencia en W, kW o MW.',
  },
  'loads-column-has-unit': {
    en: 'the column {column:quote} names a field that is no power or energy. Correct its title.',
    es: 'la columna {column:quote} nombra un dato que no es potencia ni energía. Corrija su título.',
  },
  'loads-column-missing': {
    en: 'the column {column:quote} or {spanish:quote} is missing, and the new load {id:quote} needs it.',
    es: 'falta la columna {spanish:quote} o {column:quote}, que la carga nueva {id:quote} necesita.',
  },
  'loads-need-id-column': {
    en: 'no column names the loads. Add one titled "id" or "Punto de Carga".',
    es: 'ninguna columna identifica las cargas. Agregue una con el título "Punto de Carga" o "id".',
  },
  'loads-named-by-rpu': {
    en: 'The table has no column "id", so each load is known by its RPU.',
    es: 'La tabla no tiene la columna "Punto de Carga", así que cada carga se identifica por su RPU.',
  },
  'loads-table-empty': { en: 'it has no loads under its header.', es: 'no tiene cargas bajo su encabezado.' },
  'loads-in-several-sheets': {
    en: 'several sheets have a table of loads: {sheets}. Say which to read with {option}.{optionsFile?}',
    es: 'varias hojas tienen una tabla de cargas: {sheets}. Indique cuál leer con {option}.{optionsFile?}',
  },
  'loads-row-has-no-id': {
    en: 'is empty. Name the load, or write "Total" if the row is a sum.',
    es: 'está vacía. Indique la carga, o escriba "Total" si la fila es una suma.',
  },
  'loads-id-not-valid': {
    en: "{id:quote} cannot be a load's id. Give a name of up to 100 characters.",
    es: '{id:quote} no puede ser la clave de una carga. Indique un nombre de hasta 100 caracteres.',
  },
  'loads-id-repeated': {
    en: 'the load {id:quote} is in row {row} too. Keep one row for each load.',
    es: 'la carga {id:quote} también está en la fila {row}. Deje una sola fila por carga.',
  },
  'loads-cell-is-error': {
    en: "{value:quote} is a spreadsheet's error. Correct the formula, and save the file again.",
    es: '{value:quote} es un error de la hoja de cálculo. Corrija la fórmula y vuelva a guardar el archivo.',
  },
  'loads-code-lost-digits': {
    en: 'a spreadsheet took {value:quote} for a number, and lost its last digits. Format the column as text, and enter it again.',
    es: 'una hoja de cálculo tomó {value:quote} por un número y perdió sus últimos dígitos. Dé a la columna formato de texto y vuelva a capturarlo.',
  },
  'loads-socio-unknown': {
    en: 'the terms have no socio {name:quote}.{hint?} A new socio needs its price in the terms first.',
    es: 'el contrato no tiene el socio {name:quote}.{hint?} Un socio nuevo necesita primero su precio en el contrato.',
  },
  'loads-zeros-restored': {
    en: 'Put back the leading zeros that a spreadsheet drops, since an RPU has 12 digits and a postal code 5: {codes}.',
    es: 'Se repusieron los ceros iniciales que quita una hoja de cálculo, pues un RPU tiene 12 dígitos y un código postal 5: {codes}.',
  },
  'loads-ids-respelled': {
    en: 'Took these loads for those of the terms, from which they differ only in case, accents or leading zeros: {ids}.',
    es: 'Estas cargas se tomaron por las del contrato, de las que solo difieren en mayúsculas, acentos o ceros iniciales: {ids}.',
  },
  'loads-shares-are-percent': {
    en: 'The column {column:quote} adds up to about 100, so it is read as percentages.',
    es: 'La columna {column:quote} suma cerca de 100, así que se lee como porcentajes.',
  },
  'loads-shares-are-fractions': {
    en: 'The column {column:quote} adds up to about 1, so it is read as fractions and not as percentages.',
    es: 'La columna {column:quote} suma cerca de 1, así que se lee como fracciones y no como porcentajes.',
  },
  'loads-amended-later': {
    en: '{count} later {count|amendment|amendments} of the loads or socios still {count|applies|apply} on top of this table, from {month} on.',
    es: 'Sobre esta tabla {count|se sigue|se siguen} aplicando {count} {count|modificación posterior|modificaciones posteriores} de las cargas o los socios, a partir de {month:month}.',
  },
  'case-loads-given-twice': {
    en: 'is given here and also in {file}. Keep one of the two.',
    es: 'se da aquí y también en {file}. Deje solo uno de los dos.',
  },
  'case-loads-in-two-files': {
    en: 'the loads are in {other} too. Keep one file.',
    es: 'las cargas también están en {other}. Deje un solo archivo.',
  },
  'contract-file-not-editable': {
    en: 'the amendment cannot be added to this file without changing something else in it. Print it with `--dry-run --json`, and add it by hand.',
    es: 'no se puede agregar la modificación a este archivo sin cambiar algo más en él. Imprímala con `--dry-run --json` y agréguela a mano.',
  },
  'loads-file-corrects-terms': {
    en: "{file} differs from the loads on file ({counts}). An edited table corrects the terms from the contract's first month, so closed months are settled again and may get adjustments. If it should hold only from some month on, put the earlier {file} back and run: porteo loads amend CASE NEW-FILE --from MONTH",
    es: '{file} difiere de las cargas registradas ({counts}). Una tabla editada corrige el contrato desde su primer mes, así que los meses cerrados se reliquidan y pueden generar ajustes. Si solo debe regir a partir de un mes, restaure el {file} anterior y ejecute: `porteo loads amend CASO ARCHIVO-NUEVO --from MES`',
  },
  'loads-change-counts': {
    en: '{added:number} added, {removed:number} removed, {changed:number} {changed|field|fields} changed, {moved:number} moved between socios',
    es: '{added:number} {added|alta|altas}, {removed:number} {removed|baja|bajas}, {changed:number} {changed|dato modificado|datos modificados}, {moved:number} {moved|cambio|cambios} de socio',
  },
  'loads-new-version-is-own-file': {
    en: "this is the folder's own table, which holds from the contract's first month. Keep the earlier version there, and give the new one under another name.",
    es: 'esta es la tabla de la propia carpeta, que rige desde el primer mes del contrato. Conserve ahí la versión anterior, y dé la nueva con otro nombre.',
  },
  'loads-export-exists': {
    en: 'it exists already, and is left as it is. Give another name.',
    es: 'ya existe, y se deja como está. Indique otro nombre.',
  },
  'loads-export-not-written': {
    en: 'it cannot be written ({cause}). Check that its folder exists and may be written to.',
    es: 'no se puede escribir ({cause}). Revise que su carpeta exista y admita escritura.',
  },
  'loads-exported': {
    en: 'Wrote the {count:number} {count|load|loads} of {month} to {file}.',
    es: 'Se {count|escribió|escribieron} {count:number} {count|carga|cargas} de {month:month} en {file}.',
  },
  'loads-unchanged': {
    en: 'The table is the same as the loads of {from}. There is nothing to amend.',
    es: 'La tabla es igual a las cargas de {from:month}. No hay nada que modificar.',
  },
  'loads-would-change': {
    en: 'From {from}: {counts}. This was a dry run, and nothing was written.',
    es: 'Desde {from:month}: {counts}. Fue un ensayo, y no se escribió nada.',
  },
  'loads-amended': {
    en: 'From {from}: {counts}. The amendment {id} was added to {file}; settle or import the folder to apply it.',
    es: 'Desde {from:month}: {counts}. Se agregó la modificación {id} a {file}; liquide o importe la carpeta para aplicarla.',
  },
  'loads-added-title': { en: 'Added', es: 'Altas' },
  'loads-removed-title': { en: 'Removed', es: 'Bajas' },
  'loads-changed-title': { en: 'Changed', es: 'Datos modificados' },
  'loads-moved-title': { en: 'Moved between socios', es: 'Cambios de socio' },
  'loads-field-title': { en: 'Field', es: 'Dato' },
  'loads-before-title': { en: 'Before', es: 'Antes' },
  'loads-after-title': { en: 'After', es: 'Después' },
  'usage-loads-out': {
    en: 'Give a name that ends in .csv or .xlsx.',
    es: 'Indique un nombre que termine en `.csv` o `.xlsx`.',
  },
  'help-loads': {
    en: "export a case's table of loads, or amend it from a new version",
    es: 'exporta la tabla de cargas de un caso, o la modifica con una versión nueva',
  },
  'help-loads-export': {
    en: 'write the loads of a month as CSV or XLSX',
    es: 'escribe las cargas de un mes como CSV o XLSX',
  },
  'help-loads-month': {
    en: 'whose loads to write; by default the running month',
    es: 'el mes de las cargas; por omisión, el mes en curso',
  },
  'help-loads-out': {
    en: 'a new .csv or .xlsx file; without it, CSV is printed',
    es: 'un archivo nuevo `.csv` o `.xlsx`; sin él, se imprime el CSV',
  },
  'help-loads-amend': {
    en: 'show what a new version of the table changes, and add that to the contract file as one amendment',
    es: 'muestra lo que cambia una versión nueva de la tabla, y lo agrega al archivo del contrato como una sola modificación',
  },
  'help-loads-file': { en: 'the new version, as CSV or XLSX', es: 'la versión nueva, en CSV o XLSX' },
  'help-loads-from': { en: 'the month from which it holds', es: 'el mes desde el que rige' },
  'help-loads-note': { en: "the amendment's note", es: 'la nota de la modificación' },
  'help-loads-notified': {
    en: 'the date on which the other party was told',
    es: 'la fecha en que se avisó a la otra parte',
  },
  'help-loads-dry-run': {
    en: 'show the changes, and write nothing',
    es: 'muestra los cambios sin escribir nada',
  },
});
