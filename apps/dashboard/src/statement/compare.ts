import type { Line } from '../api/types';
import { less } from '../language/figures';

export interface LineChange extends Pick<Line, 'code' | 'point' | 'payer' | 'socio'> {
  /** Undefined where that version has no such line. */
  before?: string;
  after?: string;
  difference: string;
}

/** Every line of either version, with its amount in each. */
export function sideBySide(before: readonly Line[], after: readonly Line[]): LineChange[] {
  const byKey = (lines: readonly Line[]): Map<string, Line> =>
    new Map(lines.map((line) => [`${line.code} ${line.point} ${line.socio}`, line]));
  const [first, second] = [byKey(before), byKey(after)];
  return [...new Map([...first, ...second])].map(([key, { code, point, payer, socio }]) => {
    const amounts = { before: first.get(key)?.amount, after: second.get(key)?.amount };
    return {
      code,
      point,
      payer,
      socio,
      ...amounts,
      difference: less(amounts.after ?? '0', amounts.before ?? '0'),
    };
  });
}
