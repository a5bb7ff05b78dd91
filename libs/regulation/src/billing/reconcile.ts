import { Decimal, foldName, groupBy, type Month, pesosText, Refusal, sum } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { type Amount, differingLines, lineKey } from '../statement/compare';
import type { Input } from '../statement/figure';
import { type Line, type LineCode, LINE_KINDS, type Payer } from '../statement/lines';
import type { Statement } from '../statement/statement';
import { type Bill, billsOf, partyOf } from './bills';
import { isTotalLabel, Labels, type Vocabulary } from './labels';
import { ourTotal } from './totals';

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

const PARTIES = ['permisionario', 'suministrador'];

/** How much of our lines, of the month and of one invoice, a table must give for a line that it lacks to count as 0. */
const WHOLE_TABLE_SHARE = { month: 0.75, invoice: 0.5 };

/** Clause XVI: compares the other party's lines of a month with our statement. */
export function reconcile(
  ours: Statement,
  theirs: readonly TheirLine[],
  vocabulary: Vocabulary = {},
): Discrepancy[] {
  return compareLines(ours, theirs, vocabulary).discrepancies;
}

/** `reconcile`, with the count of our lines that their table leaves out. With `vatPercent` it compares totals too. */
export function compareLines(
  ours: Statement,
  theirs: readonly TheirLine[],
  vocabulary: Vocabulary,
  vatPercent?: Decimal,
): { discrepancies: Discrepancy[]; notSupplied: number } {
  const { month, provisional } = ours;
  if (provisional) {
    const lacking = provisional.complete
      ? provisional.codedAssumedPrices[0]!
      : message('readings-end-at', { until: provisional.until });
    throw new Refusal(message('reconciling-provisional', { month, lacking }), 'conflict');
  }
  const labels = new Labels([...new Set([ours.source.id, ...Object.keys(ours.loads)])], vocabulary);
  const ourLines = groupBy(ours.lines, ({ code }): string => code);
  const rows = theirs.filter((line) => line.month === month);
  const read = rows
    .filter((line) => !isTotalLabel(line.code))
    .map((line) => understood(line, labels, ourLines, ours.source.id));
  const known = read.filter(({ doubt }) => !doubt);
  const doubtful = read.filter(({ doubt, amount }) => doubt && !new Decimal(amount).isZero());
  checkOnce(known);

  const { compared, notSupplied } = suppliedOf(ours.lines, known, doubtful);
  const differences = differingLines(compared, known).map((pair): Discrepancy => {
    const { code, point, first, second, amounts, difference } = pair;
    const { payer, clause } = LINE_KINDS[code as LineCode];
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
      ...(!second && mayBeAmong(doubtful, code) && { doubt: 'unmatched' }),
    };
  });
  const nothing = { payer: null, clause: null, formula: null, inputs: [] };
  const questions = doubtful.map(({ code, point, amount, doubt }): Discrepancy => {
    const pesos = pesosText(new Decimal(amount));
    return { month, code, point, ours: '0.00', theirs: pesos, difference: pesos, ...nothing, doubt };
  });
  const totals = vatPercent ? totalsThatDiffer(billsOf(ours.lines, vatPercent), rows, labels) : [];
  return { discrepancies: [...differences, ...totals, ...questions], notSupplied };
}

type OurLine = Amount & Partial<Pick<Line, 'formula' | 'inputs'>>;

function mayBeAmong(doubtful: readonly ReadLine[], code: string): boolean {
  return doubtful.some((line) => line.doubt === 'unknown-label' || line.code === code);
}

/**
 * Our lines that their table speaks of. A row with no point stands for the sum of our loads' lines. A line that it
 * lacks is one of them only where the table is otherwise nearly whole.
 */
function suppliedOf(
  lines: readonly Line[],
  known: readonly ReadLine[],
  doubtful: readonly ReadLine[],
): { compared: OurLine[]; notSupplied: number } {
  const keys = new Set(known.map(({ code, point }) => lineKey({ code, point })));
  const hasRow = ({ code, point }: Line): boolean => keys.has(lineKey({ code, point }));
  const isSummed = ({ code, point }: Line): boolean =>
    point !== null && keys.has(lineKey({ code, point: null }));
  const isGiven = (line: Line): boolean => hasRow(line) || isSummed(line);
  const shareGiven = (own: readonly Line[]): number => own.filter(isGiven).length / own.length;
  // The other party knows nothing of what socios are charged.
  const regulated = lines.filter(({ payer }) => payer !== 'socio');
  const invoices =
    shareGiven(regulated) >= WHOLE_TABLE_SHARE.month ? [...groupBy(regulated, partyOf).values()] : [];
  const whole = new Set(invoices.filter((own) => shareGiven(own) >= WHOLE_TABLE_SHARE.invoice).flat());
  const [lacking, inDoubt] = [lines.filter((line) => !isGiven(line)), doubtful].map((own) =>
    groupBy<Amount, string>(own, ({ code }) => code),
  );
  const mayBeInDoubt = ({ code }: Line): boolean =>
    (inDoubt!.get(code)?.length ?? 0) >= lacking!.get(code)!.length;
  const isCompared = (line: Line): boolean => isGiven(line) || whole.has(line) || mayBeInDoubt(line);
  const single = lines.filter((line) => isCompared(line) && (!isSummed(line) || hasRow(line)));
  const sums = [...groupBy(lines.filter(isSummed), ({ code }) => code)].map(([code, own]) => ({
    code,
    point: null,
    amount: pesosText(sum(own.map(({ amount }) => new Decimal(amount)))),
  }));
  return {
    compared: [...single.map(({ socio, ...line }) => line), ...sums],
    notSupplied: regulated.filter((line) => !isCompared(line)).length,
  };
}

/** A total with no point is compared only where the month has no charges: beside them, it could be of any of them. */
function totalsThatDiffer(bills: readonly Bill[], rows: readonly TheirLine[], labels: Labels): Discrepancy[] {
  const totals = rows.filter(({ code }) => isTotalLabel(code));
  return totals
    .filter(({ point }) => point !== null || totals.length === rows.length)
    .flatMap((row): Discrepancy[] => {
      const { month, point } = row;
      const theirs = pesosText(new Decimal(row.amount));
      const common = { theirs, clause: null, formula: null, inputs: [] };
      const party =
        point === null ? null : (labels.point(point) ?? PARTIES.find((each) => each === foldName(point)));
      if (party === undefined)
        return [
          {
            month,
            code: row.code,
            point,
            ours: '0.00',
            ...common,
            difference: theirs,
            payer: null,
            doubt: 'unknown-point',
          },
        ];
      const { code, amount, payer } = ourTotal(bills, row, party);
      const difference = pesosText(new Decimal(theirs).minus(amount));
      return difference === '0.00'
        ? []
        : [{ month, code, point: party, ours: amount, ...common, difference, payer }];
    });
}

interface ReadLine extends TheirLine {
  /** Their own word for it. */
  label: string;
  doubt?: LabelDoubt;
}

/** Their line under our code and point, as far as those are beyond doubt. */
function understood(
  line: TheirLine,
  labels: Labels,
  ourLines: ReadonlyMap<string, readonly Line[]>,
  sourceId: string,
): ReadLine {
  const asGiven = { ...line, label: line.code };
  const named = labels.line(line.code);
  const inTitle = named?.point === undefined ? undefined : labels.point(named.point);
  if (!named || (named.point !== undefined && inTitle === undefined))
    return { ...asGiven, doubt: 'unknown-label' };

  const { code } = named;
  const point = line.point === null ? (inTitle ?? null) : labels.point(line.point);
  const inDoubt: ReadLine = { ...asGiven, code, doubt: 'unknown-point' };
  if (point === undefined || point !== (inTitle ?? point)) return inDoubt;
  const isOfContract = ourLines.get(code)?.[0]?.point === null;
  // A line of the whole contract may be put down to the source.
  if (point === sourceId && isOfContract) return { ...asGiven, code, point: null };
  // They split by point what we have whole, or name no point where we have no sum to set against it.
  if (point === null ? !isOfContract && ourLines.get(code)?.length === 1 : isOfContract)
    return { ...inDoubt, point };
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
