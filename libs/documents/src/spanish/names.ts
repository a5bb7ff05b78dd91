// What things are called in Mexican Spanish. It imports nothing, so that a browser can use it too.
// A code that has no name here is printed as it is: a document never fails for want of a translation.

type Naming = (code: string, fallback?: string) => string;

function naming(names: Record<string, string>): Naming {
  return (code, fallback = code) => (Object.hasOwn(names, code) ? names[code]! : fallback);
}

export const lineName = naming({
  CFAC: 'Cargo fijo por administración del convenio',
  CMIN: 'Costo mínimo por el servicio de transmisión',
  CFUR: 'Costo fijo por el uso de la red',
  CVUR: 'Costo variable por el uso de la red',
  CF: 'Cargo fijo en tensiones menores a 69 kV',
  COM: 'Operación y mantenimiento en tensiones menores a 69 kV',
  CP: 'Pérdidas en tensiones menores a 69 kV',
  MARKET_TRANSMISSION: 'Cargo de mercado: transmisión',
  MARKET_DISTRIBUTION: 'Cargo de mercado: distribución',
  MARKET_OPERATION: 'Cargo de mercado: operación del CENACE',
  MARKET_ANCILLARY: 'Cargo de mercado: servicios conexos',
  ADMIN: 'Administración del contrato',
  CONEXOS: 'Servicios conexos',
  PEE3: 'Energía en emergencia entregada por el suministrador',
  LATE: 'Retraso en el inicio de la operación normal',
  PES: 'Energía sobrante vendida',
  PEE1: 'Energía en emergencia solicitada',
  PEE2: 'Energía en emergencia no solicitada',
  PEP: 'Energía del periodo de pruebas',
  NS_ENERGY: 'Suministro normal: energía',
  NS_FIXED: 'Suministro normal: cargo fijo',
  NS_DEMAND: 'Suministro normal: demanda',
  NS_DISTRIBUTION: 'Suministro normal: distribución',
  NS_LOW_VOLTAGE: 'Suministro normal: medición en baja tensión',
  NS_POWER_FACTOR: 'Suministro normal: factor de potencia',
});

export const periodName = naming({
  punta: 'Punta',
  semipunta: 'Semipunta',
  intermedio: 'Intermedio',
  base: 'Base',
});

export const causeName = naming({
  'corrected-readings': 'Lecturas corregidas',
  'corrected-terms': 'Términos corregidos',
  amendment: 'Modificación al contrato',
  notice: 'Aviso',
  'corrected-prices': 'Precios corregidos',
  'estimated-price-replaced': 'Precio estimado sustituido por el publicado',
  'corrected-rules': 'Reglas de cálculo corregidas',
  'inaccurate-meter': 'Medidor inexacto',
  'true-up': 'Ajuste anual con costos reales',
  'undeclared-capacity': 'Capacidad no declarada',
  'upheld-dispute': 'Inconformidad procedente',
});

export const findingName = naming({
  'low-demand': 'Demanda menor a la mitad de la potencia convenida',
  'capacity-exceeded': 'Capacidad declarada excedida',
  'kvarh-incomplete': 'Energía reactiva incompleta',
  'short-notice': 'Aviso fuera de plazo',
  'shares-off-quarter': 'Cambio de participaciones fuera de trimestre',
  'ended-in-first-year': 'Terminación en el primer año',
  'market-charge-may-apply': 'Puede aplicar el cargo de mercado',
  'market-charge-missing': 'Falta el cargo de mercado',
  'inherited-compensation-order': 'Orden de compensación anterior',
});

/** What a finding means, without its figures. */
export const findingAdvice = naming({
  'low-demand':
    'En seis meses la demanda no llegó a la mitad de la potencia convenida, y el suministrador debe redefinirla.',
  'capacity-exceeded':
    'Se rebasó la capacidad declarada. Si no se avisó, el valor declarado se aumenta desde seis meses atrás.',
  'short-notice': 'El aviso se dio después del plazo de la cláusula.',
  'kvarh-incomplete':
    'Hay intervalos con kWh y sin kvarh. El factor de potencia cuenta solo los kvarh medidos y puede resultar más alto que el real.',
  'shares-off-quarter':
    'Las participaciones en la potencia autoabastecida cambian este mes, y solo pueden cambiar en enero, abril, julio y octubre.',
  'inherited-compensation-order':
    'El banco aún compensa una carga antes que la siguiente. La CFE paga primero cada periodo para todas las cargas.',
  'ended-in-first-year': 'El contrato termina antes de cumplir un año desde su firma.',
  'market-charge-may-apply':
    'El mes se cobra según el convenio, que el cargo de mercado sustituyó el 19 de octubre de 2026 para quienes no ' +
    'solicitaron migrar. Indique convenio.exemptUntil o convenio.marketChargeFrom en el contrato.',
  'market-charge-missing':
    'El cargo de mercado aplica a este mes y no se han registrado los importes del CENACE. El mes no puede cerrarse sin ellos.',
});

export const meterFindingName = naming({
  gap: 'Hueco en las lecturas',
  spike: 'Pico aislado',
  'over-capacity': 'Potencia sobre la capacidad',
  'flat-line': 'Lectura constante',
  'backup-disagrees': 'El medidor de respaldo difiere',
  'meter-in-doubt': 'Medidor en duda',
  substituted: 'Lecturas sustituidas',
});

export const meterFindingAdvice = naming({
  gap: 'Faltan lecturas.',
  spike: 'La lectura supera por mucho a la anterior y a la siguiente, y se toma tal como se leyó.',
  'over-capacity': 'La lectura rebasa lo que el punto debería conducir, y se toma tal como se leyó.',
  'flat-line': 'La lectura no cambia durante horas; el medidor puede estar detenido.',
  'backup-disagrees': 'El medidor y su respaldo difieren más de lo tolerado.',
  'meter-in-doubt': 'Se toma tal como se leyó, tras una falla y sin prueba ni cambio de medidor posterior.',
  substituted: 'El medidor se declaró inexacto (cláusula X.2), y sus lecturas se sustituyeron.',
});

export const movementName = naming({
  deposit: 'Depósito de sobrante',
  repayment: 'Devolución en especie',
  compensation: 'Compensación',
  sale: 'Venta',
  'sale notice': 'Venta por aviso',
  'sale year-end': 'Venta de fin de año',
  'carry-over': 'Traspaso al año siguiente',
  lapse: 'Caducidad',
});

/** The energies of a statement, by their fields. */
export const energyName = naming({
  deliveredKwh: 'Entregada',
  sobranteKwh: 'Sobrante',
  lossesKwh: 'Pérdidas en especie',
  testKwh: 'De pruebas',
  requested: 'Emergencia solicitada (EEM1)',
  undeliverable: 'Emergencia no solicitada (EEM2)',
  unreceivable: 'Emergencia del suministrador (EEM3)',
  measuredKwh: 'Medida',
  wheeledKwh: 'Porteada',
  faltanteKwh: 'Faltante',
  complementariaKwh: 'Complementaria',
  compensatedKwh: 'Compensada',
  normalSupplyKwh: 'Suministro normal',
});

export const clauseName = naming({ 'CNE agreement of 2026': 'Acuerdo de la CNE de 2026' });

const MONTHS = 'enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre';

/** `2018-07` as `julio de 2018`. */
export function monthName(month: string): string {
  return `${MONTHS.split(' ')[Number(month.slice(5, 7)) - 1]} de ${month.slice(0, 4)}`;
}
