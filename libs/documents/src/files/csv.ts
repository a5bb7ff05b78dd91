import { type BillingDocument, isAdjustment } from '../report/report';

const HEADER = 'number,kind,contract,month,issue_date,due_date,payer,payee,subtotal,vat,total,cause,corrects';

/** Excel reads UTF-8 only after a byte order mark. */
export const BOM = '\uFEFF';

/** A spreadsheet runs a cell that begins like a formula, unless an apostrophe comes first. */
export function textCell(text: string): string {
  const inert = /^\s*[=+\-@＝＋－＠]/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** One row for each invoice and adjustment, in the order given. Amounts are plain signed numbers. */
export function documentsCsv(documents: readonly BillingDocument[]): string {
  const rows = documents.map((document) => {
    const { number, contract, month, issueDate, dueDate, payer, payee, subtotal, vat, total } = document;
    const [kind, cause, corrects] = isAdjustment(document)
      ? ['adjustment', document.cause, document.corrects ?? '']
      : ['invoice', '', ''];
    const texts = [number, kind, contract, month, issueDate, dueDate, payer, payee];
    return [...texts.map(textCell), subtotal, vat, total, textCell(cause), textCell(corrects)].join(',');
  });
  return `${BOM}${[HEADER, ...rows].join('\r\n')}\r\n`;
}
