import { Decimal, type Where } from '@porteo/kernel';
import { type Coded, message, type Message } from '@porteo/messages';
import { type Account, Ambiguity, assume, understand } from '../account';
import { option } from '../remedies';
import type { Cell } from '../tables/grid';

export const DECIMAL_MARKS = ['point', 'comma'] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

const OTHER = { point: 'comma', comma: 'point' } as const;
const MARK_NAMES = { point: message('decimal-point'), comma: message('decimal-comma') };
const SPELLING = {
  point: /^(\d*|[1-9]\d{0,2}(?:[, ']\d{3})+)(?:\.(\d*))?(e[+-]?\d{1,2})?$/i,
  comma: /^(\d*|[1-9]\d{0,2}(?:[. ']\d{3})+)(?:,(\d*))?(e[+-]?\d{1,2})?$/i,
};
/** Short enough for `read` to weigh without a pattern. */
const PLAIN = /^\d{1,5}(\.\d{1,9})?$/;
const CURRENCY = /^(?:mxn?|m\.n\.)? ?\$? ?| ?(?:\$|mxn|m\.? ?n\.?|pesos)$/gi;
const MAX_NUMBER_LENGTH = 60;
const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));
const [POINT, COMMA, DIGIT_0, LINE_END] = [46, 44, 48, 10];

/** A cell as plain decimal text under one decimal mark, or nothing where it is no number under that mark. */
function spelled(cell: string, mark: DecimalMark): string | undefined {
  if (cell.length > MAX_NUMBER_LENGTH) return undefined;
  const text = cell
    .normalize('NFKC')
    .replace('−', '-')
    .replace('’', "'")
    .replace(/^\((.*)\)$/, '-$1');
  const [, currency, sign, rest] = /^(\$ ?)?([+-]?)(.*)$/s.exec(text)!;
  const parts = SPELLING[mark].exec(currency ? rest! : rest!.replace(CURRENCY, ''));
  if (!parts || !(parts[1] || parts[2])) return undefined;
  // No mantissa has its thousands grouped, so the mark in 1.993E+03 is decimal.
  if (parts[3] && /\D/.test(parts[1]!)) return undefined;
  const plain = `${sign === '-' ? '-' : ''}${parts[1]!.replace(/\D/g, '') || '0'}${parts[2] ? `.${parts[2]}` : ''}`;
  return parts[3] ? new Decimal(plain + parts[3]).toFixed() : plain;
}

export function isNumber(cell: Cell): boolean {
  return typeof cell === 'number' || (spelled(cell, 'point') ?? spelled(cell, 'comma')) !== undefined;
}

interface Evidence {
  /** Cells that only this decimal mark can explain, such as `0.5`. */
  sure: number;
  /** Cells such as `1.234`, where this mark could also separate thousands. */
  doubtful: number;
  example: string;
}

/**
 * Reads the numbers of one table. Given no decimal mark, it takes each cell's own mark as decimal, and
 * gathers the evidence from which `settle` judges whether that was right.
 */
export class NumberReader {
  /** Where the last number that `readPlain` took ends. */
  plainEnd = 0;
  private readonly point: Evidence = { sure: 0, doubtful: 0, example: '' };
  private readonly comma: Evidence = { sure: 0, doubtful: 0, example: '' };
  private groupsThousands = false;
  private leavesThousandsUngrouped = false;
  private hasWholeHundreds = false;
  private hasDoubtfulUnits = false;

  constructor(readonly mark?: DecimalMark) {}

  /** The decimal mark that the table's own numbers prove. */
  get provenMark(): DecimalMark | undefined {
    if (this.point.sure === this.comma.sure) return undefined;
    return this.point.sure > this.comma.sure ? 'point' : 'comma';
  }

  /** NaN where the cell is not a number. Up to 15 digits, the result prints as the decimal that was typed. */
  read(cell: Cell): number {
    if (typeof cell === 'number') return cell;
    // Digits with at most one mark, which nearly every cell is, need no pattern.
    let digits = 0;
    let markAt = -1;
    for (let at = 0; at < cell.length; at++) {
      const code = cell.charCodeAt(at);
      if (code >= DIGIT_0 && code <= DIGIT_0 + 9) digits = digits * 10 + code - DIGIT_0;
      else if ((code === POINT || code === COMMA) && markAt < 0 && at > 0) markAt = at;
      else return Number(this.text(cell));
    }
    if (cell.length === 0 || cell.length > 15) return Number(this.text(cell));
    if (markAt < 0) return this.weighWhole(digits);
    const mark = cell.charCodeAt(markAt) === POINT ? 'point' : 'comma';
    if (this.mark !== undefined && this.mark !== mark) return Number(this.text(cell));
    return this.weighMarked(digits, cell, 0, markAt, cell.length);
  }

  /** The numbers that `readPlain` takes, where `separator` follows them. */
  plainPattern(separator: string): string {
    const marks = (this.mark ? (this.mark === 'point' ? '.' : ',') : '.,').replace(separator, '');
    return `\\d{1,8}(?:[${marks}]\\d{1,6})?`;
  }

  /** `read`, for such a number at a place in a line of text. It sets `plainEnd`. */
  readPlain(text: string, from: number, separatorCode: number): number {
    let digits = 0;
    let markAt = -1;
    let at = from;
    for (
      let code = text.charCodeAt(at);
      code !== separatorCode && code !== LINE_END;
      code = text.charCodeAt(++at)
    ) {
      if (code >= DIGIT_0) digits = digits * 10 + code - DIGIT_0;
      else markAt = at;
    }
    this.plainEnd = at;
    return markAt < 0 ? this.weighWhole(digits) : this.weighMarked(digits, text, from, markAt, at);
  }

  /** Plain decimal text with every digit that was typed, or nothing where the cell is not a number. */
  text(cell: Cell): string | undefined {
    if (typeof cell === 'number') return Number.isFinite(cell) ? new Decimal(cell).toFixed() : undefined;
    if (this.mark !== 'comma' && PLAIN.test(cell)) {
      this.read(cell);
      return cell;
    }
    if (this.mark) return spelled(cell, this.mark);
    const [point, comma] = [spelled(cell, 'point'), spelled(cell, 'comma')];
    if (point === comma) {
      if (point !== undefined) this.weighWhole(Number(point));
      return point;
    }
    const isDoubtful = point !== undefined && comma !== undefined;
    const mark = comma === undefined || (isDoubtful && point.includes('.')) ? 'point' : 'comma';
    const text = mark === 'point' ? point : comma;
    if (!isDoubtful && (mark === 'point' ? /\d,\d/ : /\d\.\d/).test(cell)) this.groupsThousands = true;
    this.weigh(cell, Number(text), mark, isDoubtful);
    return text;
  }

  /** Why a cell that did not read is no number. */
  fault(column: string | Coded, cell: Cell): Message {
    if (!this.mark || !isNumber(cell)) return message('cell-not-a-number', { column, value: cell });
    return message('cell-has-other-decimal-mark', { column, value: cell, mark: MARK_NAMES[this.mark] });
  }

  /** The decimal mark with which the table must be read again, or nothing where this reading stands. */
  settle(
    where: Where,
    separator: string | undefined,
    customary: DecimalMark | undefined,
    account: Account,
  ): DecimalMark | undefined {
    const proven = this.mark ?? this.provenMark;
    if (proven === 'comma') understand(account, message('decimal-comma-found'));
    if (this.mark) return undefined;
    if (proven) {
      const other = this[OTHER[proven]];
      if (other.doubtful > 0 && !this.showsGrouping(this[proven], other)) throw ask(where, other.example);
      return other.sure + other.doubtful > 0 ? proven : undefined;
    }
    const [mark, rival] = DECIMAL_MARKS.filter((each) => this[each].doubtful > 0);
    const isMixed = this.point.sure > 0;
    if (!mark) return isMixed ? (separator === ';' ? 'comma' : 'point') : undefined;
    const { example } = this[mark];
    // 987 beside 1.002 looks like one series that crosses a thousand.
    const looksGrouped = this.hasWholeHundreds && this.hasDoubtfulUnits;
    if (rival || isMixed) throw ask(where, example);
    if (this.leavesThousandsUngrouped || (mark === 'point' && separator === ',')) return undefined;
    // Spreadsheets separate with semicolons where the comma is decimal.
    if (looksGrouped || (mark !== customary && (mark === 'comma') !== (separator === ';')))
      throw ask(where, example);
    assume(
      account,
      message('decimal-mark-assumed', {
        mark: MARK_NAMES[mark],
        example,
        otherMark: option('decimal', OTHER[mark]),
      }),
    );
    return undefined;
  }

  /** One stray cell must not multiply all the others by a thousand. */
  private showsGrouping(decimal: Evidence, other: Evidence): boolean {
    if (other.sure > 0) return false;
    return this.groupsThousands || (!this.leavesThousandsUngrouped && decimal.sure * 4 >= other.doubtful);
  }

  private weighWhole(value: number): number {
    if (value >= 1000) this.leavesThousandsUngrouped = true;
    else if (value >= 100) this.hasWholeHundreds = true;
    return value;
  }

  private weighMarked(digits: number, text: string, from: number, markAt: number, to: number): number {
    const decimals = to - markAt - 1;
    const value = digits / POWERS_OF_TEN[decimals]!;
    const mark = text.charCodeAt(markAt) === POINT ? 'point' : 'comma';
    const isDoubtful = decimals === 3 && markAt - from <= 3 && text.charCodeAt(from) !== DIGIT_0;
    const isExample = isDoubtful && (mark === 'point' ? this.point : this.comma).doubtful === 0;
    this.weigh(isExample ? text.slice(from, to) : '', value, mark, isDoubtful);
    return value;
  }

  private weigh(cell: string, value: number, mark: DecimalMark, isDoubtful: boolean): void {
    const evidence = mark === 'point' ? this.point : this.comma;
    if (!isDoubtful) {
      evidence.sure++;
      if (value >= 1000) this.leavesThousandsUngrouped = true;
    } else {
      if (evidence.doubtful++ === 0) evidence.example = cell;
      if (value < 10) this.hasDoubtfulUnits = true;
    }
  }
}

function ask(where: Where, example: string): Ambiguity {
  return new Ambiguity(
    where,
    message('decimal-mark-ambiguous', {
      example,
      decimalPoint: option('decimal', 'point'),
      decimalComma: option('decimal', 'comma'),
    }),
    'decimal',
    DECIMAL_MARKS,
  );
}
