import { foldName } from '../input/names';
import { Refusal } from '../input/refusal';
import type { Month } from '../time/dates';
import { type Amount, differingLines } from './compare';
import type { Input } from './figure';
import { LINE_KINDS, type LineCode, type Payer } from './lines';
import type { Statement } from './statement';

/** A line of the other party's statement. */
export interface TheirLine extends Amount {
  month: Month;
}

export interface Discrepancy {
  month: Month;
  code: string;
  point: string | null;
  ours: string;
  theirs: string;
  /** Theirs less ours. */
  difference: string;
  /** Null for a code that the contract does not know. */
  payer: Payer | null;
  clause: string | null;
  /** How ours was worked out. Null where we have no such line. */
  formula: string | null;
  inputs: Input[];
}

/** Clause XVI: holds the other party's lines of a month against our statement. */
export function reconcile(ours: Statement, theirs: readonly TheirLine[]): Discrepancy[] {
  const { month, provisional } = ours;
  if (provisional) {
    const lacking = provisional.complete
      ? provisional.assumedPrices[0]
      : `its readings end at ${provisional.until}`;
    throw new Refusal(
      `Our statement of ${month} is provisional (${lacking}). Complete its inputs first.`,
      'conflict',
    );
  }
  const ids = Object.keys(ours.loads);
  const idOf = (name: string): string =>
    ids.includes(name) ? name : (ids.find((id) => foldName(id) === foldName(name)) ?? name);
  const lines = theirs
    .filter((line) => line.month === month)
    .map((line) => ({ ...line, point: line.point && idOf(line.point) }));

  return differingLines(ours.lines, lines).map(({ code, point, first, amounts, difference }) => {
    const kind = Object.hasOwn(LINE_KINDS, code) ? LINE_KINDS[code as LineCode] : undefined;
    return {
      month,
      code,
      point,
      ours: amounts[0],
      theirs: amounts[1],
      difference,
      payer: kind?.payer ?? null,
      clause: kind?.clause ?? null,
      formula: first?.formula ?? null,
      inputs: first?.inputs ?? [],
    };
  });
}
