/**
 * People's files into clean values: documents, meter exports, published prices and case folders.
 * A file gives the values that its clean form would, or a `Refusal` that names the place, the cause and
 * the option that settles it. What is inferred is told in an `Account`, and every size has a limit.
 */
export { type Account, Ambiguity, assume, emptyAccount, listed, quotedList } from './account';
export { addAmendment } from './cases/add-amendment';
export {
  type CaseContract,
  type CaseFolder,
  type CaseProgress,
  inspectCase,
  type InspectedCase,
  readCase,
  readCaseContract,
} from './cases/read-case';
export { cfeStatementsOfCase } from './cfe-statement/folder';
export { type CfeFile, readCfeStatement } from './cfe-statement/read-statement';
export { readTheirStatement } from './cfe-statement/their-statement';
export { parseDocument, readDocument } from './documents/document';
export { readXmlFile, type XmlFile } from './documents/xml';
export { contentOf, type Source } from './files/source';
export { TemporaryShelf } from './files/temporary-shelf';
export { readText } from './files/text';
export { LIMITS, type Limits } from './limits';
export { type LoadFile, parseLoadFileOptions, readLoadFile } from './loads/load-file';
export { readTermsTables, type TermsTables } from './loads/terms-tables';
export { type MeterFile, readMeterFile, type StandingReading, standingReadings } from './meters/meter-file';
export { type MeterContext, type MeterOptions, parseMeterOptions } from './meters/options';
export { type MeterAccount, scanMeterFile } from './meters/scan';
export type { MeterVisitor } from './meters/visitor';
export { parseCtcpOptions, readCtcp } from './prices/ctcp';
export type { CtcpContext, CtcpOptions } from './prices/ctcp-layout';
export { type IndexOptions, parseIndexOptions, readIndices } from './prices/indices';
export type { PriceFile, PriceSource } from './prices/price-table';
export { parseTariffOptions, readTariffs, type TariffOptions } from './prices/tariffs';
export { type BankStatementOptions, readBankStatement } from './statements/bank-statement';
export { readTheirLines } from './statements/their-lines';
export { readElements } from './study/elements';
export { readTheirFigures } from './study/their-figures';
