import { wordings } from '../wording';

/** Histories, what-if, and the worth of each interpretation. */
export const ADVICE = wordings({
  'no-history': {
    en: 'The contract has no whole month yet. Send all the readings of {firstMonth}, its first month.',
    es: 'El contrato aún no tiene ningún mes completo. Envíe todas las lecturas de {firstMonth:month}, su primer mes.',
  },
  'before-the-history': {
    en: "{month} is before the contract's first month, {firstMonth}. Give that month or a later one.",
    es: 'El mes de {month:month} es anterior al primero del contrato, {firstMonth:month}. Indique ese mes o uno posterior.',
  },
  'history-too-large': {
    en: 'The readings from {from} through {month} take more than {gigabytes} GB, which is the limit for advice. Ask about fewer months.',
    es: 'Las lecturas de {from:month} a {month:month} ocupan más de {gigabytes} GB, que es el límite para un análisis. Consulte menos meses.',
  },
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
    en: 'Where a calendar month is not on record, the flow starts from the last month and drifts to the lowest, median or highest month so far. It can be far out: give your own monthly GWh.',
    es: 'Cuando un mes del año no está registrado, el caudal parte del último mes y tiende al mes más bajo, al mediano o al más alto hasta ahora. El error puede ser grande: indique sus propios GWh mensuales.',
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
  'after-the-history': {
    en: "{month} is after the contract's last month, {lastMonth}. Give that month or an earlier one.",
    es: 'El mes de {month:month} es posterior al último del contrato, {lastMonth:month}. Indique ese mes o uno anterior.',
  },
  'nothing-before-first-month': {
    en: "is missing. {month} is the contract's first month, so name a later one to compare it with.",
    es: 'falta. El contrato empieza en {month:month}, así que indique un mes posterior con el cual compararlo.',
  },
  'explain-method': {
    en: "The later month is settled with all 32 mixes of the two months' generation, consumption, bank, prices and terms. Each gets the mean of its effect over every order of changing them (its Shapley value), so the causes add up to the centavo.",
    es: 'El mes posterior se liquida con las 32 combinaciones de generación, consumo, banco, precios y condiciones de ambos meses. Cada causa recibe el promedio de su efecto en todos los órdenes posibles (su valor de Shapley), y la suma cuadra al centavo.',
  },
  'explained-by-generation': {
    en: "Generation: the source's meter, with what its local load draws.",
    es: 'Generación: el medidor de la fuente, con lo que consume su carga local.',
  },
  'explained-by-consumption': {
    en: "Consumption: the loads' meters.",
    es: 'Consumo: los medidores de las cargas.',
  },
  'explained-by-bank': {
    en: "Bank: the lots that the month opened with, its sales, and the bank year's end.",
    es: 'Banco: los lotes con que abrió el mes, sus ventas y el cierre del año del banco.',
  },
  'explained-by-prices': {
    en: "Prices: the month's tariffs, indices, CTCP and market charge.",
    es: 'Precios: las tarifas, los índices, el CTCP y el cargo de mercado del mes.',
  },
  'explained-by-terms': {
    en: 'Terms: amendments, and loads that came or went.',
    es: 'Condiciones: las modificaciones y las cargas que entraron o salieron.',
  },
  'explained-by-calendar': {
    en: 'Calendar: the same power over other days, holidays and tariff periods, and dates in the terms that have passed.',
    es: 'Calendario: la misma potencia en otros días, festivos y periodos tarifarios, y las fechas del contrato que se cumplieron.',
  },
  'explained-by-notices': {
    en: 'Notices: emergencies, maintenance and force majeure.',
    es: 'Avisos: emergencias, mantenimiento y fuerza mayor.',
  },
  'explained-by-disputes': {
    en: 'Disputes: amounts that were agreed in place of the calculated ones.',
    es: 'Inconformidades: los importes acordados en lugar de los calculados.',
  },
  'what-if-lacks-readings': {
    en: 'With this change {month} lacks readings from {until}.',
    es: 'Con este cambio, a {month:month} le faltan lecturas desde {until}.',
  },
  'what-if-nothing-to-compare': {
    en: 'Nothing was compared: the change begins in {from}, after the last month. Try it on a forecast that reaches that month.',
    es: 'No se comparó nada: el cambio empieza en {from:month}, después del último mes. Pruébelo sobre un pronóstico que llegue a ese mes.',
  },
  'what-if-partly-compared': {
    en: '{count} of the amendments and notices {count|begins|begin} after {through}, and {count|was|were} not compared.',
    es: 'De las modificaciones y los avisos, {count} {count|empieza|empiezan} después de {through:month} y no se {count|comparó|compararon}.',
  },
  'what-if-changes-nothing': {
    en: 'The change moves no amount in these months.',
    es: 'El cambio no mueve ningún importe en estos meses.',
  },
  'what-if-assumed-prices': {
    en: '{count} {count|price is|prices are} not published yet, and the last known stood in. The amounts may change.',
    es: '{count|Falta|Faltan} por publicar {count} {count|precio|precios}, y se usó lo último conocido. Los importes pueden cambiar.',
  },
  'what-if-undone': {
    en: 'An amendment on file sets {fields:list} again from {month}, which ends the trial there. To keep it, repeat it in an amendment from that month.',
    es: 'Una modificación registrada vuelve a fijar «{fields:list}» desde {month:month}, y ahí termina la prueba. Para mantenerla, repítala en una modificación desde ese mes.',
  },
  'what-if-bank-unpriced': {
    en: "The change in the bank's value is not known, so the parties' differences leave it out. {missing}",
    es: 'No se conoce el cambio en el valor del banco, así que las diferencias por parte no lo incluyen. {missing}',
  },
  'what-if-lacks-market-charge': {
    en: 'The market charge applies in {month} and no notice gives its amounts, so they are left out. Add a market-charge notice for each such month.',
    es: 'El cargo de mercado aplica en {month:month} y ningún aviso da sus importes, así que no se incluyen. Agregue un aviso `market-charge` por cada mes así.',
  },
  'what-if-on-forecast': {
    en: 'The months from {from} through {through} are the forecast of a {flow:flow} year.',
    es: 'Los meses de {from:month} a {through:month} son el pronóstico de un año {flow:flow}.',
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
  'help-explain': {
    en: "say why each payer's month differs from another; stores nothing",
    es: 'explica por qué el mes de cada parte difiere de otro; no guarda nada',
  },
  'help-explain-month': { en: 'the month to explain', es: 'el mes por explicar' },
  'help-explain-against': {
    en: 'the month to compare it with (default: the month before)',
    es: 'el mes con el cual compararlo (por omisión: el anterior)',
  },
  'help-forecast': {
    en: 'forecast the bank and the amounts in a dry, a usual and a wet year; stores nothing',
    es: 'pronostica el banco y los importes en un año seco, uno normal y uno húmedo; no guarda nada',
  },
  'help-forecast-through': {
    en: "the last month to forecast (default: the bank year's end)",
    es: 'el último mes por pronosticar (por omisión: el cierre del año del banco)',
  },
  'help-gwh': {
    en: 'what the plant will deliver, as 2026-01=11.5,2026-02=7/9/12 (dry/usual/wet)',
    es: 'lo que entregará la planta, como 2026-01=11.5,2026-02=7/9/12 (seco/normal/húmedo)',
  },
  'help-history-as-of': {
    en: 'the last month of history to use (default: as for settle)',
    es: 'el último mes del historial que se usa (por omisión: como en `settle`)',
  },
  'help-no-lots': {
    en: 'leave out the worth of each lot, which is most of the work',
    es: 'omite el valor de cada lote, que es lo más tardado',
  },
  'help-flow': {
    en: 'the year to forecast (default: usual)',
    es: 'el año que se pronostica (por omisión: `usual`)',
  },
  'help-interpretations': {
    en: 'say what each interpretation of the rules is worth on this history; stores nothing',
    es: 'dice cuánto vale cada interpretación de las reglas en este historial; no guarda nada',
  },
  'help-market-choice': {
    en: 'set the convenio against the market charge of 2026, through October 2028; stores nothing',
    es: 'compara el convenio con el cargo de mercado de 2026, hasta octubre de 2028; no guarda nada',
  },
  'help-rate-transmission': {
    en: "the market's transmission charge, in pesos per kWh",
    es: 'el cargo de transmisión del mercado, en pesos por kWh',
  },
  'help-rate-distribution': {
    en: 'its distribution charge, in pesos per kWh of the loads on that network',
    es: 'su cargo de distribución, en pesos por kWh de las cargas en esa red',
  },
  'help-rate-operation': {
    en: "CENACE's operation charge, in pesos per kWh",
    es: 'el cargo de operación del CENACE, en pesos por kWh',
  },
  'help-rate-ancillary': {
    en: 'the charge for ancillary services, in pesos per kWh',
    es: 'el cargo por servicios conexos, en pesos por kWh',
  },
  'help-exempt-from': {
    en: "the exemption's first day (default: 2026-10-19)",
    es: 'el primer día de la exención (por omisión: 2026-10-19)',
  },
  'help-what-if-through': {
    en: "the last month (default: as for settle, or with --forecast the bank year's end)",
    es: 'el último mes (por omisión: como en `settle` o, con --forecast, el cierre del año del banco)',
  },
  'help-what-if-forecast': {
    en: 'go on from the history into the forecast',
    es: 'continúa del historial al pronóstico',
  },
  'help-what-if-full': {
    en: 'list every line; with --json, print the totals and notes too',
    es: 'lista todos los conceptos; con --json, imprime también los totales y las notas',
  },
  'progress-interpretation': { en: 'Pricing {name}', es: 'Valorando {name}' },
  'progress-lots': { en: 'Valuing lot {number} of {total}', es: 'Valorando el lote {number} de {total}' },
  'cost-defined': {
    en: 'Cost is what the permisionario and the loads pay the suministrador, less what it pays them, and less what the bank that is left would sell for, before IVA.',
    es: 'El costo es lo que el permisionario y las cargas pagan al suministrador, menos lo que este les paga y menos lo que se obtendría por vender el banco restante, antes de IVA.',
  },
  'advice-stores-nothing': { en: 'Nothing was stored.', es: 'No se guardó nada.' },
  'interpretations-title': {
    en: 'What each other value would change from {from} through {through}, pesos',
    es: 'Lo que cambiaría cada valor alternativo de {from:month} a {through:month}, pesos',
  },
  'interpretations-apart': {
    en: 'A negative change is a saving. Each is tried alone, so they do not add up.',
    es: 'Un cambio negativo es un ahorro. Cada valor se prueba por separado, así que no se suman.',
  },
  'explain-title': {
    en: 'What each pays in {month} against {against}, pesos before IVA',
    es: 'Lo que paga cada parte en {month:month} frente a {against:month}, pesos antes de IVA',
  },
  'explain-nothing-billed': {
    en: 'Nobody pays anything in {month} or in {against}.',
    es: 'Nadie paga nada en {month:month} ni en {against:month}.',
  },
  'forecast-title': {
    en: 'Forecast from {from} through {through}',
    es: 'Pronóstico de {from:month} a {through:month}',
  },
  'forecast-months-title': {
    en: 'A {flow:flow} year: energy in MWh, and what each pays in pesos before IVA',
    es: 'Año {flow:flow}: energía en MWh, y lo que paga cada parte en pesos antes de IVA',
  },
  'year-end-carried': { en: 'Carried over in {month}, MWh', es: 'Se traspasa en {month}, MWh' },
  'year-end-sold': { en: 'Sold in {month}, MWh', es: 'Se vende en {month}, MWh' },
  'year-end-sale': { en: 'Sold in {month}, pesos', es: 'Se vende en {month}, pesos' },
  'year-end-lapsed': { en: 'Lapses in {month}, MWh', es: 'Caduca en {month}, MWh' },
  'forecast-no-lots': {
    en: 'The bank is empty today, so there is no lot to sell.',
    es: 'El banco está vacío hoy, así que no hay ningún lote que vender.',
  },
  'forecast-lots-title': {
    en: "Today's lots: what each is worth sold now, and kept, pesos",
    es: 'Los lotes de hoy: cuánto vale cada uno si se vende y si se guarda, pesos',
  },
  'forecast-lots-method': {
    en: 'A kept lot is worth what the cost would rise without it, through the next bank year, with the other lots kept. "% used" pays faltante in a usual year. A sale takes the oldest lots first: try it with what-if --forecast.',
    es: 'Un lote guardado vale lo que subiría el costo sin él, hasta el siguiente año del banco y guardando los demás. «% usado» es lo que paga faltante en un año normal. Una venta toma primero los lotes más antiguos: pruébela con `what-if --forecast`.',
  },
  'convenio-is-cheaper': {
    en: 'At these rates the convenio costs {amount} pesos less than the market charge, from {from} through {through}.',
    es: 'Con estas tarifas, el convenio cuesta {amount} pesos menos que el cargo de mercado, de {from:month} a {through:month}.',
  },
  'market-is-cheaper': {
    en: 'At these rates the market charge costs {amount} pesos less than the convenio, from {from} through {through}.',
    es: 'Con estas tarifas, el cargo de mercado cuesta {amount} pesos menos que el convenio, de {from:month} a {through:month}.',
  },
  'market-costs-the-same': {
    en: 'At these rates the convenio and the market charge cost the same, from {from} through {through}.',
    es: 'Con estas tarifas, el convenio y el cargo de mercado cuestan lo mismo, de {from:month} a {through:month}.',
  },
  'market-break-even': {
    en: 'They cost the same where the market charge comes to {rate} pesos per transported kWh in all.',
    es: 'Cuestan lo mismo cuando el cargo de mercado suma {rate} pesos por kWh porteado.',
  },
  'market-months-title': {
    en: 'What the permisionario pays the suministrador, with a {flow:flow} year ahead, pesos before IVA',
    es: 'Lo que el permisionario paga al suministrador, con un año {flow:flow} por delante, pesos antes de IVA',
  },
  'market-parties-title': {
    en: 'How much more each party would pay under the market charge, pesos before IVA',
    es: 'Cuánto más pagaría cada parte con el cargo de mercado, pesos antes de IVA',
  },
  'what-if-try-forecast': {
    en: 'Add --forecast to try it on the months to come.',
    es: 'Agregue --forecast para probarlo en los meses que vienen.',
  },
  'what-if-forecast-further': {
    en: 'Give a later month in --through.',
    es: 'Indique un mes posterior en --through.',
  },
  'what-if-cost': {
    en: 'Cost to the permisionario and the loads',
    es: 'Costo del permisionario y las cargas',
  },
  'what-if-margin': { en: "The permisionario's margin", es: 'Margen del permisionario' },
  'what-if-bank-value': { en: 'What the bank left would sell for', es: 'Valor de venta del banco restante' },
  'what-if-largest-lines': {
    en: 'These are the {shown} largest of {count:number}. Add --full for all of them.',
    es: 'Son los {shown} mayores de {count:number}. Agregue --full para verlos todos.',
  },
});
