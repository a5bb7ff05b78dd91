import { wordings } from '../wording';

/** Tables of tariffs, indices and hourly prices, and the other party's statement. */
export const PRICE_FILES = wordings({
  'row-names-no-tariff': { en: 'the row names no tariff.', es: 'la fila no indica la tarifa.' },
  'another-report-begins': {
    en: 'another report begins here. Keep each in its own file.',
    es: 'aquí empieza otro reporte. Guarde cada uno en su propio archivo.',
  },
  'row-names-no-region': { en: 'the row names no region.', es: 'la fila no indica la región.' },
  'zone-taken-for-region': {
    en: "The prices of {zone:quote} are taken for the source's region, {region:quote}.",
    es: 'Los precios de {zone:quote} se toman para la región de la fuente, {region:quote}.',
  },
  'zone-ambiguous': {
    en: 'any of {zones} could stand for {region:quote}. Name one with {zoneOption}.{optionsFile?}',
    es: 'cualquiera de {zones} puede corresponder a {region:quote}. Elija una con {zoneOption}.{optionsFile?}',
  },
  'hours-run-to-24': {
    en: 'The hours run to 24, so hour 1 is the one that begins at midnight, whatever {stampsOption} says.{optionsFile?}',
    es: 'Las horas llegan a 24, así que la hora 1 es la que empieza a medianoche, diga lo que diga {stampsOption}.{optionsFile?}',
  },
  'price-not-on-the-hour': {
    en: 'the time is not on the hour. The CTCP has one price for each hour.',
    es: 'no es una hora en punto. El CTCP tiene un precio por hora.',
  },
  'hourly-price-too-high': {
    en: 'the price {price} is over {limit} pesos per kWh. Check its decimal mark.',
    es: 'el precio {price} rebasa {limit} pesos por kWh. Revise su separador decimal.',
  },
  'hourly-price-may-be-per-mwh': {
    en: 'the price {price} is over {limit} pesos per kWh. If it is per MWh, say so with {unitExample}.{optionsFile?}',
    es: 'el precio {price} rebasa {limit} pesos por kWh. Si es por MWh, indíquelo con {unitExample}.{optionsFile?}',
  },
  'region-for-hour': { en: '{region:quote} for {hour}Z', es: '{region:quote} para {hour}Z' },
  'zone-not-named': {
    en: 'no column, header or title names the zone {zone:quote}. If these prices are its own, leave out {zoneOption}.{hint?}{optionsFile?}',
    es: 'ninguna columna, encabezado ni título nombra la zona {zone:quote}. Si estos precios son los suyos, quite {zoneOption}.{hint?}{optionsFile?}',
  },
  'zone-not-in-file': {
    en: 'it has no zone {zone:quote}, only {zones}.{hint?}',
    es: 'no tiene la zona {zone:quote}, solo {zones}.{hint?}',
  },
  'component-unknown': {
    en: '{value:quote} is not one of the components {components:list}.',
    es: '{value:quote} no es ninguno de los componentes {components:list}.',
  },
  'row-names-no-charge': { en: 'the row names no charge.', es: 'la fila no indica el cargo.' },
  'charge-unknown': {
    en: 'unknown charge {name:quote}.{hint?}',
    es: 'no se reconoce el cargo {name:quote}.{hint?}',
  },
  'period-not-of-charge': {
    en: '{period:quote} is not a period of {charge:quote}. The periods are base, intermedio, semipunta and punta.',
    es: '{period:quote} no es un periodo de {charge:quote}. Los periodos son base, intermedio, semipunta y punta.',
  },
  'components-incomplete': {
    en: 'it has only some components of each charge. Add a column "total", or all of {components:list}.',
    es: 'solo tiene algunos componentes de cada cargo. Agregue una columna "total", o todos estos: {components:list}.',
  },
  'value-column-missing': {
    en: 'there is no column "value" among {header:quote}.',
    es: 'no hay una columna "value" entre {header:quote}.',
  },
  'charge-lacks-component': {
    en: '{charge} lacks its component {component:quote}. Give every component, or a column "total".',
    es: 'a {charge} le falta su componente {component:quote}. Proporcione todos los componentes, o una columna "total".',
  },
  'no-row-names-a-charge': {
    en: 'no row names a charge such as base, fijo or capacidad, only {names}.',
    es: 'ninguna fila nombra un cargo como base, fijo o capacidad, solo {names}.',
  },
  'charges-summed': {
    en: 'Each charge is the sum of its components.',
    es: 'Cada cargo es la suma de sus componentes.',
  },
  'rows-without-charge-not-read': {
    en: 'Rows not read, since they name no charge: {names}.',
    es: 'Filas que no se leyeron porque no nombran un cargo: {names}.',
  },
  'cell-not-a-month': {
    en: '{value:quote} is not a month. Write it as 2024-05.',
    es: '{value:quote} no es un mes. Escríbalo como 2024-05.',
  },
  'month-may-be-next-year': {
    en: '{value:quote} follows {previous}, and may be of the next year. Give each month its year.',
    es: '{value:quote} sigue a {previous}, y puede ser del año siguiente. Escriba cada mes con su año.',
  },
  'price-file-too-many-rows': {
    en: 'the prices are over the limit of {limit} rows.',
    es: 'los precios rebasan el límite de {limit} filas.',
  },
  'early-months-left-out': {
    en: 'Months before {year} are left out.',
    es: 'Se omiten los meses anteriores a {year}.',
  },
  'json-row-not-an-object': { en: '{value:quote} is not an object.', es: '{value:quote} no es un objeto.' },
  'json-not-rows': {
    en: "give a list of rows, each an object, or a web service's answer that holds prices.",
    es: 'proporcione una lista de filas, cada una un objeto, o la respuesta de un servicio web que contenga precios.',
  },
  'json-answer-has-no-prices': {
    en: 'this answer holds no prices. Check the names and the dates that were asked for.',
    es: 'esta respuesta no contiene precios. Revise los nombres y las fechas que se consultaron.',
  },
  'json-too-many-fields': {
    en: 'it is over the limit of {limit} fields.',
    es: 'rebasa el límite de {limit} campos.',
  },
  'price-has-two-values': {
    en: '{column} of {subject} is {value} here, and {firstValue} in {firstPlace:list}. Keep one.',
    es: '{column} de {subject} es {value} aquí, y {firstValue} en {firstPlace:list}. Deje solo uno.',
  },
  'period-unknown': {
    en: '{value:quote} is not one of the periods base, intermedio, semipunta and punta.',
    es: '{value:quote} no es ninguno de los periodos base, intermedio, semipunta y punta.',
  },
  'components-name-no-charge': {
    en: "it has components such as {components}, and does not say which charge they add up to. Give each row's charge and unit, or only the totals.",
    es: 'tiene componentes como {components}, y no dice de qué cargo son parte. Indique el cargo y la unidad de cada fila, o deje solo los totales.',
  },
  'charge-in-wrong-unit': {
    en: "{charge:quote} is given in {unit:quote}, which is not that charge's unit. If it is a component, give the charge that it adds up to.",
    es: '{charge:quote} viene en {unit:quote}, que no es la unidad de ese cargo. Si es un componente, proporcione el cargo del que forma parte.',
  },
  'charge-not-in-pesos': {
    en: '{column} is given in {unit:quote}. Give it in pesos.',
    es: '{column} viene en {unit:quote}. Proporciónelo en pesos.',
  },
  'charge-out-of-range': {
    en: '{column} is {value:quote}, outside {least} to {most}. Check its sign, its unit and its decimal mark.',
    es: '{column} es {value:quote}, fuera del rango de {least} a {most}. Revise su signo, su unidad y su separador decimal.',
  },
  'name-column-missing': {
    en: 'there is no column "{column}" among {header:quote}. Add one, or name it with {option}.{optionsFile?}',
    es: 'no hay una columna "{column}" entre {header:quote}. Agréguela, o indique su valor con {option}.{optionsFile?}',
  },
  'option-differs-from-title': {
    en: '{option} names {given:quote}, and the title says {titled:quote}. Make them agree.{optionsFile?}',
    es: '{option} indica {given:quote}, y el título dice {titled:quote}. Haga que coincidan.{optionsFile?}',
  },
  'option-names-no-rows': {
    en: '{option} names {given:quote}, and it has only {names}.{hint?}{optionsFile?}',
    es: '{option} indica {given:quote}, y el archivo solo tiene {names}.{hint?}{optionsFile?}',
  },
  'only-named-rows-read': {
    en: 'Only the rows of {name:quote} are read, and not those of {others}.',
    es: 'Solo se leen las filas de {name:quote}, y no las de {others}.',
  },
  'months-are-columns': { en: 'Each month has a column.', es: 'Cada mes tiene una columna.' },
  'month-from-title': {
    en: "The month is {month}, by the title or the sheet's name.",
    es: 'El mes es {month}, por el título o el nombre de la hoja.',
  },
  'month-column-ambiguous': {
    en: 'the columns {first:quote} and {second:quote} could both be the month. Remove one, or name only the right one "month".',
    es: 'las columnas {first:quote} y {second:quote} pueden ser el mes. Quite una, o llame "month" solo a la correcta.',
  },
  'month-column-assumed': {
    en: 'The month is in column {number}, {column:quote}.',
    es: 'El mes está en la columna {number}, {column:quote}.',
  },
  'months-have-no-year': {
    en: 'months such as {example:quote} have no year. Add a column "year", or write them as 2024-05.',
    es: 'los meses como {example:quote} no tienen año. Agregue una columna "año", o escríbalos como 2024-05.',
  },
  'year-from-title': {
    en: "The year is {year}, by the title or the sheet's name.",
    es: 'El año es {year}, por el título o el nombre de la hoja.',
  },
  'file-too-many-series': {
    en: 'it is over the limit of {limit} series.',
    es: 'rebasa el límite de {limit} series.',
  },
  'index-out-of-range': {
    en: '{column} is {value:quote}. An index is above 0 and below a million.',
    es: '{column} es {value:quote}. Un índice es mayor que 0 y menor que un millón.',
  },
  'series-name-repeated': {
    en: "several series are named {name:quote}. Give {option} the series' number, counted from 1.{optionsFile?}",
    es: 'varias series se llaman {name:quote}. Indique con {option} el número de la serie, contando desde 1.{optionsFile?}',
  },
  'option-names-no-series': {
    en: '{option} names {name:quote}, and the series are {series}.{hint?}{optionsFile?}',
    es: '{option} indica {name:quote}, y las series son {series}.{hint?}{optionsFile?}',
  },
  'index-series-ambiguous': {
    en: "series {first} and {second} could both be {index}. Give the series' number with {option}.{optionsFile?}",
    es: 'las series {first} y {second} pueden ser {index}. Indique el número de la serie con {option}.{optionsFile?}',
  },
  'index-by-title': {
    en: 'Series {number} is {index}, by its title.',
    es: 'La serie {number} es {index}, por su título.',
  },
  'no-numeric-series': {
    en: 'no series in it holds numbers.',
    es: 'ninguna de sus series contiene números.',
  },
  'index-of-series-unknown': {
    en: 'nothing tells which index is in {series}. Say ippme, ippmb, ippom or inpc with {indexOption}.{optionsFile?}',
    es: 'nada indica qué índice hay en {series}. Indique ippme, ippmb, ippom o inpc con {indexOption}.{optionsFile?}',
  },
  'indices-of-series-unknown': {
    en: "nothing tells which index is in {series}. Give each one's column with {ippmeOption}, {ippmbOption}, {ippomOption} or {inpcOption}.{optionsFile?}",
    es: 'nada indica qué índices hay en {series}. Indique la columna de cada uno con {ippmeOption}, {ippmbOption}, {ippomOption} o {inpcOption}.{optionsFile?}',
  },
  'mid-month-rates': {
    en: 'Rates dated {date:quote} are applied to that whole month, as is any rate dated after the 1st: a month has one rate.',
    es: 'Las cuotas con fecha {date:quote} se aplican a todo ese mes, igual que cualquier cuota con fecha posterior al día 1: un mes tiene una sola cuota.',
  },
  'tariff-in-region-for-month': {
    en: '{tariff:quote} in {region:quote} for {month}',
    es: '{tariff:quote} en {region:quote} para {month}',
  },
  'component-has-two-values': {
    en: '{component} of {subject} is {value} here, and {firstValue} above. Keep one.',
    es: '{component} de {subject} es {value} aquí, y {firstValue} más arriba. Deje solo uno.',
  },
  'energy-charge-lacks-components': {
    en: 'this is one component of the energy charge of {subject}, whose {charge} lacks {missing:list}. Give every component, or only the totals.',
    es: 'este es un componente del cargo por energía de {subject}, y a {charge} le falta {missing:list}. Proporcione todos los componentes, o solo los totales.',
  },
  'component-with-and-without-period': {
    en: '{component} of {subject} is given both with a period and without one. Keep one.',
    es: '{component} de {subject} viene con periodo y también sin él. Deje solo uno.',
  },
  'energy-charges-summed': {
    en: 'Each charge for energy is the sum of its components per kWh.',
    es: 'Cada cargo por energía es la suma de sus componentes por kWh.',
  },
  'components-lack-generation': {
    en: 'Components with no generation beside them give no energy charge, in {months}.',
    es: 'Los componentes sin el de generación no dan un cargo por energía, en {months}.',
  },
  'zone-and-price-differ': {
    en: '{zoneOption} and {priceOption} each name another column. Give only one.{optionsFile?}',
    es: '{zoneOption} y {priceOption} indican columnas distintas. Deje solo una de las dos opciones.{optionsFile?}',
  },
  'price-column-ambiguous': {
    en: 'the price could be in any of {columns}. Name one with {priceOption}.{optionsFile?}',
    es: 'el precio puede estar en cualquiera de {columns}. Elija una con {priceOption}.{optionsFile?}',
  },
  'price-clock-differs-from-report': {
    en: "Hours are on the clock of {zone}, though the report's system keeps {reportZone} ({timeZoneOption} if not).{optionsFile?}",
    es: 'Las horas son de la zona {zone}, aunque el sistema del reporte sigue la de {reportZone} (si no, indíquela con {timeZoneOption}).{optionsFile?}',
  },
  'price-clock-found': { en: 'Hours are on the clock of {zone}.', es: 'Las horas son de la zona {zone}.' },
  'price-clock-assumed': {
    en: 'Hours are on the clock of {zone} ({timeZoneOption} if not).{optionsFile?}',
    es: 'Las horas son de la zona {zone} (si no, indíquela con {timeZoneOption}).{optionsFile?}',
  },
  'their-line-of-point': {
    en: '{line} of {point:quote} in {month}',
    es: '{line} de {point:quote} en {month}',
  },
  'their-line': { en: '{line} in {month}', es: '{line} en {month}' },
  'their-name-too-long': {
    en: '{column} is {value:quote}. Keep it to {limit} characters.',
    es: '{column} es {value:quote}. No debe pasar de {limit} caracteres.',
  },
  'their-row-twice': {
    en: '{line} is also in {firstPlace:list}. Give one row with their whole amount.',
    es: '{line} también está en {firstPlace:list}. Deje una sola fila con el importe completo.',
  },
  'their-row-has-no-code': {
    en: 'the row has no code. Give one such as CMIN.',
    es: 'la fila no tiene clave. Escriba una, como CMIN.',
  },
  'their-row-has-no-amount': {
    en: 'the row has no amount. Write 0 if it is 0.',
    es: 'la fila no tiene importe. Escriba 0 si es 0.',
  },
  'their-amount-too-large': {
    en: 'amount is {value:quote}. Check its decimal mark.',
    es: 'el importe es {value:quote}. Revise su separador decimal.',
  },
  'their-totals-not-compared': {
    en: 'The rows of {labels} are totals or IVA, and were not compared: only charges are.',
    es: 'Las filas de {labels} son totales o IVA, y no se compararon: solo se comparan los cargos.',
  },
  'charge-of-month': { en: '{charge} of {month}', es: '{charge} de {month}' },
  'series-is-consumer-index': {
    en: '{series} is a consumer price index, and {index} is a producer price index. Correct {option}.{optionsFile?}',
    es: '{series} es un índice de precios al consumidor, y {index} es un índice de precios al productor. Corrija {option}.{optionsFile?}',
  },
  'series-is-producer-index': {
    en: '{series} is a producer price index, and inpc is the consumer price index. Correct {option}.{optionsFile?}',
    es: '{series} es un índice de precios al productor, e inpc es el índice de precios al consumidor. Corrija {option}.{optionsFile?}',
  },
});
