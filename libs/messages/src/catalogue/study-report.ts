import { wordings } from '../wording';

/** The titles of a study's workings, and those of its equations that have words in them. */
export const STUDY_FORMULAS = wordings({
  'study-section-use': { en: 'Use of the network', es: 'Uso de la red' },
  'study-section-fixed': { en: 'Fixed charge', es: 'Costo fijo' },
  'study-section-variable': {
    en: 'Variable charge, for a typical month',
    es: 'Costo variable, en un mes típico',
  },
  'study-section-minimum': { en: 'Minimum charge', es: 'Costo mínimo' },
  'study-section-distribution': {
    en: 'Below 69 kV: {load} ({kind:studyChoice})',
    es: 'Tensiones menores a 69 kV: {load} ({kind:studyChoice})',
  },

  'formula-in-force': {
    en: '{symbol} = the value in force, in its place',
    es: '{symbol} = el valor vigente, en su lugar',
  },
  'formula-in-kind': {
    en: '{symbol} = 0, since losses are returned in kind',
    es: '{symbol} = 0, pues las pérdidas se reponen en especie',
  },
  'formula-transmission-losses': {
    en: 'Ctrans = Σ CMCtrans × ΔP, by voltage level and region',
    es: 'Ctrans = Σ CMCtrans × ΔP, por nivel de tensión y región',
  },
  'formula-period-loss': {
    en: 'lossKw {period} = Σ ΔΩ at {scenario:studyScenario} demand',
    es: 'pérdidaKw {period} = Σ ΔΩ en demanda {scenario:studyScenario}',
  },
  'formula-period-energy': { en: 'ΔES {period} = T × lossKw', es: 'ΔES {period} = T × pérdidaKw' },
  'formula-load-factor': { en: 'FC = max(loadFactor, 0.25)', es: 'FC = max(factorDeCarga, 0.25)' },
  'formula-in-kind-percent': {
    en: 'inKindPercent = max(0, 100 × Σ T × lossKw / (PC × Σ T))',
    es: 'porcentajeEnEspecie = max(0, 100 × Σ T × pérdidaKw / (PC × Σ T))',
  },
  'formula-base-charge': {
    en: 'mba = 0.75 × (staff + contracted + materials + taxes + 0.1 × majorMaintenance) / carriedKwh',
    es: 'mba = 0.75 × (personal + contratos + materiales + impuestos + 0.1 × mantenimientoMayor) / kWhTransportados',
  },
  'formula-excess': {
    en: 'excess = CFUR + CVUR − CMIN; the minimum applies below 0',
    es: 'exceso = CFUR + CVUR − CMIN; el mínimo se aplica si es menor que 0',
  },
  'formula-of-part': { en: '{symbol} {part} = {formula}', es: '{symbol} {part} = {formula}' },
  'formula-term-of-part': { en: '{term} {part}', es: '{term} {part}' },
  'formula-annuity': {
    en: 'V {part} = cost × i / (1 − (1 + i)^−n)',
    es: 'V {part} = costo × i / (1 − (1 + i)^−n)',
  },
  'formula-annuity-without-interest': { en: 'V {part} = cost / n', es: 'V {part} = costo / n' },
  'formula-substation-upkeep': {
    en: 'OMsub = substationsCost / installedKva × Qser / FP × Fr',
    es: 'OMsub = costoSubestaciones / kVAInstalados × Qser / FP × Fr',
  },
  'formula-line-upkeep': {
    en: 'OMlines = linesCost × mediumVoltagePercent / 100 / linesKm × Σ km × Puser',
    es: 'OMlíneas = costoLíneas × porcentajeMediaTensión / 100 / kmLíneas × Σ km × Puser',
  },
  'formula-upkeep': { en: 'COM = (OMsub + OMlines) / 12', es: 'COM = (OMsub + OMlíneas) / 12' },
  'formula-feeder-load-factor': { en: 'FC = yearlyKwh / (Dmc × 8760)', es: 'FC = kWhAnuales / (Dmc × 8760)' },
  'formula-dispersed-losses': {
    en: 'Cp = PCser × Pzona × Tser, an estimate',
    es: 'Cp = PCser × Pzona × Tser, como estimación',
  },
});

/** `porteo study`: its help, and its report on a terminal, as a PDF and as a workbook. */
export const STUDY_REPORT = wordings({
  'study-help': {
    en: "derive a convenio's charges by the transmission methodology",
    es: 'calcula los cargos de un convenio con la metodología de transmisión',
  },
  'study-help-file': {
    en: 'a study file, in YAML or JSON; with --template, a case will do too',
    es: 'un archivo de estudio, en YAML o JSON; con --template también sirve un caso',
  },
  'study-help-json': { en: 'print JSON', es: 'imprime JSON' },
  'study-help-out': {
    en: 'also write the blocks for the contract to this new YAML file',
    es: 'escribe además los bloques para el contrato en este archivo YAML nuevo',
  },
  'study-help-pdf': {
    en: 'also write the report, in Spanish, to this new PDF file',
    es: 'escribe además el informe en este archivo PDF nuevo',
  },
  'study-help-xlsx': {
    en: "also write every element's flows and use, in Spanish, to this new workbook",
    es: 'escribe además los flujos y el uso de cada elemento en este libro nuevo',
  },
  'study-help-against': {
    en: "compare with CFE's figures, in a CSV or XLSX table of concept, of and value",
    es: 'compara con las cifras de CFE, en una tabla CSV o XLSX con concepto, de y valor',
  },
  'study-help-template': {
    en: 'only write the table of elements to fill in, to this new .xlsx or .csv file',
    es: 'solo escribe la tabla de elementos por llenar, en este archivo .xlsx o .csv nuevo',
  },
  'study-help-decimal': {
    en: 'the decimal mark of the tables, where their numbers do not tell',
    es: 'el separador decimal de las tablas, si sus cifras no lo revelan',
  },
  'study-help-strict': {
    en: 'refuse a study that has any warning',
    es: 'rechaza el estudio si tiene alguna advertencia',
  },
  'study-warning': { en: 'warning: {text}', es: 'advertencia: {text}' },
  'study-decimal-not-used': {
    en: '--decimal has no effect, since this study reads no table.',
    es: '--decimal no tiene efecto, pues este estudio no lee ninguna tabla.',
  },
  'study-file-written': { en: 'Wrote {file}.', es: 'Se escribió {file}.' },
  'study-template-written': {
    en: 'Wrote {count} {count|element|elements} to {file}. {lines} {lines|line lacks its|lines lack their} km. Name the file as "elementsFile" under "transmission", in place of "elements".',
    es: 'Se {count|escribió|escribieron} {count} {count|elemento|elementos} en {file}. Faltan los km de {lines} {lines|línea|líneas}. Nombre el archivo en "elementsFile", dentro de "transmission", en lugar de "elements".',
  },
  'study-blocks-to-add': { en: 'To add to contract.yaml', es: 'Para agregar a contract.yaml' },
  'study-blocks-to-merge': { en: 'To merge into contract.yaml', es: 'Para integrar en contract.yaml' },

  'study-title': { en: 'Transmission study', es: 'Estudio de porteo' },
  'study-legal-basis': {
    en: 'Metodología de Transmisión para Hidroeléctricas ("Met.") and Anexo TM-H, RES/065/2010. Pesos of {month:month}, before IVA.',
    es: 'Metodología de Transmisión para Hidroeléctricas ("Met.") y Anexo TM-H, RES/065/2010. Pesos de {month:month}, antes de IVA.',
  },
  'study-made-with': {
    en: "Made with Porteo from the inputs that it lists. It is not CFE's study.",
    es: 'Elaborado con Porteo a partir de los datos que enlista. No es el estudio de CFE.',
  },
  'study-page': { en: 'Page {page} of {count}', es: 'Página {page} de {count}' },
  'study-verdict-below-69-kv': {
    en: 'The service is wholly below 69 kV (Met. 6.3): an {kind} convenio with m = 0.',
    es: 'Todo el servicio se presta en tensiones menores a 69 kV (Met. 6.3): corresponde un convenio {kind} con m = 0.',
  },
  'study-verdict-amounts': {
    en: 'CFUR + CVUR is {normal:number} pesos a month, and CMIN is {minimum:number}.',
    es: 'CFUR + CVUR suma {normal:number} pesos al mes, y CMIN es de {minimum:number}.',
  },
  'study-below-minimum': {
    en: 'That is below the minimum (Met. 3.32)',
    es: 'La suma es menor que el mínimo (Met. 3.32)',
  },
  'study-not-below-minimum': {
    en: 'That is not below the minimum (Met. 3.32)',
    es: 'La suma no es menor que el mínimo (Met. 3.32)',
  },
  'study-verdict-applies': {
    en: '{finding}: an {kind} convenio applies.',
    es: '{finding}: corresponde un convenio {kind}.',
  },
  'study-verdict-stays': {
    en: '{finding}, but the convenio stays an {kind}: only a five-year review changes its kind.',
    es: '{finding}, pero el convenio sigue siendo {kind}: solo la revisión quinquenal cambia su tipo.',
  },
  'study-warnings': {
    en: 'Warnings: check these before you rely on the figures',
    es: 'Advertencias: revíselas antes de confiar en las cifras',
  },
  'study-result': { en: 'Result', es: 'Resultado' },
  'study-convenio-values': { en: 'Values for the convenio', es: 'Valores para el convenio' },
  'study-review-values': {
    en: 'The review changes only the values that its kind allows, from {month:month}.',
    es: 'La revisión cambia solo los valores que permite su tipo, a partir de {month:month}.',
  },
  'study-period-loss': { en: 'Losses in {period}', es: 'Pérdidas en {period}' },
  'study-period-price': { en: 'Price of the losses in {period}', es: 'Precio de las pérdidas en {period}' },
  'study-of-load': { en: '{figure}: {load}', es: '{figure}: {load}' },

  'study-network': { en: 'The network of 69 kV or more', es: 'La red de 69 kV o más' },
  'study-load-flows': { en: 'Load flows (Met. 3.4, 5.1)', es: 'Flujos de potencia (Met. 3.4, 5.1)' },
  'study-flow-without': { en: 'without', es: 'sin' },
  'study-flow-with': { en: 'with: {situation}', es: 'con: {situation}' },
  'study-flow-column': {
    en: '{quantity}, {scenario:studyScenario} demand, {service}',
    es: '{quantity}, demanda {scenario:studyScenario}, {service}',
  },
  'study-most-used': {
    en: 'Elements that the service uses most (Met. 3.7 to 3.9): {shown} of {count}',
    es: 'Elementos que más usa el servicio (Met. 3.7 a 3.9): {shown} de {count}',
  },
  'study-most-relieved': {
    en: 'Elements that it relieves most (Met. 3.7 to 3.9): {shown} of {count}',
    es: 'Elementos que más descarga (Met. 3.7 a 3.9): {shown} de {count}',
  },
  'study-no-flow-changes': {
    en: "The service changes no element's largest flow.",
    es: 'El servicio no cambia el flujo máximo de ningún elemento.',
  },
  'study-elements-legend': {
    en: "Fsin and Fcon are an element's largest flow without and with the service, and w is its unit cost c times its length L. The workbook has all {count:number} elements.",
    es: 'Fsin y Fcon son el flujo máximo de un elemento sin y con el servicio, y w es su costo unitario c por su longitud L. El libro de cálculo contiene los {count:number} elementos.',
  },
  'study-loss-changes': {
    en: 'Change in losses (Met. 3.17, 3.19, 3.25)',
    es: 'Cambio en las pérdidas (Met. 3.17, 3.19, 3.25)',
  },
  'study-loss-change-at': { en: 'ΔΩ {scenario:studyScenario} (kW)', es: 'ΔΩ {scenario:studyScenario} (kW)' },

  'study-interpretations': {
    en: 'Interpretations, and what the other value of each would give',
    es: 'Interpretaciones, y lo que daría el otro valor de cada una',
  },
  'study-interpretations-legend': {
    en: 'The change is in what the convenio charges in a typical month: CMIN for an M, and CFUR + CVUR for an N.',
    es: 'El cambio es en lo que cobra el convenio en un mes típico: CMIN si es M, y CFUR + CVUR si es N.',
  },
  'study-as-studied': { en: 'as studied', es: 'como se estudió' },
  'study-interpretation-choice': {
    en: 'Taken: {value}. The other: {alternative}.',
    es: 'Se tomó: {value}. La otra: {alternative}.',
  },
  'study-comparison': { en: "Against CFE's figures", es: 'Comparación con las cifras de CFE' },
  'study-all-agree': {
    en: 'No figure differs, of the {count} compared.',
    es: 'No difiere ninguna cifra, de {count} {count|comparada|comparadas}.',
  },
  'study-some-differ': {
    en: 'Figures that differ: {differing} of {count}. The first in the order of the calculation is {first:quote}, so look there first.',
    es: 'Cifras que difieren: {differing} de {count}. La primera en el orden del cálculo es {first:quote}; empiece por ahí.',
  },
  'study-interpretations-explain': {
    en: 'With {interpretations:and}, every figure would agree.',
    es: 'Con {interpretations:and} coincidirían todas las cifras.',
  },
  'study-interpretations-help': {
    en: 'With {interpretations:and}, only {differing} would differ.',
    es: 'Con {interpretations:and} solo {differing|diferiría|diferirían} {differing}.',
  },
  'study-agrees': { en: 'agrees', es: 'coincide' },
  'study-differs': { en: 'DIFFERS', es: 'DIFIERE' },

  'study-formulas': { en: 'Formulas', es: 'Fórmulas' },
  'study-step-with': { en: 'with', es: 'con' },
  'study-symbols-legend': {
    en: "In the sums over elements, l is an element's length, f its flow without the service at maximum demand, and Δf the change in that flow. ΔP is the change in the elements' largest losses, ΔΩ the change in one scenario, and CMCtrans the monthly cost of transmission capacity.",
    es: 'En las sumas sobre los elementos, l es la longitud del elemento, f su flujo sin el servicio en demanda máxima y Δf el cambio de ese flujo. ΔP es el cambio en las pérdidas máximas de los elementos, ΔΩ el cambio en un escenario y CMCtrans el costo mensual de capacidad de transmisión.',
  },
  'study-symbols': { en: 'Symbols of the inputs', es: 'Símbolos de los datos' },
  'study-inputs': { en: 'Inputs', es: 'Datos de entrada' },
  'study-files': { en: 'Files', es: 'Archivos' },
  'study-inputs-general': { en: 'The service', es: 'El servicio' },
  'study-inputs-of-load': { en: 'Load {load}', es: 'Carga {load}' },
  'study-inputs-legend': {
    en: "Each element's length and cost are in the workbook.",
    es: 'La longitud y el costo de cada elemento están en el libro de cálculo.',
  },
});
