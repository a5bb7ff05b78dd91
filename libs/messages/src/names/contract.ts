import { wordings } from '../wording';

/** As in "the … notice". */
export const noticeKind = wordings({
  sale: { en: 'sale', es: 'venta' },
  requested: { en: 'requested emergency', es: 'emergencia solicitada' },
  undeliverable: { en: 'undeliverable energy', es: 'energía que no pudo entregarse' },
  unreceivable: { en: 'unreceivable energy', es: 'energía que no pudo recibirse' },
  frequency: { en: 'frequency deviation', es: 'desviación de frecuencia' },
  maintenance: { en: 'maintenance', es: 'mantenimiento' },
  'force-majeure': { en: 'force majeure', es: 'fuerza mayor' },
  'late-start': { en: 'late start', es: 'retraso en el inicio' },
  'market-charge': { en: 'market charge', es: 'cargo de mercado' },
  'one-off-charge': { en: 'one-off charge', es: 'cargo único' },
  'start-extension': { en: 'extension of the start', es: 'prórroga del inicio' },
  breach: { en: 'breach', es: 'incumplimiento' },
  'breach-step': { en: 'step in a breach', es: 'seguimiento de incumplimiento' },
  assignment: { en: 'assignment of collection', es: 'cesión de derechos de cobro' },
  'meter-replaced': { en: 'meter replacement', es: 'cambio de medidor' },
  'meter-test': { en: 'meter test', es: 'prueba de medidor' },
  'meter-test-announced': { en: 'announced meter test', es: 'próxima prueba de medidor' },
  'meter-test-requested': { en: 'requested meter test', es: 'solicitud de prueba de medidor' },
  'meter-failure': { en: 'meter failure', es: 'falla de medidor' },
  'meter-inaccurate': { en: 'inaccurate meter', es: 'medidor inexacto' },
});

/** The provision that an amendment carries out. */
export const amendmentCause = wordings({
  'true-up': { en: 'true-up', es: 'ajuste anual' },
  'undeclared-capacity': { en: 'undeclared capacity', es: 'capacidad no declarada' },
  'low-demand': { en: 'low demand', es: 'baja demanda' },
  'convenio-review': { en: 'review of the convenio', es: 'revisión del convenio' },
});

/** Why an adjustment was issued. */
export const cause = wordings({
  'corrected-readings': { en: 'Corrected readings', es: 'Lecturas corregidas' },
  'corrected-terms': { en: 'Corrected terms', es: 'Términos corregidos' },
  amendment: { en: 'Amendment', es: 'Modificación al contrato' },
  notice: { en: 'Notice', es: 'Aviso' },
  'corrected-prices': { en: 'Corrected prices', es: 'Precios corregidos' },
  'estimated-price-replaced': {
    en: 'Estimated price replaced',
    es: 'Precio estimado sustituido por el publicado',
  },
  'corrected-rules': { en: 'Corrected rules', es: 'Reglas de cálculo corregidas' },
  'inaccurate-meter': { en: 'Inaccurate meter', es: 'Medidor inexacto' },
  'true-up': { en: 'True-up', es: 'Ajuste anual con costos reales' },
  'undeclared-capacity': { en: 'Undeclared capacity', es: 'Capacidad no declarada' },
  'upheld-dispute': { en: 'Upheld dispute', es: 'Inconformidad procedente' },
  void: { en: 'Voided document', es: 'Documento anulado' },
});

/** Those that are words and not only numbers. */
export const clause = wordings({
  "SENER's calendar of 2026": { en: "SENER's calendar of 2026", es: 'Calendario de la SENER de 2026' },
  'CNE agreement of 2026': { en: 'CNE agreement of 2026', es: 'Acuerdo de la CNE de 2026' },
  'Socio agreement': { en: 'Socio agreement', es: 'Acuerdo con el socio' },
});

/** What fixed the beginning of a meter's inaccuracy, under X.2. */
export const inaccuracyRule = wordings({
  agreed: { en: 'as agreed', es: 'según lo acordado' },
  'second-half': {
    en: 'the second half of the time since its last test',
    es: 'la segunda mitad del tiempo desde su última prueba',
  },
  'from-normal-operation': {
    en: 'since normal operation, which its last test preceded',
    es: 'desde la operación normal, pues su última prueba fue anterior',
  },
});

/** What each interpretation decides. */
export const interpretation = wordings({
  compensationOrder: { en: 'Order of compensation', es: 'Orden de compensación' },
  lotOrder: { en: 'Order of the earlier lots', es: 'Orden de los lotes anteriores' },
  conversionMonth: { en: 'Month whose charges convert a lot', es: 'Mes cuyos cargos convierten un lote' },
  faltanteTariff: { en: 'Tariff that values a faltante', es: 'Tarifa que valúa el faltante' },
  lossesOnCompensated: {
    en: 'Losses in kind on compensated energy',
    es: 'Pérdidas en especie sobre la energía compensada',
  },
  carryOverLots: { en: 'Lots that are carried over', es: 'Lotes que se traspasan' },
  peakDays: {
    en: 'Days that count toward potencia autoabastecida',
    es: 'Días que cuentan para la potencia autoabastecida',
  },
  demandCapEnergy: {
    en: 'Energy that caps the billing demand',
    es: 'Energía que limita la demanda facturable',
  },
  transportBelow69kV: {
    en: 'Transmission charge below 69 kV',
    es: 'Cargo de transmisión en tensiones menores a 69 kV',
  },
  transportOfLocalLoad: {
    en: 'Transmission charge on the local load',
    es: 'Cargo de transmisión sobre la carga local',
  },
  conexosOnCompensated: {
    en: 'Servicios conexos on compensated energy',
    es: 'Servicios conexos sobre la energía compensada',
  },
  localLoadPowerFactor: { en: 'Power factor of the local load', es: 'Factor de potencia de la carga local' },
  plantFactor: { en: 'Plant factor of the fixed charges', es: 'Factor de planta de los cargos fijos' },
  marketChargeReplaces: { en: 'What the market charge replaces', es: 'Lo que sustituye el cargo de mercado' },
});
