import { addDays, daysBetween, type IsoDate, type Month, spanAt } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { Contract } from '../contract/contract';
import type { NoticeOf } from '../contract/notices';
import type { Terms } from '../contract/terms';
import { timelineOf } from '../intervals/timeline';
import { LAW } from '../law/parameters';
import { Figure } from '../statement/figure';
import type { Charge } from '../statement/lines';
import type { Finding } from '../statement/statement';

const { clause: CLAUSE, value: BEGAN } = LAW.MARKET_CHARGE_BEGAN;

/** A month with this finding has a preview, and cannot be closed. */
export const MARKET_CHARGE_MISSING = 'market-charge-missing';

export interface MarketMonth {
  /** CENACE's four amounts. */
  charges: Charge[];
  findings: Finding[];
  /** What is left of the charges that it replaces: their share for the days in service on which it does not apply. */
  remainderOf: (replaced: () => Charge[]) => Charge[];
}

/** The market charge applies from `marketChargeFrom`, except on the days of an exemption. */
export function marketMonthOf(contract: Contract, month: Month): MarketMonth {
  // A preview shares its charges by the whole month's days, as its close will.
  const { terms, span, service } = timelineOf(contract, month);
  const served = spanAt(span, service);
  const [first, last] = [terms.clock.dateAt(served.fromMs), terms.clock.dateAt(served.toMs - 1)];
  const days = Array.from({ length: daysBetween(first, last) + 1 }, (_, day) => addDays(first, day));
  const uncharged = days.filter((day) => !isCharged(terms, day));
  const applies = uncharged.length < days.length;
  const notice = contract.noticesOf(['market-charge'], span).at(-1);

  const found = [
    uncharged.some((day) => day >= BEGAN && !isExempt(terms, day)) &&
      message('market-charge-may-apply', { month, began: BEGAN }),
    applies && !notice && message(MARKET_CHARGE_MISSING, { from: terms.convenio.marketChargeFrom!, month }),
    !applies && notice && message('market-charge-unused', { month }),
  ];
  return {
    charges: applies && notice ? chargesOf(notice) : [],
    findings: found.flatMap((each) => (each ? [{ ...each, point: null, clause: CLAUSE }] : [])),
    remainderOf(replaced) {
      if (!applies) return replaced();
      return (uncharged.length > 0 ? replaced() : []).map((charge) => ({
        ...charge,
        figure: charge.figure
          .times(Figure.given('daysWithoutMarketCharge', uncharged.length))
          .div(Figure.given('daysInService', days.length)),
      }));
    },
  };
}

function isCharged(
  { convenio: { marketChargeFrom, exemptFrom, exemptUntil } }: Terms,
  day: IsoDate,
): boolean {
  if (!marketChargeFrom || day < marketChargeFrom) return false;
  return !(exemptFrom && exemptUntil && day >= exemptFrom && day <= exemptUntil);
}

/** For the finding alone, an exemption with no first day runs from the charge's own. None outlasts the law's limit. */
function isExempt({ convenio: { exemptFrom = BEGAN, exemptUntil = '' } }: Terms, day: IsoDate): boolean {
  return day >= exemptFrom && day <= exemptUntil && day <= LAW.LAST_EXEMPT_DAY.value;
}

function chargesOf(notice: NoticeOf<'market-charge'>): Charge[] {
  return [
    { code: 'MARKET_TRANSMISSION', figure: Figure.given('transmission', notice.transmission, 'MXN') },
    { code: 'MARKET_DISTRIBUTION', figure: Figure.given('distribution', notice.distribution, 'MXN') },
    { code: 'MARKET_OPERATION', figure: Figure.given('operation', notice.operation, 'MXN') },
    { code: 'MARKET_ANCILLARY', figure: Figure.given('ancillary', notice.ancillary, 'MXN') },
  ];
}
