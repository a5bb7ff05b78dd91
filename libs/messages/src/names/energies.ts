import { wordings } from '../wording';

/** The periods of a tariff keep their Spanish names in English. */
export const period = wordings({
  punta: { en: 'Punta', es: 'Punta' },
  semipunta: { en: 'Semipunta', es: 'Semipunta' },
  intermedio: { en: 'Intermedio', es: 'Intermedio' },
  base: { en: 'Base', es: 'Base' },
});

/** The energies of a statement, by their fields. */
export const energy = wordings({
  deliveredKwh: { en: 'Delivered', es: 'Entregada' },
  sobranteKwh: { en: 'Sobrante', es: 'Sobrante' },
  lossesKwh: { en: 'Losses in kind', es: 'Pérdidas en especie' },
  testKwh: { en: 'Test energy', es: 'De pruebas' },
  requested: { en: 'Requested emergency (EEM1)', es: 'Emergencia solicitada (EEM1)' },
  undeliverable: { en: 'Emergency not requested (EEM2)', es: 'Emergencia no solicitada (EEM2)' },
  unreceivable: { en: 'Emergency of the suministrador (EEM3)', es: 'Emergencia del suministrador (EEM3)' },
  measuredKwh: { en: 'Measured', es: 'Medida' },
  wheeledKwh: { en: 'Wheeled', es: 'Porteada' },
  faltanteKwh: { en: 'Faltante', es: 'Faltante' },
  complementariaKwh: { en: 'Complementaria', es: 'Complementaria' },
  compensatedKwh: { en: 'Compensated', es: 'Compensada' },
  normalSupplyKwh: { en: 'Normal supply', es: 'Suministro normal' },
});

/** What happened to a lot in the bank. A sale's key has its cause. */
export const movement = wordings({
  deposit: { en: 'Deposit', es: 'Depósito de sobrante' },
  repayment: { en: 'Repayment', es: 'Devolución en especie' },
  compensation: { en: 'Compensation', es: 'Compensación' },
  sale: { en: 'Sale', es: 'Venta' },
  'sale notice': { en: 'Sale by notice', es: 'Venta por aviso' },
  'sale year-end': { en: "Sale at the year's end", es: 'Venta de fin de año' },
  'carry-over': { en: 'Carry-over', es: 'Traspaso al año siguiente' },
  lapse: { en: 'Lapse', es: 'Caducidad' },
});
