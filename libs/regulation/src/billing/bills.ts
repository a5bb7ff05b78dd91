import { Decimal, pesosText, sum, ZERO } from '@porteo/kernel';
import { lineKey } from '../statement/compare';
import type { Line, LineCode } from '../statement/lines';

export type Payee = 'permisionario' | 'suministrador';

export interface BillLine {
  code: LineCode;
  point: string | null;
  amount: string;
}

/** What one party owes another for a month, or a difference in that. */
export interface Bill {
  /** `permisionario`, `suministrador`, or a load's id. */
  payer: string;
  payee: Payee;
  lines: BillLine[];
  subtotal: string;
  vat: string;
  total: string;
}

export function partyOf({ payer, point }: Pick<Line, 'payer' | 'point'>): string {
  return payer === 'load' ? point! : payer;
}

export function payeeOf(payer: string): Payee {
  return payer === 'suministrador' ? 'permisionario' : 'suministrador';
}

/** Clause XVI: a month's lines as one bill for each party that owes anything, with IVA on its subtotal. */
export function billsOf(lines: readonly Line[], vatPercent: Decimal): Bill[] {
  return [...new Set(lines.map(partyOf))].map((payer) => {
    const own = lines
      .filter((line) => partyOf(line) === payer)
      .map(({ code, point, amount }) => ({ code, point, amount }));
    return billOf(payer, own, subtotalOf(own).times(vatPercent).div(100).toDecimalPlaces(2));
  });
}

/**
 * What must be added to the bills issued so far to make them equal `fresh`, for each party and line.
 * The IVA is the difference of the IVAs, not IVA on the difference, so that the sum is right to the centavo.
 */
export function differencesOf(fresh: readonly Bill[], issued: readonly Bill[]): Bill[] {
  const signed = [...fresh.map((bill) => ({ bill, sign: 1 })), ...issued.map((bill) => ({ bill, sign: -1 }))];
  return [...new Set(signed.map(({ bill }) => bill.payer))].flatMap((payer) => {
    const amounts = new Map<string, BillLine>();
    let vat = ZERO;
    for (const { bill, sign } of signed.filter((each) => each.bill.payer === payer)) {
      vat = vat.plus(new Decimal(bill.vat).times(sign));
      for (const { code, point, amount } of bill.lines) {
        const key = lineKey({ code, point });
        const total = new Decimal(amount).times(sign).plus(amounts.get(key)?.amount ?? 0);
        amounts.set(key, { code, point, amount: pesosText(total) });
      }
    }
    const lines = [...amounts.values()].filter(({ amount }) => amount !== '0.00');
    return lines.length > 0 || !vat.isZero() ? [billOf(payer, lines, vat)] : [];
  });
}

function subtotalOf(lines: readonly BillLine[]): Decimal {
  return sum(lines.map(({ amount }) => new Decimal(amount)));
}

function billOf(payer: string, lines: BillLine[], vat: Decimal): Bill {
  const subtotal = subtotalOf(lines);
  return {
    payer,
    payee: payeeOf(payer),
    lines,
    subtotal: pesosText(subtotal),
    vat: pesosText(vat),
    total: pesosText(subtotal.plus(vat)),
  };
}
