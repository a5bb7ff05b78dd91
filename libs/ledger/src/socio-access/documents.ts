import type { Month } from '@porteo/kernel';
import { type Coded, codeOnly, message, sentenceList } from '@porteo/messages';
import type { Adjustment, Contract, Invoice } from '@porteo/regulation';
import { entriesOf } from '../accounts/state';
import { isSameReason } from '../billing/reasons';
import type { LedgerState } from '../billing/state';
import { overlaps, sociosTenures } from '../contracts/tenure';

/** These name nothing of any party. */
const PUBLIC_REASONS = ['tariff-changed', 'index-changed', 'rules-corrected'];
const METER_REASONS = ['readings-changed', 'estimates-replaced'];
const DISPUTE_REASONS = ['dispute-upheld', 'upholding-withdrawn'];
/** Not the values before and after: they may be of another's tariff, or of a meter's time with another. */
const SHOWN_PARAMS = ['month', 'meter', 'dispute', 'from', 'to'];

/**
 * A socio's own document as it may read it. An adjustment's reasons may name other meters, notices and
 * disputes, so only those that are known to be its own or public stay. One general reason stands for the rest.
 */
export function shownToSocio<Document extends Invoice | Adjustment>(
  document: Document,
  contract: Contract,
  ledger: LedgerState,
): Document {
  if (!('cause' in document)) return document;
  const { payer, codedReasons } = document;
  const mayRead = ({ code, params }: Coded): boolean => {
    if (METER_REASONS.includes(code)) {
      const times = sociosTenures(contract, [payer]).get(params.meter as string) ?? [];
      return overlaps(times, contract.clock.spanOf(params.month as Month));
    }
    if (DISPUTE_REASONS.includes(code))
      return entriesOf(ledger, 'DisputeRaised').some(
        ({ data }) => data.id === params.dispute && data.payer === payer,
      );
    return PUBLIC_REASONS.includes(code);
  };
  const general = codeOnly(message('terms-or-figures-changed'));
  const reasons = codedReasons.map((reason) => (mayRead(reason) ? withShownParams(reason) : general));
  const distinct = reasons.filter(
    (reason, place) => reasons.findIndex((each) => isSameReason(each, reason)) === place,
  );
  return { ...document, ...sentenceList('reasons', distinct) };
}

function withShownParams({ code, params }: Coded): Coded {
  return {
    code,
    params: Object.fromEntries(Object.entries(params).filter(([name]) => SHOWN_PARAMS.includes(name))),
  };
}
