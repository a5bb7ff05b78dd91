import { Decimal, groupBy, pesosText, sum, ZERO } from '@porteo/kernel';
import { partyOf } from '@porteo/messages';
import { lineKey } from '../statement/compare';
import type { Line, LineCode, Payer } from '../statement/lines';

export type Payee = 'permisionario' | 'suministrador';

export interface BillLine {
  code: LineCode;
  point: string | null;
  amount: string;
}

/** What one party owes another for a month, or a difference in that. */
export interface Bill {
  /** `permisionario`, `suministrador`, a load's id or a socio's. */
  payer: string;
  payee: Payee;
  lines: BillLine[];
  subtotal: string;
  vat: string;
  total: string;
}

export { partyOf };

/** Takes a line's `payer`. An id is taken for a load's: it cannot tell a socio's. */
export function payeeOf(payer: string): Payee {
  return payer === 'suministrador' || payer === 'socio' ? 'permisionario' : 'suministrador';
}

/** Loads pay the suministrador and socios the permisionario, so a bill tells them apart without the terms. */
export function kindOfPayer({ payer, payee }: { payer: string; payee: string }): Payer {
  if (payer === 'permisionario' || payer === 'suministrador') return payer;
  return payee === 'permisionario' ? 'socio' : 'load';
}

/** Clause XVI: a month's lines as one bill for each party that owes anything, with IVA on its subtotal. */
export function billsOf(lines: readonly Line[], vatPercent: Decimal): Bill[] {
  return [...groupBy(lines, partyOf)].map(([payer, all]) => {
    const own = all.map(({ code, point, amount }) => ({ code, point, amount }));
    const vat = subtotalOf(own).times(vatPercent).div(100).toDecimalPlaces(2);
    return billOf({ payer, payee: payeeOf(all[0]!.payer) }, own, vat);
  });
}

/**
 * What must be added to the bills issued so far to make them equal `fresh`, for each party and line.
 * The IVA is the difference of the IVAs, not IVA on the difference, so that the sum is right to the centavo.
 */
export function differencesOf(fresh: readonly Bill[], issued: readonly Bill[]): Bill[] {
  const signed = [...fresh.map((bill) => ({ bill, sign: 1 })), ...issued.map((bill) => ({ bill, sign: -1 }))];
  // By payee too: corrected terms may give a socio the id that a load was billed under.
  return [...groupBy(signed, ({ bill }) => `${bill.payee} ${bill.payer}`).values()].flatMap((own) => {
    const amounts = new Map<string, BillLine>();
    let vat = ZERO;
    for (const { bill, sign } of own) {
      vat = vat.plus(new Decimal(bill.vat).times(sign));
      for (const { code, point, amount } of bill.lines) {
        const key = lineKey({ code, point });
        const total = new Decimal(amount).times(sign).plus(amounts.get(key)?.amount ?? 0);
        amounts.set(key, { code, point, amount: pesosText(total) });
      }
    }
    const lines = [...amounts.values()].filter(({ amount }) => amount !== '0.00');
    return lines.length > 0 || !vat.isZero() ? [billOf(own[0]!.bill, lines, vat)] : [];
  });
}

function subtotalOf(lines: readonly BillLine[]): Decimal {
  return sum(lines.map(({ amount }) => new Decimal(amount)));
}

function billOf({ payer, payee }: Pick<Bill, 'payer' | 'payee'>, lines: BillLine[], vat: Decimal): Bill {
  const subtotal = subtotalOf(lines);
  return {
    payer,
    payee,
    lines,
    subtotal: pesosText(subtotal),
    vat: pesosText(vat),
    total: pesosText(subtotal.plus(vat)),
  };
}
