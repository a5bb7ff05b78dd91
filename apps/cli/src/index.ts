/** `porteo`, for programs: what `porteo settle` does, and the pure calculation beneath it. */
export { type Fault, type Month, Refusal } from '@porteo/kernel';
export { type MeterReadings, ReadingBook } from '@porteo/metering';
export {
  type Balances,
  type Contract,
  firstOpening,
  type MonthInputs,
  parseContractFile,
  type PriceBook,
  PriceTable,
  type SettledMonth,
} from '@porteo/regulation';
// The regulation's lines and the socios' together, as a close has them.
export { settleWithSocios as settleMonth } from '@porteo/socios';
export type { Listening } from './library/listening';
export { type CaseInputs, readInputs } from './library/read-inputs';
export { settle, type SettleOptions, type Statement } from './library/settle';
