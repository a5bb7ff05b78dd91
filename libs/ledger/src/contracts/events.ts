import type { Document, Month } from '@porteo/kernel';
import type { Cause, Interpretations } from '@porteo/regulation';
import type { Fact, FromFolder } from '../streams/facts';

export const CONTRACT_CATEGORY = 'contract';

export function contractStream(contract: string): string {
  return `${CONTRACT_CATEGORY}-${contract}`;
}

/** The months whose own figures a change can move. What it moves in the bank is carried on from there. */
export interface Touches {
  from: Month;
  through?: Month;
}

interface Terms extends FromFolder {
  contract: string;
  terms: Document;
}

interface Registered extends Terms {
  /** The defaults of the release that registered it, where today's differ. They hold until its terms say otherwise. */
  inherited?: Partial<Interpretations>;
}

interface Withdrawn extends FromFolder {
  contract: string;
  id: string;
  /** What it was, in words. */
  summary: string;
  touches: Touches;
  /** Where it is more particular than `amendment` or `notice`. */
  cause?: Cause;
  offset?: true;
}

/** An id that is given again replaces the earlier document, and counts as given last. */
interface Given extends Withdrawn {
  document: Document;
}

export type ContractEvent =
  | Fact<'ContractRegistered', Registered>
  /** The terms were written down wrongly. Unlike an amendment, this holds from the beginning. */
  | Fact<'TermsCorrected', Terms>
  | Fact<'AmendmentMade', Given>
  | Fact<'AmendmentWithdrawn', Withdrawn>
  | Fact<'NoticeGiven', Given>
  | Fact<'NoticeWithdrawn', Withdrawn>;
