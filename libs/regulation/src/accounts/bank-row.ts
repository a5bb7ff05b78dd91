import type { IsoDate } from '@porteo/kernel';

/** One movement of a bank's statement. Text that the statement lacks is empty. */
export interface BankRow {
  /** As an editor numbers it. */
  row: number;
  date: IsoDate;
  /** Negative on a charge. */
  amount: string;
  /** SPEI's clave de rastreo, which no other transfer has. */
  trackingKey: string;
  /** Any other reference. A payer may use one again. */
  reference: string;
  /** All that the row says of the payer and the purpose. */
  concept: string;
  /** What a column for the payer has. */
  payer: string;
}
