import { wordings } from '../wording';

/** The quantities of CFE's statement. In Spanish they are near to the words of its rows. */
export const cfeQuantity = wordings({
  measuredKwh: { en: 'Measured kWh', es: 'Energía total (kWh)' },
  demandKw: { en: 'Measured kW', es: 'Demanda de la energía total (kW)' },
  transportedKwh: { en: 'Transported kWh', es: 'Energía porteada (kWh)' },
  normalSupplyKwh: { en: 'Normal supply kWh', es: 'Energía normal (kWh)' },
  supplyDemandKw: { en: 'Normal supply kW', es: 'Demanda de la energía normal (kW)' },
  uncoveredKwh: { en: 'Uncovered faltante kWh', es: 'Energía normal por faltante (kWh)' },
  totalTransportedKwh: { en: 'Total transported kWh', es: 'Total porteado (kWh)' },
  sentKwh: { en: 'Sent kWh (ACFE)', es: 'ACFE (kWh)' },
  receivedKwh: { en: 'Received kWh (APER)', es: 'APER (kWh)' },
  bankedKwh: { en: 'Banked kWh', es: 'Excedentes (kWh)' },
  kvarh: { en: 'kvarh', es: 'kvarh' },
  hours: { en: 'Hours', es: 'Horas del período' },
});

export const cfeCause = wordings({
  meter: { en: 'the meter', es: 'la medición' },
  calendar: { en: 'the calendar', es: 'el calendario de periodos' },
  allocation: { en: 'the allocation', es: 'la asignación de la energía' },
  shares: { en: 'the shares of potencia autoabastecida', es: 'el reparto de la potencia autoabastecida' },
  bank: { en: 'the bank', es: 'el banco de energía' },
});

/** The columns of the tables that `reconcile` and `audit` print. */
export const cfeHeading = wordings({
  quantity: { en: 'Quantity', es: 'Cantidad' },
  point: { en: 'Point', es: 'Punto' },
  period: { en: 'Period', es: 'Periodo' },
  ours: { en: 'Ours', es: 'Nuestra' },
  theirs: { en: "CFE's", es: 'De CFE' },
  difference: { en: 'Difference', es: 'Diferencia' },
  line: { en: 'Line', es: 'Concepto' },
  loads: { en: 'Loads', es: 'Cargas' },
  amount: { en: 'Pesos', es: 'Pesos' },
});
