import { wordings } from '../wording';

/** What is due, and the calendar file's labels. The tests of meters are with the meters' findings. */
export const DEADLINES = wordings({
  'statement-due': { en: 'Statement of {month}', es: 'Estado de cuenta de {month:month}' },
  'invoice-due': {
    en: 'Delivery of invoice {number} to the {payer}',
    es: 'Entrega de la factura {number} al {payer}',
  },
  'payment-due': {
    en: 'Payment of {number} by {debtor} to {creditor}',
    es: 'Pago de {number}, de {debtor} a {creditor}',
  },
  'refund-due': {
    en: 'Refund of {number} by {debtor} to {creditor}',
    es: 'Reembolso de {number}, de {debtor} a {creditor}',
  },
  'offset-due': {
    en: 'Offset of {number} by {debtor} to {creditor}',
    es: 'Compensación de {number}, de {debtor} a {creditor}',
  },
  'dispute-window-ends': {
    en: 'Last day to dispute the statement of {month}',
    es: 'Último día para inconformarse con el estado de cuenta de {month:month}',
  },
  'reconciliation-due': {
    en: 'Reconciliation of dispute {dispute} about {number}',
    es: 'Conciliación de la inconformidad {dispute} sobre {number}',
  },
  'corrected-invoice-due': {
    en: 'Corrected invoice for dispute {dispute}: resettle to issue it',
    es: 'Factura corregida por la inconformidad {dispute}: reliquide para emitirla',
  },
  'convenio-review-due': {
    en: 'Five-year review of the convenio: CFUR + CVUR against CMIN',
    es: 'Revisión quinquenal del convenio: CFUR + CVUR contra CMIN',
  },
  'bank-year-ends': {
    en: 'End of the bank year: what is not carried over is sold or lapses',
    es: 'Fin del año del banco: lo que no se traspasa se vende o caduca',
  },
  'calendar-amount': { en: 'Left to pay: {amount} MXN', es: 'Por pagar: {amount:number} MXN' },
  'calendar-party': { en: 'Up to: {party}', es: 'Responsable: {party}' },
  'calendar-both-parties': { en: 'Up to: both parties', es: 'Responsable: ambas partes' },
  'calendar-clause': { en: 'Clause: {clause}', es: 'Cláusula: {clause}' },
});
