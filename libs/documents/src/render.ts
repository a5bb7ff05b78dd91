import type { CfeStatement, Terms } from '@porteo/regulation';
import type { MonthReport } from './report/report';
import type { SocioReport } from './report/socio-report';

// The writers load when they are first used, so that a command that prints no document does not pay for them.

export const MEDIA_TYPES = {
  pdf: 'application/pdf',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
  xml: 'application/xml; charset=utf-8',
  csv: 'text/csv; charset=utf-8',
} as const;

/** The estado de cuenta of clause XVI, in Spanish. */
export async function statementPdf(report: MonthReport): Promise<Buffer> {
  return (await import('./pdf/statement')).writePdf(report);
}

/** The same month as an XLSX workbook, with the 5-minute detail and formulas that redo the sums. */
export async function statementWorkbook(report: MonthReport): Promise<Buffer> {
  return (await import('./workbook/workbook')).writeWorkbook(report);
}

/** What a socio saved, in Spanish. */
export async function socioPdf(report: SocioReport): Promise<Buffer> {
  return (await import('./pdf/socio-statement')).writeSocioPdf(report);
}

/** The same as a workbook, with each line's formula. */
export async function socioWorkbook(report: SocioReport): Promise<Buffer> {
  return (await import('./workbook/socios')).writeSocioWorkbook(report);
}

/** A month in the layout of CFE's own workbook, to be laid beside it. */
export async function cfeLayoutWorkbook(terms: Terms, statement: CfeStatement): Promise<Buffer> {
  return (await import('./cfe-layout/workbook')).writeCfeLayout(terms, statement);
}
