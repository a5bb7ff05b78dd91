import type { Document } from '@porteo/kernel';
import type { Interpretations } from '@porteo/regulation';
import type { Fact, FromFolder } from '../streams/facts';

export const CONTRACT_CATEGORY = 'contract';

export function contractStream(contract: string): string {
  return `${CONTRACT_CATEGORY}-${contract}`;
}

interface TermsData extends FromFolder {
  contract: string;
  terms: Document;
}

interface RegistrationData extends TermsData {
  /** The defaults of the release that registered it, where today's differ. They hold until its terms say otherwise. */
  inherited?: Partial<Interpretations>;
}

interface WithdrawalData extends FromFolder {
  contract: string;
  id: string;
}

/** An id that is given again replaces the earlier document, and counts as given last. */
interface FilingData extends WithdrawalData {
  document: Document;
}

export type ContractEvent =
  | Fact<'ContractRegistered', RegistrationData>
  /** The terms were written down wrongly. Unlike an amendment, this holds from the beginning. */
  | Fact<'TermsCorrected', TermsData>
  | Fact<'AmendmentMade', FilingData>
  | Fact<'AmendmentWithdrawn', WithdrawalData>
  | Fact<'NoticeGiven', FilingData>
  | Fact<'NoticeWithdrawn', WithdrawalData>
  /** It was made by mistake. It keeps its history, and takes no readings, changes or closes until it is restored. */
  | Fact<'ContractArchived', FromFolder & { contract: string; reason: string }>
  | Fact<'ContractRestored', FromFolder & { contract: string }>;
