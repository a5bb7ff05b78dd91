import { wordings } from '../wording';

/** What the transmission study refuses. */
export const STUDY = wordings({
  'a-study': { en: 'a study', es: 'un estudio' },
  'study-entry-count': {
    en: 'has {count} entries. It takes from 1 to {limit}.',
    es: 'tiene {count} entradas. Admite de 1 a {limit}.',
  },
  'study-fields-exclude': {
    en: 'it has both {one} and {other}. Keep one.',
    es: 'tiene `{one}` y también `{other}`. Deje solo uno.',
  },
  'study-load-needs-bus': {
    en: "is missing. Give the case's bus that feeds this load.",
    es: 'falta. Indique el nodo del caso que alimenta esta carga.',
  },
  'study-load-needs-network': {
    en: 'is missing, and {load:quote} uses the network of 69 kV or more.',
    es: 'falta, y {load:quote} utiliza la red de 69 kV o más.',
  },
  'study-convenio-needs-network': {
    en: 'is missing, and an {convenio} convenio needs it.',
    es: 'falta, y un convenio {convenio} lo necesita.',
  },
  'study-interpretations-need-network': {
    en: 'they act only at 69 kV or more, and the study has no "transmission". Remove them.',
    es: 'solo actúan en 69 kV o más, y el estudio no tiene "transmission". Quítelas.',
  },
  'study-template-needs-network': {
    en: 'is missing, so the study has no elements to list.',
    es: 'falta, así que el estudio no tiene elementos que enlistar.',
  },
  'study-source-missing': {
    en: 'is missing. Give the bus of the Punto de Interconexión, or list several under "sources".',
    es: 'falta. Indique el nodo del punto de interconexión, o enliste varios en "sources".',
  },
  'study-source-unknown': {
    en: '{source:quote} is not one of transmission.sources.{hint?}',
    es: '{source:quote} no está en `transmission.sources`.{hint?}',
  },
  'study-load-unknown': {
    en: '{load:quote} is not one of the loads.{hint?}',
    es: '{load:quote} no es una de las cargas.{hint?}',
  },
  'study-hours-not-a-month': {
    en: 'the hours add up to {hours}. Give those of one whole month, such as 720.',
    es: 'las horas suman {hours}. Indique las de un mes completo, por ejemplo 720.',
  },
  'study-paid-losses-need': {
    en: 'is missing, and paid losses need it.',
    es: 'falta, y se necesita cuando las pérdidas se pagan.',
  },

  'study-review-not-five-year': {
    en: 'only M1 and N1 are reviewed every five years. An {convenio} is updated "yearly".',
    es: 'solo los convenios M1 y N1 se revisan cada cinco años. Un {convenio} se actualiza cada año ("yearly").',
  },
  'study-review-values-not-used': {
    en: 'a five-year review works out rser and fad anew. Remove them.',
    es: 'la revisión quinquenal vuelve a calcular rser y fad. Quítelos.',
  },
  'study-fco-missing': {
    en: 'is missing, and an {convenio} needs it.',
    es: 'falta, y un convenio {convenio} lo necesita.',
  },
  'study-fco-not-used': {
    en: 'an {convenio} has none. Remove it.',
    es: 'un convenio {convenio} no lo lleva. Quítelo.',
  },

  'study-zone-below-service': {
    en: "is below the service's own demand. Check the unit.",
    es: 'es menor que la demanda del propio servicio. Revise la unidad.',
  },
  'study-point-load-too-small': {
    en: 'a point load has {leastKw} kW or more (Met. 4.5), and this has {kw}. Use "dispersed".',
    es: 'una carga puntual tiene {leastKw} kW o más (Met. 4.5), y esta tiene {kw}. Indique "dispersed".',
  },
  'study-path-missing': {
    en: 'has no path. Give its transformer, its lines, or both.',
    es: 'no tiene trayectoria. Indique su transformador, sus líneas o ambos.',
  },
  'study-path-transformer': { en: 'transformer', es: 'transformador' },
  'study-path-line': { en: 'line {number}', es: 'tramo {number}' },
  'study-path-capacity-below-load': {
    en: "the {part} has a capacityKw of {kw}, below the load's. Check the unit.",
    es: 'el {part} tiene un `capacityKw` de {kw}, menor que el de la carga. Revise la unidad.',
  },
  'study-feeder-energy-too-high': {
    en: '{kwh} is more than {kw} kW give in a year. Check it and withoutKw.',
    es: '{kwh} es más de lo que dan {kw} kW en un año. Revise este dato y `withoutKw`.',
  },

  'study-at-scenario': {
    en: '{file} at {scenario:studyScenario} demand',
    es: '{file} en demanda {scenario:studyScenario}',
  },
  'study-without-service': { en: 'without the service', es: 'sin el servicio' },
  'study-with-service': { en: 'with the service', es: 'con el servicio' },
  'study-in-situation': { en: 'in situation {situation:quote}', es: 'en la situación {situation:quote}' },
  'study-bus-unknown': { en: '{file} has no bus {bus}.', es: '{file} no tiene el nodo {bus}.' },
  'study-bus-isolated': {
    en: 'bus {bus} is isolated (type 4) in {file}. Connect it there.',
    es: 'el nodo {bus} está aislado (tipo 4) en {file}. Conéctelo ahí.',
  },

  'study-circuit': { en: '{buses} circuit {circuit}', es: '{buses} circuito {circuit}' },
  'study-area': { en: 'area {area}', es: 'área {area}' },
  'study-no-elements': {
    en: 'the cases have no element of {kv} kV or more in service.',
    es: 'los casos no tienen en servicio ningún elemento de {kv} kV o más.',
  },
  'study-element-unknown': {
    en: 'neither case has a branch {branch}.',
    es: 'ninguno de los casos tiene la rama {branch}.',
  },
  'study-element-twice': {
    en: 'branch {branch} is listed twice. Give a parallel one its "circuit".',
    es: 'la rama {branch} aparece dos veces. Si es una paralela, indique su circuito ("circuit").',
  },
  'study-element-needs-kv': {
    en: 'its buses have no baseKV in the case. Give its "kv".',
    es: 'sus nodos no tienen tensión base en el caso. Indique su "kv".',
  },
  'study-element-has-no-length': {
    en: 'a {kind:studyElementKind} has no length. Remove "km", or give it "kind: line".',
    es: 'un {kind:studyElementKind} no tiene longitud. Quite "km", o indique que es una línea ("kind: line").',
  },
  'study-line-needs-km': {
    en: 'a line needs its length. List it with "km".',
    es: 'una línea necesita su longitud. Enlístela con sus "km".',
  },
  'study-line-needs-cost': {
    en: 'this line has no unit cost. Give it a "cost", or one entry for {kv} kV in transmission.costs.lines.',
    es: 'esta línea no tiene costo unitario. Indique su costo ("cost"), o una sola entrada para {kv} kV en `transmission.costs.lines`.',
  },
  'study-transformer-needs-cost': {
    en: 'this transformer has no unit cost. Give it a "cost", or transmission.costs.transformers.',
    es: 'este transformador no tiene costo unitario. Indique su costo ("cost"), o `transmission.costs.transformers`.',
  },
  'study-capacitor-needs-cost': {
    en: 'this series-capacitor has no unit cost. Give it a "cost".',
    es: 'este capacitor serie no tiene costo unitario. Indique su costo ("cost").',
  },
  'study-region-unknown': {
    en: 'no element is in {region:quote}.{hint?}',
    es: 'ningún elemento está en {region:quote}.{hint?}',
  },
  'study-loss-cost-count': {
    en: 'has {count} entries for {kv} kV in {region:quote}. Give it one.',
    es: 'tiene {count} entradas para {kv} kV en {region:quote}. Debe tener una.',
  },

  'study-table-of-elements': {
    en: 'a row such as "from,to,circuit,km,cost"',
    es: 'una fila como "de,a,circuito,km,costo"',
  },
  'study-table-of-figures': {
    en: 'a row such as "concept,of,value"',
    es: 'una fila como "concepto,de,valor"',
  },
  'study-column-missing': {
    en: 'there is no column {column:quote} or {spanish:quote} among {header:quotes}.',
    es: 'falta la columna {spanish:quote} (o {column:quote}) entre {header:quotes}.',
  },
  'study-column-unit': {
    en: 'the column {column:quote} is not in {unit}. Convert it, and say so in its title.',
    es: 'la columna {column:quote} no está en {unit}. Conviértala, e indíquelo en su título.',
  },
  'study-cell-not-a-choice': {
    en: '{column:quote} is {value:quote}. Write one of {choices:quotes}.',
    es: '{column:quote} es {value:quote}. Escriba uno de {choices:quotes}.',
  },
  'study-table-empty': {
    en: 'the table has no rows of data. Fill it in.',
    es: 'la tabla no tiene filas con datos. Llénela.',
  },
  'study-table-too-long': {
    en: 'the table has more than {limit:number} rows.',
    es: 'la tabla tiene más de {limit:number} filas.',
  },
  'study-figure-without-concept': {
    en: 'the row has a value and no concept. Give one such as CFUR.',
    es: 'la fila tiene un valor y ningún concepto. Indique uno, como CFUR.',
  },
  'study-figure-without-value': {
    en: '{concept:quote} has no value. Give it one, or remove the row.',
    es: '{concept:quote} no tiene valor. Indíquelo, o quite la fila.',
  },
  'study-figure-unknown': {
    en: 'this study has no figure {concept:quote}. Name it by its symbol in the report, such as CFUR, m or fad.{hint?}',
    es: 'este estudio no tiene la cifra {concept:quote}. Nómbrela con su símbolo en el informe, como CFUR, m o fad.{hint?}',
  },
  'study-figure-subject-unknown': {
    en: 'this study has no {name:quote}. Check what it is of; it does have {example:quote}.',
    es: 'este estudio no tiene {name:quote}. Revise a qué corresponde; sí tiene {example:quote}.',
  },
  'study-figure-ambiguous': {
    en: '{name:quote} fits several figures. Name an element by its buses and circuit, as in "1-2 circuit 2".',
    es: '{name:quote} corresponde a varias cifras. Nombre el elemento por sus nodos y su circuito, como en "1-2 circuito 2".',
  },
  'study-figure-twice': {
    en: '{name:quote} is given twice. Keep one row.',
    es: '{name:quote} aparece dos veces. Deje una sola fila.',
  },
  'study-figure-wrong-kind': {
    en: '{name:quote} cannot be {value:quote}. Only the convenio is an M or an N, and the rest are numbers.',
    es: '{name:quote} no puede ser {value:quote}. Solo el convenio es M o N; lo demás son números.',
  },

  'study-output-exists': {
    en: 'it exists already, and is left as it is. Give {flag} the name of a new file.',
    es: 'ya existe, y se deja como está. Indique en {flag} el nombre de un archivo nuevo.',
  },
  'study-output-unwritable': {
    en: 'it cannot be written ({reason}). Give {flag} a file in a folder that exists and is yours.',
    es: 'no se puede escribir ({reason}). Indique en {flag} un archivo de una carpeta que exista y sea suya.',
  },
  'study-template-format': {
    en: 'give --template a name that ends in .xlsx or .csv.',
    es: 'indique en --template un nombre que termine en .xlsx o .csv.',
  },
  'study-options-exclude': {
    en: '--template only writes the table of elements. Run the study with {flag} once that is filled in.',
    es: '--template solo escribe la tabla de elementos. Corra el estudio con {flag} cuando la haya llenado.',
  },
  'study-case-for-study': {
    en: "this is a network's case, and not a study file. Name it in a study, or add --template to list its elements.",
    es: 'este es el caso de una red, y no un archivo de estudio. Nómbrelo en un estudio, o agregue --template para enlistar sus elementos.',
  },
  'study-has-warnings': {
    en: 'the study has {count} {count|warning|warnings}, and --strict allows none.',
    es: 'el estudio tiene {count} {count|advertencia|advertencias}, y --strict no admite ninguna.',
  },
});

/** Inputs that a study allows, and that are most likely mistakes. */
export const STUDY_WARNINGS = wordings({
  'study-implausible': {
    en: '{quantity:studyQuantity} comes to {value:number}, and is usually from {low:number} to {high:number}. Check the units.',
    es: '{quantity:studyQuantity} resulta de {value:number}, y lo usual es de {low:number} a {high:number}. Revise las unidades.',
  },
  'study-power-in-mw': {
    en: '{kw} kW is very little here. If it is in MW, write {meant}.',
    es: '{kw} kW es muy poco aquí. Si son MW, escriba {meant}.',
  },
  'study-power-above-capacity': {
    en: '{kw:number} kW is more than the capacity of {capacityKw:number} kW. Check the unit of both.',
    es: '{kw:number} kW es más que la capacidad de {capacityKw:number} kW. Revise la unidad de ambos.',
  },
  'study-percent-as-fraction': {
    en: 'this is read as {value} %. If it is a fraction, write {meant}.',
    es: 'se lee como {value} %. Si es una fracción, escriba {meant}.',
  },
  'study-sources-below-loads': {
    en: "their capacities add up to {sourcesKw:number} kW, and the study has them give the loads' {loadsKw:number} kW. Check both.",
    es: 'sus capacidades suman {sourcesKw:number} kW, y en el estudio entregan los {loadsKw:number} kW de las cargas. Revise ambas cifras.',
  },
  'study-service-above-demand': {
    en: "they add up to {serviceMw:number} MW, more than the whole network's {peakMw:number} MW. Check that capacityKw is in kW.",
    es: 'suman {serviceMw:number} MW, más que los {peakMw:number} MW de toda la red. Revise que `capacityKw` esté en kW.',
  },
  'study-scenarios-swapped': {
    en: 'the maximum demand, {maximumMw:number} MW, is below the minimum, {minimumMw:number} MW. Are "maximum" and "minimum" swapped?',
    es: 'la demanda máxima, {maximumMw:number} MW, es menor que la mínima, {minimumMw:number} MW. ¿Están intercambiados "maximum" y "minimum"?',
  },
  'study-scenarios-alike': {
    en: 'the maximum and the minimum demand are both {mw:number} MW. Give "minimum" its own case or a "scale".',
    es: 'la demanda máxima y la mínima son ambas de {mw:number} MW. Dé a "minimum" su propio caso o una escala ("scale").',
  },
  'study-periods-swapped': {
    en: 'punta has the minimum demand, and base the maximum. Are their scenarios swapped?',
    es: 'punta tiene la demanda mínima, y base la máxima. ¿Están intercambiados sus escenarios?',
  },
  'study-cost-never-used': {
    en: '{kv} kV is below 69 kV, so no element takes this cost. Check the voltage.',
    es: '{kv} kV es menos de 69 kV, así que ningún elemento toma este costo. Revise la tensión.',
  },
  'study-load-below-69-kv': {
    en: 'its bus {bus} is at {kv} kV, and it has no "distribution", so it pays nothing below 69 kV. Check the bus.',
    es: 'su nodo {bus} está en {kv} kV y no tiene "distribution", así que no paga nada por debajo de 69 kV. Revise el nodo.',
  },
  'study-kv-drops-element': {
    en: 'at {kv} kV it is left out of the charges, but the case has it at {baseKv} kV. Correct its "kv", or say "exclude".',
    es: 'con {kv} kV queda fuera de los cargos, pero el caso la tiene en {baseKv} kV. Corrija su "kv", o exclúyala ("exclude").',
  },
  'study-kv-differs': {
    en: 'it is given {kv} kV, and the case has it at {baseKv} kV. Check its "kv".',
    es: 'se le indican {kv} kV, y el caso la tiene en {baseKv} kV. Revise su "kv".',
  },
  'study-element-below-69-kv': {
    en: 'it has a length or a cost, but at {kv} kV it is left out of the charges. Check its voltage.',
    es: 'tiene longitud o costo, pero con {kv} kV queda fuera de los cargos. Revise su tensión.',
  },
  'study-element-overloaded': {
    en: 'the service takes it to {mw:number} MW at {scenario:studyScenario} demand, past its rating of {ratingMva:number} MVA. Check the loads, or add the new works to the case (Met. 3.3).',
    es: 'el servicio la lleva a {mw:number} MW en demanda {scenario:studyScenario}, más que su capacidad de {ratingMva:number} MVA. Revise las cargas, o agregue al caso las obras nuevas (Met. 3.3).',
  },
  'study-region-like-another': {
    en: '{region:quote} has no entry here, and so takes the cost of its whole level. If it is not meant as {other:quote}, give it an entry.',
    es: '{region:quote} no tiene entrada aquí, y toma el costo de todo su nivel. Si no quiso decir {other:quote}, dele su propia entrada.',
  },
  'study-more-warnings': {
    en: 'and {count} more of the same kinds.',
    es: 'y {count} más de los mismos tipos.',
  },
});
