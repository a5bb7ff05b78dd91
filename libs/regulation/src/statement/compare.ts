import { Decimal, pesosText } from '@porteo/kernel';

/** As much of a line as another party's statement gives. */
export interface Amount {
  code: string;
  point: string | null;
  socio?: string;
  amount: string;
}

export interface LinePair<A, B> {
  code: string;
  point: string | null;
  first?: A;
  second?: B;
  /** An absent line is 0.00. */
  amounts: [first: string, second: string];
  /** The second less the first. */
  difference: string;
}

export function lineKey({ code, point }: Omit<Amount, 'amount'>): string {
  return `${code} ${point ?? ''}`;
}

/** The lines whose amounts differ between two statements of a month, in the first one's order. */
export function differingLines<A extends Amount, B extends Amount>(
  first: readonly A[],
  second: readonly B[],
): LinePair<A, B>[] {
  // A load that moves to another socio ends one line and begins another.
  const keyOf = (line: Amount): string => JSON.stringify([lineKey(line), line.socio]);
  const firsts = new Map(first.map((line) => [keyOf(line), line]));
  const seconds = new Map(second.map((line) => [keyOf(line), line]));
  return [...new Set([...firsts.keys(), ...seconds.keys()])].flatMap((key): LinePair<A, B>[] => {
    const [a, b] = [firsts.get(key), seconds.get(key)];
    const { code, point } = (a ?? b)!;
    const amounts: [string, string] = [
      pesosText(new Decimal(a?.amount ?? 0)),
      pesosText(new Decimal(b?.amount ?? 0)),
    ];
    const difference = pesosText(new Decimal(amounts[1]).minus(amounts[0]));
    return difference === '0.00' ? [] : [{ code, point, first: a, second: b, amounts, difference }];
  });
}
