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
  for (const { code, point, socio, amount, dispute } of agreed) {
    const place = result.findIndex(
      (line) => line.code === code && line.point === point && line.socio === socio,
    );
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
    result[place < 0 ? result.length : place] = { ...line, amount, agreed: { dispute, calculatedAmount } };
  }
  return result;
}
