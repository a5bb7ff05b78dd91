import { grouped } from '@porteo/messages';
import type { Adjustment, Invoice } from '@porteo/regulation';
import { columns } from './columns';

const HEADER = ['Month', 'Number', 'Payer', 'Subtotal', 'IVA', 'Total', 'Due'];

function cellsOf({ month, number, payer, subtotal, vat, total, dueDate }: Invoice): string[] {
  return [month, number, payer, grouped(subtotal), grouped(vat), grouped(total), dueDate];
}

export function invoiceTable(invoices: readonly Invoice[]): string {
  return columns(HEADER, invoices.map(cellsOf));
}

export function adjustmentTable(adjustments: readonly Adjustment[]): string {
  const rows = adjustments.map((adjustment) => [
    ...cellsOf(adjustment),
    adjustment.cause + (adjustment.offset ? ', by offset' : ''),
  ]);
  return columns([...HEADER, 'Cause'], rows);
}
