import type { StudyReport } from './report';

export type { StudyFile, StudyReport } from './report';
export { type ReportTable, StudyTables } from './tables';
export { elementsTemplate } from './template';

/** The report to hand in, in Spanish: the result, each formula and every input. */
export async function studyPdf(report: StudyReport): Promise<Buffer> {
  return (await import('./pdf')).writePdf(report);
}

/** Its workbook, with every element's flows, and formulas that redo its use. */
export async function studyWorkbook(report: StudyReport): Promise<Buffer> {
  return (await import('./workbook')).writeWorkbook(report);
}
