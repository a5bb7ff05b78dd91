import type { Payment } from '../api/types';
import { naming } from '../language/names';

export const paymentName = naming<Payment['kind']>({
  payment: ['Pago', 'Payment'],
  deposit: ['Depósito', 'Deposit'],
  refund: ['Reembolso', 'Refund'],
  offset: ['Compensación de saldos', 'Offset'],
});
