import { grouped, nameOf } from '@porteo/messages';
import type { Adjustment, Invoice } from '@porteo/regulation';
import { table } from './columns';
import { cell, type Heading, language, say } from './language';

const HEADER: Heading[] = ['month', 'number', 'payer', 'subtotal', 'iva', 'total', 'due'];

function cellsOf({ month, number, payer, subtotal, vat, total, dueDate }: Invoice): string[] {
  return [month, number, payer, grouped(subtotal), grouped(vat), grouped(total), dueDate];
}

/** In English it is the value that the JSON has. */
function causeText(cause: Adjustment['cause']): string {
  return language() === 'en' ? cause : nameOf('cause', cause, language());
}

export function invoiceTable(invoices: readonly Invoice[]): string {
  return table(HEADER, invoices.map(cellsOf));
}

export function adjustmentTable(adjustments: readonly Adjustment[]): string {
  const rows = adjustments.map((adjustment) => [
    ...cellsOf(adjustment),
    causeText(adjustment.cause) + (adjustment.offset ? `, ${cell('by-offset')}` : ''),
  ]);
  return table([...HEADER, 'cause'], rows);
}

export function lineOfPoint(line: string, point: string | null | undefined): string {
  return point ? say('line-of-its-point', { line, point }) : line;
}
