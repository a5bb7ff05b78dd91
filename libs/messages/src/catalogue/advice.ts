import { wordings } from '../wording';

/** Histories, the explanation of a month, and what-if. */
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
});
