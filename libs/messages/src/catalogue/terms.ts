import { wordings } from '../wording';

/** Terms and amendments that do not fit together. */
export const TERMS = wordings({
  'a-contract': { en: 'a contract', es: 'un contrato' },
  'an-amendment': { en: 'an amendment', es: 'una modificación' },
  'at-amendment': { en: 'amendment from {from}', es: 'modificación desde {from:month}' },
  'not-a-list': { en: '{value:quote} is not a list.', es: '{value:quote} no es una lista.' },
  'too-many-in-contract': {
    en: 'A contract takes at most {limit} {list}.',
    es: 'Un contrato admite como máximo {limit:number} elementos en `{list}`.',
  },
  'entry-id-taken': {
    en: '{id:quote} is taken by an earlier entry. Give each its own.',
    es: '{id:quote} ya lo usa un elemento anterior. Dé a cada uno el suyo.',
  },
  'too-many-load-versions': {
    en: "A contract's loads times its amended months may be at most {limit}. Amend it in fewer months.",
    es: 'Las cargas de un contrato por sus meses con modificaciones no pueden pasar de {limit:number}. Modifíquelo en menos meses.',
  },
  'field-cannot-be-amended': {
    en: 'cannot be amended, and is {value:quote}. Remove it from the amendment.',
    es: 'no se puede modificar, y es {value:quote}. Quítelo de la modificación.',
  },
  'opening-amended-late': {
    en: 'belongs to firstMonth. Amend it from {firstMonth}.',
    es: 'corresponde a firstMonth. Modifíquelo desde {firstMonth}.',
  },
  'ends-before-amendment': {
    en: '{lastMonth} is before the amendment. Amend from {lastMonth}.',
    es: '{lastMonth} es anterior a la modificación. Hágala desde {lastMonth}.',
  },
  'not-part-of-true-up': {
    en: 'is not part of a true-up, which sets convenio.m and distribution.om. Put this field in a separate amendment.',
    es: 'no forma parte de un ajuste anual, que fija convenio.m y distribution.om. Ponga este campo en otra modificación.',
  },
  'true-up-not-from-january': {
    en: '{from} is not a January. A true-up holds from the start of the year that it trues up.',
    es: '{from} no es enero. Un ajuste anual rige desde el inicio del año que ajusta.',
  },
  'after-other-field': {
    en: '{value} is after {field}, {other}.',
    es: '{value} es posterior a {field}, {other}.',
  },
  'before-other-field': {
    en: '{value} is before {field}, {other}.',
    es: '{value} es anterior a {field}, {other}.',
  },
  'not-before-first-month': {
    en: '{month} is not before firstMonth, {firstMonth}.',
    es: '{month} no es anterior a firstMonth, {firstMonth}.',
  },
  'bank-year-starts-late': {
    en: '{yearStart} is after the month of normalOperationDate, {normalOperationDate}.',
    es: '{yearStart} es posterior al mes de normalOperationDate, {normalOperationDate}.',
  },
  'peak-hours-missing': {
    en: 'is missing. The contract sets no peak for BCS: give its first hour for each month.',
    es: 'falta. El contrato no fija las horas de máxima demanda de BCS: indique la primera de cada mes.',
  },
  'convenio-field-missing': {
    en: 'is missing, and an {kind} convenio needs it.',
    es: 'falta, y un convenio {kind} lo requiere.',
  },
  'variable-charge-missing': {
    en: 'is missing, and an {kind} convenio with paid losses needs it.',
    es: 'falta, y un convenio {kind} con pérdidas pagadas lo requiere.',
  },
  'in-kind-percent-missing': {
    en: 'is missing, and a convenio with losses in kind needs it.',
    es: 'falta, y un convenio con pérdidas en especie lo requiere.',
  },
  'source-tariff-flat': {
    en: '{tariff:quote} has no periods. Use one of {tariffs:list}.',
    es: '{tariff:quote} no tiene periodos horarios. Indique una de estas tarifas: {tariffs:list}.',
  },
  'id-names-a-party': {
    en: '{id:quote} names a party. Choose another id.',
    es: '{id:quote} es el nombre de una de las partes. Elija otro identificador.',
  },
  'id-is-the-sources': {
    en: "is the source's id. Choose another.",
    es: 'es el identificador de la fuente. Elija otro.',
  },
  'meter-measures-another-point': {
    en: '{meter:quote} already measures {point}. Give it its own.',
    es: '{meter:quote} ya mide a {point}. Asígnele su propio medidor.',
  },
  'too-many-loads': {
    en: 'has {count} loads. A contract takes {limit}.',
    es: 'tiene {count:number} cargas, y un contrato admite {limit:number}.',
  },
  'priority-taken': {
    en: '{priority} is also the priority of {load}. Give each load its own.',
    es: '{priority} es también la prioridad de {load}. Dé a cada carga la suya.',
  },
  'profile-and-meter': {
    en: 'stands in for a meter. Remove it, or meter {meter:quote}.',
    es: 'sustituye a un medidor. Quítelo, o quite el medidor {meter:quote}.',
  },
  'om-missing': {
    en: 'is missing, and a point load needs it.',
    es: 'falta, y una carga puntual lo requiere.',
  },
  'supply-starts-late': {
    en: "{supplyStart} is after {joins}, the load's first month. Add the load by an amendment from {month}.",
    es: '{supplyStart} es posterior a {joins}, el primer mes de la carga. Agréguela con una modificación desde {month}.',
  },
  'shares-do-not-add-up': {
    en: 'The selfSupplyShare of the loads add up to {total}. They must add up to 1.',
    es: 'Los valores de selfSupplyShare de las cargas suman {total}, y deben sumar 1.',
  },
  'opening-lot-repeated': {
    en: 'repeats the {period} lot of {month}. Join them.',
    es: 'repite el lote de {period} de {month:month}. Únalos.',
  },
  'unknown-point': {
    en: '{id:quote} is not a point of this contract.{hint?}',
    es: '{id:quote} no es un punto de este contrato.{hint?}',
  },
  'named-twice': {
    en: '{id:quote} is there twice. Name it once.',
    es: '{id:quote} aparece dos veces. Nómbrelo una sola vez.',
  },
  'prices-of-missing': {
    en: 'is missing. Give the month whose prices the amount is in, such as 2024-01, or set index to none.',
    es: 'falta. Indique el mes de cuyos precios es el importe, como 2024-01, o ponga `index: none`.',
  },
  'exemption-has-no-end': {
    en: 'is missing, and exemptFrom needs it. An exemption lasts until 2028-10-06 at most.',
    es: 'falta, y exemptFrom lo requiere. La exención dura como máximo hasta 2028-10-06.',
  },
  'cvur-and-variable': {
    en: 'takes the place of convenio.variable. Keep one of the two.',
    es: 'sustituye a convenio.variable. Deje solo uno de los dos.',
  },
  'plant-factor-missing': {
    en: 'is missing, and the interpretation plantFactor: monthly needs it. Give the plant factor that the study assumed.',
    es: 'falta, y la interpretación `plantFactor: monthly` lo requiere. Indique el factor de planta que supuso el estudio.',
  },
  'only-for-stamp': {
    en: 'belongs to a stamp convenio, and this one is {kind}. Remove it.',
    es: 'corresponde a un convenio de estampilla (`stamp`), y este es {kind}. Quítelo.',
  },
  'not-for-stamp': {
    en: 'has no place under a stamp convenio, whose rates cover losses and administration. Remove it; in an amendment, set it to null.',
    es: 'no aplica en un convenio de estampilla, cuyas tarifas ya incluyen pérdidas y administración. Quítelo; en una modificación, póngalo en `null`.',
  },
  'levels-missing': {
    en: 'is missing, and a stamp convenio needs it. List the voltage levels that its energy crosses: high, medium, low.',
    es: 'falta, y un convenio de estampilla lo requiere. Enumere los niveles de tensión que cruza su energía: `high`, `medium`, `low`.',
  },
  'rate-missing': {
    en: 'is missing, and a point uses that level. Give its price for a kWh.',
    es: 'falta, y hay un punto que usa ese nivel. Indique su precio por kWh.',
  },
  'rpu-taken': {
    en: '{rpu:quote} is also the RPU of {point}. Give each point its own.',
    es: '{rpu:quote} es también el RPU de {point}. Dé a cada punto el suyo.',
  },
  'last-day-outside-last-month': {
    en: '{lastDay} is not in lastMonth, {lastMonth}. Keep only lastDay, which implies its month.',
    es: '{lastDay} no cae en lastMonth, {lastMonth}. Deje solo lastDay, que implica su mes.',
  },
  'load-has-ended': {
    en: "The load's supplyEnd, {supplyEnd}, is before this amendment. Amend it from {month} or earlier.",
    es: 'El supplyEnd de la carga, {supplyEnd}, es anterior a esta modificación. Hágala desde {month} o antes.',
  },
});
