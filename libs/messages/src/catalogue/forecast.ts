import { wordings } from '../wording';

/** The forecast, and the choice between the convenio and the market charge. */
export const FORECAST = wordings({
  'forecast-needs-a-month': {
    en: 'There is too little history to forecast from. It takes at least one whole month of normal operation.',
    es: 'El historial es demasiado corto para pronosticar. Se necesita al menos un mes completo de operación normal.',
  },
  'forecast-after-the-end': {
    en: 'The contract ended in {lastMonth}, so there is nothing to forecast.',
    es: 'El contrato terminó en {lastMonth:month}, así que no hay nada que pronosticar.',
  },
  'forecast-out-of-reach': {
    en: 'The forecast cannot end in {month}. Give a month from {from}, the first without all its readings, through {furthest}.',
    es: 'El pronóstico no puede terminar en {month:month}. Indique un mes entre {from:month}, el primero sin todas sus lecturas, y {furthest:month}.',
  },
  'forecast-load-unknown': {
    en: 'The load {load} is served in {month}, and has no whole month of readings to forecast from. End the forecast earlier, or give the load a profile in a copy of the case.',
    es: 'La carga {load} recibe suministro en {month:month} y no tiene ningún mes completo de lecturas para pronosticarla. Termine antes el pronóstico, o dele un perfil (`profile`) en una copia del caso.',
  },
  'gwh-not-understood': {
    en: '{entry:quote} is not a month and its GWh. Write 2026-01=11.5, or 2026-01=9/11.5/14 for a dry, a usual and a wet year, with a decimal point, and commas between months.',
    es: '{entry:quote} no es un mes con sus GWh. Escriba 2026-01=11.5, o bien 2026-01=9/11.5/14 para un año seco, uno normal y uno húmedo, con punto decimal y comas entre los meses.',
  },
  'gwh-out-of-order': {
    en: '{entry:quote} is not in rising order. Give the dry year, then the usual one, then the wet one.',
    es: '{entry:quote} no va de menor a mayor. Indique el año seco, luego el normal y luego el húmedo.',
  },
  'gwh-outside-forecast': {
    en: '{month} is not among the months to forecast, {from} through {through}. Leave it out.',
    es: 'El mes de {month:month} no está entre los que se pronostican, de {from:month} a {through:month}. Quítelo.',
  },
  'gwh-above-capacity': {
    en: '{gwh:number} GWh in {month} is more than the {most:number} GWh that the plant gives at full capacity. Check that the figure is in GWh.',
    es: '{gwh:number} GWh en {month:month} es más que los {most:number} GWh que da la planta a plena capacidad. Revise que la cifra esté en GWh.',
  },
  'assumed-given-gwh': {
    en: 'The plant delivers the GWh that you gave for {months:and}.',
    es: 'La planta entrega los GWh que usted indicó para {months:and}.',
  },
  'assumed-flows': {
    en: "Flows come from the plant's {count} whole {count|month|months}, {from} through {through}. A dry year has the lowest on record for each calendar month, a usual one the median, and a wet one the highest.",
    es: 'Los caudales salen de {count} {count|mes completo|meses completos} de la planta, de {from:month} a {through:month}. El año seco toma lo más bajo registrado para cada mes del año; el normal, la mediana; y el húmedo, lo más alto.',
  },
  'assumed-loads': {
    en: 'Each load repeats its latest such calendar month, or else its last month, on like days and with no growth.',
    es: 'Cada carga repite ese mismo mes del último año o, si no lo tiene, su último mes, en días semejantes y sin crecimiento.',
  },
  'assumed-prices': {
    en: "Prices that are not published are the last that were, with no inflation: the source's tariff is that of {month}. The CTCP repeats the latest such calendar month, or else the last month.",
    es: 'Los precios no publicados son los últimos que se publicaron, sin inflación: la tarifa de la fuente es la de {month:month}. El CTCP repite ese mismo mes del último año o, si no lo hay, el último mes.',
  },
  'assumed-terms': {
    en: 'The amendments and notices on file hold, and there are no others: no new sale, emergency or maintenance.',
    es: 'Rigen las modificaciones y los avisos registrados, y no hay otros: ninguna venta, emergencia ni mantenimiento nuevos.',
  },
  'forecast-short-history': {
    en: 'There is too little history: {count} whole {count|month|months}, and none of the same time of year as {months:or}. Nothing in those months follows its season.',
    es: 'El historial es demasiado corto: {count} {count|mes completo|meses completos}, y ninguno de la misma época del año que {months:or}. En esos meses nada sigue su estacionalidad.',
  },
  'forecast-season-unknown': {
    en: 'Where a calendar month is not on record, the flow starts from the last month and drifts to the lowest, median or highest month so far. It can be far out, even beyond the dry and the wet year: give your own monthly GWh.',
    es: 'Cuando un mes del año no está registrado, el caudal parte del último mes y tiende al mes más bajo, al mediano o al más alto hasta ahora. El error puede ser grande y rebasar el año seco y el húmedo: indique sus propios GWh mensuales.',
  },
  'forecast-few-years': {
    en: 'With fewer than {years} years of history, the dry and wet flows of a month also draw on the months either side of it. A real drought or flood can lie outside them.',
    es: 'Con menos de {years} años de historial, los caudales seco y húmedo de un mes se toman también de los meses vecinos. Una sequía o una crecida reales pueden quedar fuera de ese rango.',
  },
  'forecast-far': {
    en: 'It looks {count} months ahead with no inflation and no growth, so its later amounts are only a guide.',
    es: 'Abarca {count} meses sin inflación ni crecimiento, así que sus importes más lejanos son solo orientativos.',
  },
  'forecast-lacks-market-charge': {
    en: 'The market charge applies from {month} and its amounts are not known, so the forecast lacks them. Estimate them with porteo market-choice.',
    es: 'El cargo de mercado aplica desde {month:month} y no se conocen sus importes, así que faltan en el pronóstico. Estímelos con `porteo market-choice`.',
  },
  'forecast-options-unused': {
    en: 'is false, and flow and gwh apply only to a forecast. Leave them out, or make it true.',
    es: 'es `false`, pero `flow` y `gwh` solo aplican a un pronóstico. Quítelos, o cámbielo a `true`.',
  },
  'exemption-out-of-reach': {
    en: '{date} is not a day on which an exemption can begin. Give one from {first} through {last}.',
    es: 'Una exención no puede empezar el {date:date}. Indique un día entre el {first:date} y el {last:date}.',
  },
  'no-month-to-choose-for': {
    en: 'The contract has no month from {from} through {through}, so it has no such choice.',
    es: 'El contrato no tiene ningún mes entre {from:month} y {through:month}, así que no tiene esta elección.',
  },
  'gwh-without-forecast': {
    en: 'is not needed, since every month has its readings. Leave it out.',
    es: 'no hace falta, porque todos los meses tienen sus lecturas. Quítelo.',
  },
  'assumed-market-rates': {
    en: "The market charge is your rates times the energy wheeled and compensated to the loads, with the distribution rate only for those on the distribution network. CENACE's real amounts will differ.",
    es: 'El cargo de mercado es el producto de sus tarifas por la energía porteada y compensada a las cargas; la de distribución, solo para las que están en la red de distribución. Los importes reales del CENACE serán distintos.',
  },
  'assumed-exemption': {
    en: 'The convenio holds from {first} through {last}, under the exemption for those who apply to migrate. What migrating itself costs or saves is not counted.',
    es: 'El convenio rige del {first:date} al {last:date}, por la exención para quienes solicitan migrar. No se cuenta lo que cueste o ahorre la migración misma.',
  },
  'market-notices-replaced': {
    en: "Some of these months have CENACE's real amounts on file. The estimate takes their place, so that both choices are priced alike.",
    es: 'Algunos de estos meses tienen registrados los importes reales del CENACE. La estimación los sustituye, para valorar igual ambas opciones.',
  },
  'distribution-rate-unused': {
    en: 'No load is on the distribution network, so the distribution rate adds nothing.',
    es: 'Ninguna carga está en la red de distribución, así que la tarifa de distribución no agrega nada.',
  },
  'losses-in-kind-stand': {
    en: 'Losses are given in kind under both choices. If the market charge would end that, try that amendment with what-if.',
    es: 'Las pérdidas se entregan en especie en ambas opciones. Si el cargo de mercado terminara con eso, pruebe esa modificación con `what-if`.',
  },
});
