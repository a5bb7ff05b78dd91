import { wordings } from '../wording';

/** Why a month differs from another. */
export const explainedCause = wordings({
  generation: { en: 'Generation', es: 'Generación' },
  consumption: { en: 'Consumption', es: 'Consumo' },
  bank: { en: 'Bank', es: 'Banco' },
  prices: { en: 'Prices', es: 'Precios' },
  terms: { en: 'Terms', es: 'Condiciones' },
  calendar: { en: 'Calendar', es: 'Calendario' },
  notices: { en: 'Notices', es: 'Avisos' },
  disputes: { en: 'Disputes', es: 'Inconformidades' },
});

/** The years of a forecast. */
export const flowYear = wordings({
  dry: { en: 'Dry year', es: 'Año seco' },
  usual: { en: 'Usual year', es: 'Año normal' },
  wet: { en: 'Wet year', es: 'Año húmedo' },
});

/** The same, within a sentence. */
export const flow = wordings({
  dry: { en: 'dry', es: 'seco' },
  usual: { en: 'usual', es: 'normal' },
  wet: { en: 'wet', es: 'húmedo' },
});

/** The titles and cells of the advice commands' tables. */
export const adviceWord = wordings({
  month: { en: 'Month', es: 'Mes' },
  payer: { en: 'Payer', es: 'Paga' },
  party: { en: 'Party', es: 'Parte' },
  before: { en: 'Before', es: 'Antes' },
  after: { en: 'After', es: 'Después' },
  difference: { en: 'Difference', es: 'Diferencia' },
  'with-bank': { en: 'With the bank', es: 'Con el banco' },
  'in-all': { en: 'In all', es: 'En total' },
  total: { en: 'Total', es: 'Total' },
  notes: { en: 'Notes', es: 'Notas' },
  warnings: { en: 'Warnings', es: 'Advertencias' },
  assumed: { en: 'Assumed', es: 'Se supuso' },
  method: { en: 'Method', es: 'Método' },
  'by-cause': { en: 'The difference by cause, pesos', es: 'La diferencia por causa, pesos' },
  interpretation: { en: 'Interpretation', es: 'Interpretación' },
  clause: { en: 'Clause', es: 'Cláusula' },
  'in-force': { en: 'In force', es: 'Vigente' },
  alternative: { en: 'Alternative', es: 'Alternativa' },
  'change-in-cost': { en: 'Change in cost', es: 'Cambio en el costo' },
  'not-priced': { en: 'Not priced', es: 'Sin valorar' },
  'delivered-mwh': { en: 'Delivered, MWh', es: 'Entregada, MWh' },
  'normal-supply-mwh': { en: 'Normal supply, MWh', es: 'Suministro normal, MWh' },
  'cost-pesos': { en: 'Cost, pesos', es: 'Costo, pesos' },
  delivered: { en: 'Delivered', es: 'Entregada' },
  wheeled: { en: 'Wheeled', es: 'Porteada' },
  compensated: { en: 'Compensated', es: 'Compensada' },
  'normal-supply': { en: 'Normal supply', es: 'Sum. normal' },
  bank: { en: 'Bank', es: 'Banco' },
  permisionario: { en: 'Permisionario', es: 'Permisionario' },
  suministrador: { en: 'Suministrador', es: 'Suministrador' },
  loads: { en: 'Loads', es: 'Cargas' },
  socios: { en: 'Socios', es: 'Socios' },
  lot: { en: 'Lot', es: 'Lote' },
  kwh: { en: 'kWh', es: 'kWh' },
  'used-percent': { en: '% used', es: '% usado' },
  'sell-now': { en: 'Sold now', es: 'Vendido hoy' },
  'kept-dry': { en: 'Kept: dry', es: 'Guardado: seco' },
  'kept-usual': { en: 'usual', es: 'normal' },
  'kept-wet': { en: 'wet', es: 'húmedo' },
  advice: { en: 'Advice', es: 'Consejo' },
  keep: { en: 'keep', es: 'guardar' },
  sell: { en: 'sell', es: 'vender' },
  depends: { en: 'depends on the river', es: 'depende del río' },
  either: { en: 'either', es: 'da igual' },
  carried: { en: 'carried: may not be sold', es: 'traspasado: no se puede vender' },
  readings: { en: 'Readings', es: 'Lecturas' },
  forecast: { en: 'forecast', es: 'pronóstico' },
  measured: { en: 'measured', es: 'medidas' },
  'transported-mwh': { en: 'Transported, MWh', es: 'Porteada, MWh' },
  convenio: { en: 'Convenio', es: 'Convenio' },
  'market-charge': { en: 'Market charge', es: 'Cargo de mercado' },
});
