import { wordings } from '../wording';

/** Reading CFE's workbook, matching it to a contract, recording it and auditing it. */
export const CFE_STATEMENT = wordings({
  'cfe-not-a-statement': {
    en: "this is not CFE's statement. Give the XLSX workbook titled {title:quote}.",
    es: 'este no es el estado de cuenta de CFE. Indique el libro XLSX titulado {title:quote}.',
  },
  'cfe-month-missing': {
    en: 'no row names the month. CFE\'s statement has one above its columns, such as "Junio del 2025 Período: 1".',
    es: 'ninguna fila indica el mes. El estado de cuenta de CFE tiene una arriba de sus columnas, como "Junio del 2025 Período: 1".',
  },
  'cfe-months-differ': {
    en: "this is of {month}, and the statement begins with {first}. Give one month's statement as CFE sent it.",
    es: 'esto es de {month}, y el estado de cuenta empieza con {first}. Entregue el estado de cuenta de un solo mes, tal como lo envió CFE.',
  },
  'cfe-sheet-of-other-month': {
    en: "the title says {month}, and the sheet's name says {named}. Ask CFE which month it is, and correct the other.",
    es: 'el título dice {month}, y el nombre de la hoja dice {named}. Pregunte a CFE de qué mes es y corrija el otro.',
  },
  'cfe-of-other-month': {
    en: 'This statement is of {month}, and it was sent for {expected}. Send it under its own month.',
    es: 'Este estado de cuenta es de {month}, y se envió para {expected}. Envíelo con su propio mes.',
  },
  'cfe-column-missing': {
    en: 'the column {column:quote} is missing. Give the statement with all its columns.',
    es: 'falta la columna {column:quote}. Entregue el estado de cuenta con todas sus columnas.',
  },
  'cfe-row-missing': {
    en: 'the row {row:quote} is missing. Give the whole statement, or ask CFE for it.',
    es: 'falta la fila {row:quote}. Entregue el estado de cuenta completo, o pídaselo a CFE.',
  },
  'cfe-block-missing': {
    en: 'the block {block:quote} is missing. Give the whole statement, or ask CFE for it.',
    es: 'falta el bloque {block:quote}. Entregue el estado de cuenta completo, o pídaselo a CFE.',
  },
  'cfe-block-lacks-load': {
    en: 'the block {block:quote} has no row for {label:quote}, which another block has. Each block lists every load.',
    es: 'el bloque {block:quote} no tiene la fila de {label:quote}, que otro bloque sí tiene. Cada bloque lleva todas las cargas.',
  },
  'cfe-row-twice': {
    en: '{label:quote} is also in row {row}. Keep one of them.',
    es: '{label:quote} también está en la fila {row}. Conserve una de las dos.',
  },
  'cfe-row-has-no-label': {
    en: 'this row has figures and no name. Name its load, or remove it.',
    es: 'esta fila tiene cifras y no tiene nombre. Indique su carga, o quítela.',
  },
  'cfe-label-too-long': {
    en: 'the name {label:quote} is over the limit of {limit} characters.',
    es: 'el nombre {label:quote} excede el límite de {limit} caracteres.',
  },
  'cfe-cell-not-a-quantity': {
    en: '{column:quote} is {value:quote}. Write its number, or 0.',
    es: '{column:quote} es {value:quote}. Escriba su número, o 0.',
  },
  'cfe-part-missing': {
    en: 'part {part} of {month} ("Período: {part}") is missing. A month in which the season changes comes in two parts: give both.',
    es: 'falta la parte {part} de {month} ("Período: {part}"). Un mes en el que cambia la temporada viene en dos partes: entregue ambas.',
  },
  'cfe-part-twice': {
    en: 'part {part} ("Período: {part}") is there twice. Keep one, or choose one sheet with the option "sheet".',
    es: 'la parte {part} ("Período: {part}") aparece dos veces. Conserve una, o elija una hoja con la opción "sheet".',
  },
  'cfe-too-many-rows': {
    en: 'it is over the limit of {limit:number} rows.',
    es: 'excede el límite de {limit:number} filas.',
  },
  'cfe-rows-not-read': {
    en: 'Not checked, since Porteo does not know them: {labels}.',
    es: 'No se revisaron, porque Porteo no los conoce: {labels}.',
  },
  'cfe-options-unused': {
    en: "CFE's statement holds whole numbers and names its month, so {options:quotes} had no effect.",
    es: 'El estado de cuenta de CFE trae números enteros e indica su mes, así que {options:quotes} no tuvo efecto.',
  },
  'cfe-load-unknown': {
    en: '{label:quote} is no load of the contract in {month}, by its RPU or by its name. Give its load that `rpu` in the terms; if it is not yours, tell CFE.',
    es: '{label:quote} no es una carga del contrato en {month}, ni por su RPU ni por su nombre. Ponga ese `rpu` a su carga en los términos; si no es suya, avise a CFE.',
  },
  'cfe-labels-name-one-load': {
    en: '{first:quote} and {second:quote} both name {point}. Give each load its `rpu` in the terms.',
    es: '{first:quote} y {second:quote} nombran ambas a {point}. Ponga a cada carga su `rpu` en los términos.',
  },
  'cfe-local-load-assumed': {
    en: '{label:quote} is taken as the local load, since its energy is that of the row RESPALDO. Give `source.rpu` to be sure.',
    es: 'Se toma {label:quote} como la carga local, porque su energía es la de la fila RESPALDO. Indique `source.rpu` para asegurarlo.',
  },
  'cfe-rpu-differs': {
    en: 'Matched by name, although CFE gives another RPU than the terms: {points}. Check their `rpu`.',
    es: 'Se identificaron por nombre, aunque CFE da un RPU distinto al de los términos: {points}. Revise su `rpu`.',
  },
  'cfe-loads-left-out': {
    en: "Not in CFE's statement, and so neither checked nor priced: {points}.",
    es: 'No están en el estado de cuenta de CFE, así que no se revisaron ni se valuaron: {points}.',
  },
  'cfe-has-no-hours': {
    en: 'The statement gives no hours, so they were not checked.',
    es: 'El estado de cuenta no trae horas, así que no se revisaron.',
  },
  'cfe-row-not-checked': {
    en: 'The row {row:quote} is not 0 ({kwh:number} kWh), and was not checked. Ask CFE what it stands for.',
    es: 'La fila {row:quote} no es 0 ({kwh:number} kWh), y no se revisó. Pregunte a CFE a qué corresponde.',
  },
  'cfe-block-not-checked': {
    en: 'The block {block:quote} is not 0 for {points}, and was not checked. Ask CFE what it stands for.',
    es: 'El bloque {block:quote} no es 0 para {points}, y no se revisó. Pregunte a CFE a qué corresponde.',
  },
  'cfe-sum-sheet-differs': {
    en: 'The sheet of sums differs from its parts in {count} {count|figure|figures}. The parts were compared; `porteo audit` lists the figures.',
    es: 'La hoja de sumas difiere de sus partes en {count} {count|cifra|cifras}. Se compararon las partes; `porteo audit` muestra las cifras.',
  },
  'cfe-convenio-not-priced': {
    en: 'The wheeling charges of a {kind} convenio are not among these lines. `porteo settle` gives them from readings.',
    es: 'Los cargos de porteo de un convenio {kind} no están entre estos conceptos. `porteo settle` los calcula con las lecturas.',
  },
  'cfe-cap-energy-unknown': {
    en: "CFE's statement does not give a load's compensated energy, so the billing demands are capped by the energy after compensation, despite `demandCapEnergy`. They may be too low.",
    es: 'El estado de cuenta de CFE no da la energía compensada de cada carga, así que las demandas facturables se limitan con la energía después de compensar, a pesar de `demandCapEnergy`. Pueden quedar bajas.',
  },
  'cfe-doubt-hours': {
    en: "It gives {given:number} hours, and the tariff's calendar has {expected:number}.",
    es: 'Indica {given:number} horas, y el calendario de la tarifa tiene {expected:number}.',
  },
  'cfe-doubt-negative': {
    en: 'It is negative: {given:number}.',
    es: 'Es negativa: {given:number}.',
  },
  'cfe-doubt-row-total': {
    en: 'TOTALES is {given:number} kWh, and the periods add up to {expected:number}.',
    es: 'TOTALES es {given:number} kWh, y los periodos suman {expected:number}.',
  },
  'cfe-doubt-balance': {
    en: 'ENERGIA TOTAL is {given:number} kWh, and NORMAL plus PORTEADA is {expected:number}.',
    es: 'ENERGIA TOTAL es {given:number} kWh, y NORMAL más PORTEADA da {expected:number}.',
  },
  'cfe-doubt-uncovered': {
    en: 'NORMAL POR FALTANTE is {given:number} kWh, more than all ENERGIA NORMAL, {normal:number}.',
    es: 'NORMAL POR FALTANTE es {given:number} kWh, más que toda la ENERGIA NORMAL, {normal:number}.',
  },
  'cfe-doubt-demand-too-low': {
    en: 'At most {kw:number} kW for {hours:number} hours cannot give {kwh:number} kWh.',
    es: 'Con un máximo de {kw:number} kW durante {hours:number} horas no se llega a {kwh:number} kWh.',
  },
  'cfe-doubt-supply-demand': {
    en: "It is {given:number} kW. The load's other figures take {ownKw:number} kW of potencia autoabastecida off its measured demand, which leaves {expected:number}.",
    es: 'Es de {given:number} kW. Las demás cifras de la carga restan {ownKw:number} kW de potencia autoabastecida a su demanda medida, lo que deja {expected:number}.',
  },
  'cfe-doubt-total': {
    en: "TOTAL PORTEADO is {given:number} kWh, and the loads' ENERGIA PORTEADA adds up to {expected:number}.",
    es: 'TOTAL PORTEADO es {given:number} kWh, y la ENERGIA PORTEADA de las cargas suma {expected:number}.',
  },
  'cfe-doubt-backup': {
    en: "RESPALDO is {given:number} kWh, and the local load's ENERGIA TOTAL is {expected:number}.",
    es: 'RESPALDO es {given:number} kWh, y la ENERGIA TOTAL de la carga local es {expected:number}.',
  },
  'cfe-doubt-received': {
    en: 'APER is {given:number} kWh, less than the {backup:number} of RESPALDO that came through that meter.',
    es: 'APER es {given:number} kWh, menos que los {backup:number} de RESPALDO que pasaron por ese medidor.',
  },
  'cfe-doubt-banked': {
    en: 'EXCEDENTES is {given:number} kWh, more than the {sent:number} that the plant sent (ACFE).',
    es: 'EXCEDENTES es {given:number} kWh, más que los {sent:number} que entregó la planta (ACFE).',
  },
  'cfe-doubt-not-compensated': {
    en: '{given:number} kWh of faltante are billed while {bankedKwh:number} kWh of EXCEDENTES could have compensated them.',
    es: 'Se facturan {given:number} kWh de faltante, aunque {bankedKwh:number} kWh de EXCEDENTES podían compensarlos.',
  },
  'cfe-doubt-sum-sheet': {
    en: 'The sheet of sums gives {given:number}, and the parts give {expected:number}.',
    es: 'La hoja de sumas da {given:number}, y las partes dan {expected:number}.',
  },
  'cfe-month-not-settled': {
    en: 'It is of {month}, which the case cannot settle. `porteo audit` checks it without readings.',
    es: 'Es de {month}, que el caso no puede liquidar. `porteo audit` lo revisa sin lecturas.',
  },
  'cfe-none-recorded': {
    en: "No statement of CFE's is recorded for {month}. Upload its workbook first.",
    es: 'No hay un estado de cuenta de CFE registrado para {month}. Suba primero su libro.',
  },
  'cfe-version-unknown': {
    en: "CFE's statement of {month} has no version {version}. Its last is {last}.",
    es: 'El estado de cuenta de CFE de {month} no tiene la versión {version}. La última es la {last}.',
  },
  'cfe-too-many-versions': {
    en: "CFE's statement of {month} is at the limit of {limit} versions.",
    es: 'El estado de cuenta de CFE de {month} llegó al límite de {limit} versiones.',
  },
  'cfe-receipt-stands': {
    en: "The statement's receipt stays on {date}, as recorded before. An account entry `statement-received` corrects it.",
    es: 'La recepción del estado de cuenta sigue siendo el {date}, como ya estaba registrada. Un movimiento `statement-received` la corrige.',
  },
  'cfe-statement-recorded': {
    en: "{file}: recorded as version {version} of CFE's statement of {month}.",
    es: '{file}: se registró como la versión {version} del estado de cuenta de CFE de {month}.',
  },
});
