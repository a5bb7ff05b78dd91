import { wordings } from '../wording';

/** The sections of a PSS/E RAW file. */
export const rawSection = wordings({
  bus: { en: 'buses', es: 'nodos' },
  load: { en: 'loads', es: 'cargas' },
  fixedShunt: { en: 'fixed shunts', es: 'compensación fija' },
  generator: { en: 'generators', es: 'generadores' },
  branch: { en: 'branches', es: 'ramas' },
  switch: { en: 'switching devices', es: 'interruptores' },
  transformer: { en: 'transformers', es: 'transformadores' },
  area: { en: 'areas', es: 'áreas' },
  twoTerminalDc: { en: 'two-terminal DC lines', es: 'líneas de corriente directa de dos terminales' },
  vscDc: { en: 'VSC DC lines', es: 'líneas de corriente directa con VSC' },
  impedanceCorrection: { en: 'impedance correction tables', es: 'tablas de corrección de impedancia' },
  multiTerminalDc: { en: 'multi-terminal DC lines', es: 'líneas de corriente directa multiterminales' },
  multiSection: { en: 'multi-section lines', es: 'líneas de varias secciones' },
  zone: { en: 'zones', es: 'zonas' },
  transfer: { en: 'transfers between areas', es: 'transferencias entre áreas' },
  owner: { en: 'owners', es: 'propietarios' },
  facts: { en: 'FACTS devices', es: 'dispositivos FACTS' },
  switchedShunt: { en: 'switched shunts', es: 'compensación conmutable' },
  gne: { en: 'GNE devices', es: 'dispositivos GNE' },
  inductionMachine: { en: 'induction machines', es: 'máquinas de inducción' },
});

/** As in "at … demand". */
export const studyScenario = wordings({
  maximum: { en: 'maximum', es: 'máxima' },
  minimum: { en: 'minimum', es: 'mínima' },
});

/** The kinds of Elemento. */
export const studyElementKind = wordings({
  line: { en: 'line', es: 'línea' },
  transformer: { en: 'transformer', es: 'transformador' },
  'series-capacitor': { en: 'series-capacitor', es: 'capacitor serie' },
});

/** The titles of a table of elements. The importers read these among others. */
export const studyElementField = wordings({
  from: { en: 'from', es: 'de' },
  to: { en: 'to', es: 'a' },
  circuit: { en: 'circuit', es: 'circuito' },
  name: { en: 'name', es: 'nombre' },
  kind: { en: 'kind', es: 'tipo' },
  kv: { en: 'kV', es: 'kV' },
  region: { en: 'region', es: 'región' },
  km: { en: 'km', es: 'km' },
  cost: { en: 'cost', es: 'costo' },
  exclude: { en: 'exclude', es: 'excluir' },
});

/** The values of a study file's choices. */
export const studyChoice = wordings({
  point: { en: 'point', es: 'carga puntual' },
  dispersed: { en: 'dispersed', es: 'cargas dispersas' },
  paid: { en: 'paid', es: 'pagadas' },
  'in-kind': { en: 'in kind', es: 'en especie' },
  'least-cost': { en: 'least-cost dispatch', es: 'despacho de costo mínimo' },
  case: { en: 'as in the case', es: 'la del caso' },
  yearly: { en: 'yearly', es: 'anual' },
  'five-year': { en: 'five-year', es: 'quinquenal' },
  modification: { en: 'modification', es: 'modificación' },
  true: { en: 'yes', es: 'sí' },
  false: { en: 'no', es: 'no' },
});

/** Those that are words and not only symbols. */
export const studyUnit = wordings({
  'pesos a month': { en: 'pesos a month', es: 'pesos al mes' },
  'pesos a year': { en: 'pesos a year', es: 'pesos al año' },
  'kWh a year': { en: 'kWh a year', es: 'kWh al año' },
});

/** Each value of each of the study's interpretations. */
export const studyInterpretation = wordings({
  'dpSituations all': {
    en: "Dp takes each element's largest flow in any situation (Met. 5.1)",
    es: 'Dp toma el mayor flujo de cada elemento entre todas las situaciones (Met. 5.1)',
  },
  'dpSituations normal': {
    en: 'Dp takes the flows of the normal situation alone',
    es: 'Dp toma solo los flujos de la situación normal',
  },
  'flowChange signed': {
    en: 'Δf keeps the direction of the flows, so a reversed flow counts in full',
    es: 'Δf conserva el sentido de los flujos, y un flujo que se invierte cuenta completo',
  },
  'flowChange magnitude': {
    en: 'Δf compares only the sizes of the flows',
    es: 'Δf compara solo la magnitud de los flujos',
  },
  'etprLoads all': {
    en: 'ETPR counts every load, as the convenio does',
    es: 'ETPR cuenta todas las cargas, como lo hace el convenio',
  },
  'etprLoads transmission': {
    en: 'ETPR counts only the loads at 69 kV or more (Met. 3.30)',
    es: 'ETPR cuenta solo las cargas en 69 kV o más (Met. 3.30)',
  },
});

/** What the study checks for mistakes of unit. Each begins a sentence. */
export const studyQuantity = wordings({
  mba: {
    en: 'the costs in pesos over carriedKwh, which is in kWh and not in MWh or GWh (mba),',
    es: 'el cociente de los costos en pesos entre `carriedKwh`, que va en kWh y no en MWh ni GWh (mba),',
  },
  energyPrice: {
    en: 'the price, in pesos per kWh and not per MWh,',
    es: 'el precio, en pesos por kWh y no por MWh,',
  },
  capacityCost: { en: 'the cost, in pesos per kW and month,', es: 'el costo, en pesos por kW al mes,' },
  networkCostPerKw: {
    en: "CT, in pesos a month for each kW of the case's demand,",
    es: 'CT, en pesos al mes por cada kW de demanda del caso,',
  },
  adminCharge: { en: 'the charge, in pesos a month,', es: 'el cargo, en pesos al mes,' },
  plantFactor: { en: 'the plant factor', es: 'el factor de planta' },
  loadFactor: { en: 'the load factor', es: 'el factor de carga' },
  powerFactor: { en: 'the power factor', es: 'el factor de potencia' },
  coverageFactor: { en: 'the factor de cobertura', es: 'el factor de cobertura' },
  reserveFactor: { en: 'the reserve factor', es: 'el factor de reserva' },
  scale: { en: "the factor on the case's demand", es: 'el factor sobre la demanda del caso' },
  discountPercent: {
    en: 'the yearly discount rate, in per cent,',
    es: 'la tasa de descuento anual, en por ciento,',
  },
  lifeYears: { en: 'the useful life, in years,', es: 'la vida útil, en años,' },
  lineOhmsPerKm: {
    en: "the line's impedance over its length, in ohms per km,",
    es: 'la impedancia de la línea entre su longitud, en ohms por km,',
  },
  costAgainstOthers: {
    en: 'its unit cost over the median of its kind',
    es: 'su costo unitario entre la mediana de los de su tipo',
  },
  transformerCostInKm: {
    en: "a transformer's cost per MW over a line's per MW and km",
    es: 'el costo por MW de un transformador entre el costo por MW y km de una línea',
  },
  feederKv: { en: "the feeder's voltage, in kV,", es: 'la tensión del alimentador, en kV,' },
  feederKm: { en: "the section's length, in km,", es: 'la longitud del tramo, en km,' },
  feederLoadFactor: {
    en: "the feeder's load factor, from its yearly kWh and its peak kW,",
    es: 'el factor de carga del alimentador, según sus kWh anuales y sus kW máximos,',
  },
  capacityPerCoolingStage: {
    en: 'capacityKw over oaMva, in kW per kVA,',
    es: '`capacityKw` entre `oaMva`, en kW por kVA,',
  },
  transformerUse: {
    en: "the transformer's peak over oaMva",
    es: 'la demanda máxima del transformador entre `oaMva`',
  },
  transformerLossPercent: {
    en: 'the loss in kW, as a percentage of oaMva,',
    es: 'la pérdida en kW, como porcentaje de `oaMva`,',
  },
  transformerCostPerKw: {
    en: "the transformer's cost, in pesos per kW,",
    es: 'el costo del transformador, en pesos por kW,',
  },
  lineCostPerKm: { en: "the section's cost, in pesos per km,", es: 'el costo del tramo, en pesos por km,' },
  substationUpkeepPerKva: {
    en: "the substations' yearly cost, in pesos per installed kVA,",
    es: 'el costo anual de las subestaciones, en pesos por kVA instalado,',
  },
  lineUpkeepPerKm: {
    en: "the lines' yearly cost, in pesos per km,",
    es: 'el costo anual de las líneas, en pesos por km,',
  },
  zoneCostPerKw: {
    en: "the zone's yearly cost, in pesos per kW of its peak,",
    es: 'el costo anual de la zona, en pesos por kW de su demanda máxima,',
  },
  zoneLossPercent: {
    en: "the zone's loss, as a percentage of a month at its peak,",
    es: 'la pérdida de la zona, como porcentaje de un mes a su demanda máxima,',
  },
});
