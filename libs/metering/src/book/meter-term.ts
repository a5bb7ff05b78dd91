import { Decimal, type Span } from '@porteo/kernel';

/** A meter, and the time for which it speaks for a point. */
export interface MeterTerm extends Span {
  meter: string;
  factor: Decimal;
}
