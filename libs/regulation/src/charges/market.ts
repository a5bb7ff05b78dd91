import { addDays, daysBetween, daysInMonth, firstDayOf, monthOf } from '@porteo/kernel';
import { message } from '@porteo/messages';
import type { Timeline } from '../intervals/timeline';
import { LAW } from '../law/parameters';
import { Figure } from '../statement/figure';
import type { Charge } from '../statement/lines';
import type { Finding } from '../statement/statement';

const CLAUSE = 'CNE agreement of 2026';

/** A month with this finding has a preview, and cannot be closed. */
export const MARKET_CHARGE_MISSING = 'market-charge-missing';

/** The convenio's charges for the days before `marketChargeFrom`, and CENACE's amounts from then on. */
export function underMarketCharge(
  timeline: Timeline,
  convenioCharges: () => Charge[],
): { charges: Charge[]; findings: Finding[] } {
  const { contract, terms, month, span } = timeline;
  const { marketChargeFrom } = terms.convenio;
  const days = daysInMonth(month);
  const daysBefore = marketChargeFrom
    ? Math.min(daysBetween(firstDayOf(month), marketChargeFrom), days)
    : days;
  const findings = daysBefore > 0 ? mayApply(timeline, addDays(firstDayOf(month), daysBefore - 1)) : [];
  if (daysBefore === days) return { charges: convenioCharges(), findings };

  const charges = (daysBefore > 0 ? convenioCharges() : []).map((charge) => ({
    ...charge,
    figure: charge.figure
      .times(Figure.given('daysBeforeMarketCharge', daysBefore))
      .div(Figure.given('days', days)),
  }));
  const notice = contract.noticesOf(['market-charge'], span).at(-1);
  if (!notice) {
    const missing = message(MARKET_CHARGE_MISSING, { from: marketChargeFrom!, month });
    return {
      charges,
      findings: [...findings, { ...missing, point: null, clause: CLAUSE }],
    };
  }
  charges.push(
    { code: 'MARKET_TRANSMISSION', figure: Figure.given('transmission', notice.transmission, 'MXN') },
    { code: 'MARKET_DISTRIBUTION', figure: Figure.given('distribution', notice.distribution, 'MXN') },
    { code: 'MARKET_OPERATION', figure: Figure.given('operation', notice.operation, 'MXN') },
    { code: 'MARKET_ANCILLARY', figure: Figure.given('ancillary', notice.ancillary, 'MXN') },
  );
  return { charges, findings };
}

function mayApply({ terms, month }: Timeline, lastDayUnderConvenio: string): Finding[] {
  const { exemptUntil = '', marketChargeFrom } = terms.convenio;
  const changesThisMonth = marketChargeFrom !== undefined && monthOf(marketChargeFrom) === month;
  if (
    lastDayUnderConvenio < LAW.MARKET_CHARGE_BEGAN.value ||
    exemptUntil >= lastDayUnderConvenio ||
    changesThisMonth
  )
    return [];
  return [
    {
      ...message('market-charge-may-apply', { month, began: LAW.MARKET_CHARGE_BEGAN.value }),
      point: null,
      clause: CLAUSE,
    },
  ];
}
