import { Decimal, type Month, pesosText, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { type Amount, differingLines, lineKey } from '../statement/compare';
import type { Input } from '../statement/figure';
import { type Line, type LineCode, LINE_KINDS, type Payer } from '../statement/lines';
import type { Statement } from '../statement/statement';
import { isTotalLabel, Labels, type Vocabulary } from './labels';

/** A line of the other party's statement. */
export interface TheirLine extends Amount {
  month: Month;
}

export { isTotalLabel, type Vocabulary };

/**
 * Why a row is a question and no difference. `unknown-label`: we cannot tell which line theirs is. `unknown-point`: nor
 * of which point. `unmatched`: theirs lacks this line of ours, unless it is one of those.
 */
export type LabelDoubt = 'unknown-label' | 'unknown-point' | 'unmatched';

export interface Discrepancy {
  month: Month;
  code: string;
  point: string | null;
  ours: string;
  theirs: string;
  /** Theirs less ours. */
  difference: string;
  /** Null for a label that was not understood. */
  payer: Payer | null;
  clause: string | null;
  /** How ours was worked out. Null where we have no such line. */
  formula: string | null;
  inputs: Input[];
  /** Where this is present, the side that has no such line stands at 0.00 only for want of a match. */
  doubt?: LabelDoubt;
}

/** Clause XVI: compares the other party's lines of a month with our statement. */
export function reconcile(
  ours: Statement,
  theirs: readonly TheirLine[],
  vocabulary: Vocabulary = {},
): Discrepancy[] {
  const { month, provisional } = ours;
  if (provisional) {
    const lacking = provisional.complete
      ? provisional.codedAssumedPrices[0]!
      : message('readings-end-at', { until: provisional.until });
    throw new Refusal(message('reconciling-provisional', { month, lacking }), 'conflict');
  }
  const labels = new Labels([...new Set([ours.source.id, ...Object.keys(ours.loads)])], vocabulary);
  const read = theirs
    .filter((line) => line.month === month && !isTotalLabel(line.code))
    .map((line) => understood(line, labels, ours));
  const known = read.filter(({ doubt }) => !doubt);
  const doubtful = read.filter(({ doubt, amount }) => doubt && !new Decimal(amount).isZero());
  checkOnce(known);

  const differences = differingLines(comparable(ours, known), known).map((pair): Discrepancy => {
    const { code, point, first, second, amounts, difference } = pair;
    const { payer, clause } = LINE_KINDS[code as LineCode];
    const mayBeAmongThem =
      !second && doubtful.some((line) => line.doubt === 'unknown-label' || line.code === code);
    return {
      month,
      code,
      point,
      ours: amounts[0],
      theirs: amounts[1],
      difference,
      payer,
      clause,
      formula: first?.formula ?? null,
      inputs: first?.inputs ?? [],
      ...(mayBeAmongThem && { doubt: 'unmatched' }),
    };
  });
  const nothing = { payer: null, clause: null, formula: null, inputs: [] };
  const questions = doubtful.map(({ code, point, amount, doubt }): Discrepancy => {
    const pesos = pesosText(new Decimal(amount));
    return { month, code, point, ours: '0.00', theirs: pesos, difference: pesos, ...nothing, doubt };
  });
  return [...differences, ...questions];
}

/** CFE knows nothing of socios, so their lines are compared only with a table that has some. */
function comparable({ lines }: Statement, theirs: readonly TheirLine[]): Line[] {
  const hasSocios = theirs.some(({ code }) => LINE_KINDS[code as LineCode].payer === 'socio');
  return lines.filter(({ payer }) => hasSocios || payer !== 'socio').map(({ socio, ...line }) => line);
}

interface ReadLine extends TheirLine {
  /** Their own word for it. */
  label: string;
  doubt?: LabelDoubt;
}

/** Their line under our code and point, as far as those are beyond doubt. */
function understood(line: TheirLine, labels: Labels, ours: Statement): ReadLine {
  const asGiven = { ...line, label: line.code };
  const named = labels.line(line.code);
  const inTitle = named?.point === undefined ? undefined : labels.point(named.point);
  if (!named || (named.point !== undefined && inTitle === undefined))
    return { ...asGiven, doubt: 'unknown-label' };

  const { code } = named;
  const point = line.point === null ? (inTitle ?? null) : labels.point(line.point);
  const inDoubt: ReadLine = { ...asGiven, code, doubt: 'unknown-point' };
  if (point === undefined || point !== (inTitle ?? point)) return inDoubt;
  const ourPoints = ours.lines.filter((each) => each.code === code).map((each) => each.point);
  // A line of the whole contract may be put down to the source.
  if (point === ours.source.id && ourPoints.includes(null)) return { ...asGiven, code, point: null };
  // One side splits by point what the other gives whole.
  if (ourPoints.length > 0 && ourPoints.includes(null) !== (point === null)) return { ...inDoubt, point };
  return { ...asGiven, code, point };
}

function checkOnce(lines: readonly ReadLine[]): void {
  const labels = new Map<string, string>();
  for (const line of lines) {
    const other = labels.get(lineKey(line));
    if (other !== undefined) {
      throw new Refusal(
        message('their-line-twice', {
          month: line.month,
          first: other,
          second: line.label,
          line: lineKey(line).trim(),
        }),
      );
    }
    labels.set(lineKey(line), line.label);
  }
}
