/**
 * A settled month as files that people keep: the estado de cuenta as a PDF, a workbook for auditors,
 * each invoice, adjustment and payment as a CFDI, and a CSV for finance. Plain values go in, bytes or text
 * come out. Every total is that of the events, users' text stays text, and the same input gives the same bytes.
 */
export { cancellationXml } from './cfdi/cancellation';
export { cfdiOf, type CfdiOptions } from './cfdi/cfdi';
export type { Cfdi } from './cfdi/comprobante';
export { Csd, MAX_CSD_FILE_BYTES } from './cfdi/csd';
export { sealedCfdiOf, type SealingTime } from './cfdi/seal';
export { stampedCfdiOf } from './cfdi/stamped';
export { cfdiFileOf } from './cfdi/write';
export type { CfdiWarning } from './cfdi/warnings';
export { cfeLayoutFileName } from './cfe-layout/file-name';
export { quantitiesDraft } from './cfe-layout/letter';
export { auditCsv } from './files/audit-csv';
export { documentsCsv } from './files/csv';
export { detailCsv, type DetailFilter } from './files/detail-csv';
export {
  cancellationFileName,
  detailFileName,
  documentFileName,
  safeFileName,
  socioFileName,
  statementFileName,
} from './files/names';
export { journalCsv } from './journal/csv';
export { type PolizasHeading, polizasXml, SAT_REQUESTS } from './journal/polizas-xml';
export { loadCellText, loadsCsv, loadsFileName, loadsWorkbook } from './loads/table';
export { termsTemplate } from './loads/template';
export {
  cfeLayoutWorkbook,
  MEDIA_TYPES,
  socioPdf,
  socioWorkbook,
  statementPdf,
  statementWorkbook,
} from './render';
export type { BillingDocument, MonthReport } from './report/report';
export type { SocioReport } from './report/socio-report';
export * as spanish from './spanish/names';
export { disputeDraft } from './dispute/draft';
export * from './study';
