import { wordings } from '../wording';

/** The help and the reports of the commands that advise. */
export const COMMAND_ADVICE = wordings({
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
