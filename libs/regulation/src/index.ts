/**
 * The rules of RES/065/2010 as pure functions: no I/O, no clock, no framework.
 * The same inputs give the same statement, to the centavo, and every line carries its own explanation.
 */
export * from './accounts/entries';
export * from './bank/advance';
export * from './bank/outlook';
export { yearEndOf } from './bank/sell';
export { GENERATION_ASSUMPTIONS } from './bank/year-generation';
export * from './billing/bills';
export * from './billing/documents';
export * from './calendar/holidays';
export * from './calendar/periods';
export * from './calendar/schedule';
export * from './calendar/tariffs';
export { MARKET_CHARGE_MISSING } from './charges/market';
export * from './contract/amendments';
export * from './contract/contract';
export * from './contract/contract-file';
export { INTERPRETATIONS, type InterpretationName, type Interpretations } from './contract/interpretations';
export * from './contract/notices';
export * from './contract/tax';
export * from './contract/terms';
export * from './deadlines/terms';
export * from './input/document';
export * as field from './input/fields';
export * from './input/names';
export * from './input/parse';
export * from './input/refusal';
export * from './input/respell';
export { dateParts, monthNumber } from './input/written-dates';
export { allocate, type Flows, type LoadFlows } from './intervals/allocate';
export * from './intervals/measure';
export * from './intervals/power';
export type { Sums } from './intervals/sums';
export * from './intervals/timeline';
export { checkAgainstKnownTests } from './meters/check-notices';
export * from './meters/deadlines';
export * from './meters/estimate-month';
export * from './meters/estimates';
export { isMeterNotice } from './meters/notices';
export * from './meters/overlay';
export * from './meters/reach';
export * from './meters/readiness';
export * from './meters/register';
export * from './meters/spans';
export * from './meters/stretches';
export {
  declarationServedBy,
  type Substitution,
  substitutesIn,
  substitutionsOf,
} from './meters/substitution';
export { firstMonthTouchedBy, type Proposal } from './notice-periods/capacity';
export * from './notice-periods/short-notice';
export * from './meters/validate';
export * from './numbers';
export * from './prices/price-table';
export type { PriceBook } from './prices/prices';
export * from './prices/rows';
export * from './readings/reading-book';
export * from './readings/run';
export * from './readings/validate';
export type { AgreedLine } from './statement/agreed';
export * from './statement/balances';
export * from './statement/compare';
export * from './statement/reconcile';
export * from './statement/demand-window';
export * from './statement/figure';
export * from './statement/lines';
export * from './statement/needs';
export * from './statement/settle-month';
export * from './statement/statement';
export * from './time/clock';
export * from './time/dates';
export * from './time/iso-time';
