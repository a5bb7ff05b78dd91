import type { Cfdi } from '../api/types';
import { naming } from '../language/names';

export const KINDS: Cfdi['kind'][] = ['invoice', 'debit-note', 'credit-note', 'complement'];
export const kindName = naming<Cfdi['kind']>({
  invoice: ['Factura', 'Invoice'],
  'debit-note': ['Nota de cargo', 'Debit note'],
  'credit-note': ['Nota de crédito', 'Credit note'],
  complement: ['Complemento de pago', 'Payment complement'],
});

export const STATUSES: Cfdi['status'][] = ['to-stamp', 'stamped', 'to-cancel', 'cancelled'];
export const statusName = naming<Cfdi['status']>({
  'to-stamp': ['Por timbrar', 'To stamp'],
  stamped: ['Timbrado', 'Stamped'],
  'to-cancel': ['Por cancelar', 'To cancel'],
  cancelled: ['Cancelación registrada', 'Cancellation recorded'],
});

export type Motive = NonNullable<Cfdi['cancellation']>['motive'];
export const MOTIVES: Motive[] = ['01', '02', '03'];
export const motiveName = naming<Motive>({
  '01': ['01 · Con errores, y otro lo sustituye', '01 · With errors, and another replaces it'],
  '02': ['02 · Con errores, sin sustitución', '02 · With errors, and none replaces it'],
  '03': ['03 · No se llevó a cabo la operación', '03 · It never took place'],
});

/** One number may have had several CFDIs, which only their UUIDs tell apart. */
export function cfdiPath(path: string, { uuid, number }: Cfdi, file: 'cfdi' | 'cancellation'): string {
  return `${path}/cfdis/${encodeURIComponent(uuid ?? number)}/${file}.xml`;
}
