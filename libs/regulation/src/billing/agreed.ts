import type { BillLine } from '../billing/bills';
import { type Line, LINE_KINDS } from '../statement/lines';

/** What the parties agreed that a line comes to, to end a dispute (XVI). */
export interface AgreedLine extends BillLine {
  dispute: string;
  /** With whom it was agreed, for a socio's line. It does not follow the load to another socio. */
  socio?: string;
}

/** Bills each agreed amount in place of the calculated one, which stays beside it. No other line of the regulation follows from it. */
export function withAgreedAmounts(lines: readonly Line[], agreed: readonly AgreedLine[]): Line[] {
  const result = [...lines];
  const keyOf = ({ code, point, socio }: Pick<Line, 'code' | 'point' | 'socio'>): string =>
    JSON.stringify([code, point, socio]);
  // The first line with each key.
  const places = new Map(
    agreed.length > 0 ? lines.map((line, place) => [keyOf(line), place] as const).reverse() : [],
  );
  for (const { code, point, socio, amount, dispute } of agreed) {
    const key = keyOf({ code, point, socio });
    const place = places.get(key) ?? result.length;
    places.set(key, place);
    // A line whose calculation has come to 0 is on the statement only for its agreement.
    const { estimated, ...line }: Line = result[place] ?? {
      code,
      point,
      ...(socio !== undefined && { socio }),
      amount: '0.00',
      ...LINE_KINDS[code],
      formula: '0',
      inputs: [],
    };
    const calculatedAmount = line.agreed?.calculatedAmount ?? line.amount;
    result[place] = { ...line, amount, agreed: { dispute, calculatedAmount } };
  }
  return result;
}
