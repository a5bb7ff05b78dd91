export type { Alternative, BankMonth } from './alternatives';
export * from './audit';
export * from './cfe-statement';
export * from './compare';
export { LOAD_QUANTITIES, PLANT_QUANTITIES, type QuantityCode } from './differences';
export type { QuantityDoubt } from './doubts';
export * from './match';
export { cfeStatementOf } from './our-rows';
export { CAUSE_KINDS, type CauseKind } from './trace';
