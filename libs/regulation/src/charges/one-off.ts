import type { Timeline } from '../intervals/timeline';
import { Figure } from '../statement/figure';
import type { Charge, LineCode } from '../statement/lines';

const CODES = { works: 'WORKS', 'meter-test': 'METER_TEST', study: 'STUDY' } as const;

/** Works, a requested meter test and the study, at the amounts that their notices give. They need no interval in service. */
export function oneOffCharges({ contract, span }: Timeline): Charge[] {
  const amounts = new Map<LineCode, Figure[]>();
  for (const { for: purpose, payer, amount } of contract.noticesOf(['one-off-charge'], span)) {
    const code = payer === 'suministrador' ? 'WORKS_REPAID' : CODES[purpose];
    const earlier = amounts.get(code) ?? [];
    amounts.set(code, [...earlier, Figure.given(`notifiedAmount[${earlier.length + 1}]`, amount, 'MXN')]);
  }
  return [...amounts].map(([code, figures]) => ({ code, figure: Figure.sum(figures) }));
}
