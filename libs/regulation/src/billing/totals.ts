import { Decimal, pesosText, sum } from '@porteo/kernel';
import type { Amount } from '../statement/compare';
import type { Payer } from '../statement/lines';
import { type Bill, kindOfPayer } from './bills';
import { bareLabel } from './labels';

/** The `code` of a difference in an invoice's total, and the field that it is compared with. */
const TOTALS = { SUBTOTAL: 'subtotal', IVA: 'vat', TOTAL: 'total' } as const;

export type TotalCode = keyof typeof TOTALS;

export function isTotalCode(code: string): code is TotalCode {
  return Object.hasOwn(TOTALS, code);
}

/** A bare "Total" may be with IVA or without. */
function meaningsOf(label: string): TotalCode[] {
  const words = bareLabel(label);
  if (/^(i ?v ?a|vat)/.test(words)) return ['IVA'];
  if (/^sub|(sin|antes de) iva/.test(words)) return ['SUBTOTAL'];
  return /con iva|a pagar|due/.test(words) ? ['TOTAL'] : ['TOTAL', 'SUBTOTAL'];
}

/**
 * Our total that one of theirs stands for. That of no party is the permisionario's invoice, or all that the
 * suministrador bills. Where a label has several meanings, the nearest is taken, so the least difference is claimed.
 */
export function ourTotal(
  bills: readonly Bill[],
  theirs: Amount,
  party: string | null,
): { code: TotalCode; amount: string; payer: Payer } {
  const payer = party ?? 'permisionario';
  const own = bills.filter((bill) => bill.payer === payer);
  const scopes = party === null ? [own, bills.filter(({ payee }) => payee === 'suministrador')] : [own];
  const candidates = scopes.flatMap((scope) =>
    meaningsOf(theirs.code).map((code) => ({
      code,
      amount: sum(scope.map((bill) => new Decimal(bill[TOTALS[code]]))),
    })),
  );
  const distance = ({ amount }: { amount: Decimal }): Decimal => amount.minus(theirs.amount).abs();
  const { code, amount } = candidates.reduce((a, b) => (distance(b).lt(distance(a)) ? b : a));
  return { code, amount: pesosText(amount), payer: kindOfPayer({ payer, payee: 'suministrador' }) };
}
