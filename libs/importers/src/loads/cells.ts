import { dateOfWall, DAY_MS, Decimal, foldName, monthNumber, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { LOAD_COLUMNS, type LoadCell, type LoadColumn, type LoadColumnForm } from '@porteo/regulation';
import type { Cell } from '../tables/grid';
import { UNIX_EPOCH_SERIAL } from '../tables/workbook-cells';
import { DateReader } from '../time/date-reader';
import type { Conventions } from '../values/conventions';
import { fullYear, readDate } from '../values/dates';
import { NumberReader } from '../values/numbers';
import { type FoundColumn, KW_IN } from './titles';

const NOT_GIVEN = /^(|\$? ?[-–—]+|n\/[ad]|n\.[ad]\.|null)$/i;
const SPREADSHEET_ERROR = /^#([¡¿]?[A-Z/0]+[!?]|N\/[AD]|formula never calculated|#+)$/;
/** An apostrophe tells a spreadsheet that a formula or a number is text. */
const TEXT_MARK = /^'(?=\s*[=+\-@＝＋－＠]|\d+$)/;
const SCIENTIFIC = /^\d[.,](\d+)E\+(\d\d)$/i;
const MIDNIGHT = /[T ]0?0:00(:00)?$/;
/** A date whose cell has lost its format: the days from 1900, here those of 1982 to 2118. */
const SERIAL = /^[3-7]\d{4}$/;
const NOON_MINUTE = 720;
/** An RPU may begin with a few zeros. A shorter number is something else, and stays as it is. */
const MAX_LOST_ZEROS = 3;

export function isGiven(cell: Cell | undefined): cell is Cell {
  return cell !== undefined && !NOT_GIVEN.test(String(cell));
}

/** Text without what a trip through a spreadsheet may change in it. */
function plain(text: string): string {
  return text
    .normalize()
    .replace(TEXT_MARK, '')
    .replace(/[\p{Cc}\s]+/gu, ' ')
    .trim();
}

/** Reads the cells of one table into values as the terms spell them. The terms' own checks judge them later. */
export class CellReader {
  readonly numbers: NumberReader;
  readonly dates: DateReader;
  /** The codes whose leading zeros were put back. */
  readonly padded: string[] = [];

  constructor({ decimal, dateOrder }: Conventions) {
    this.numbers = new NumberReader(decimal);
    this.dates = new DateReader(dateOrder);
  }

  /** `onFile` is what the load has now. A share keeps its `%`, since only the whole column tells its scale. */
  read(cell: Cell, column: LoadColumn, found: FoundColumn, onFile?: LoadCell): LoadCell | undefined {
    return this.readAs(cell, LOAD_COLUMNS[column], found, onFile);
  }

  readAs(cell: Cell, form: LoadColumnForm, found: FoundColumn, onFile?: LoadCell): LoadCell | undefined {
    const text = plain(typeof cell === 'number' ? new Decimal(cell).toFixed() : cell);
    if (typeof onFile === 'string' && isSameText(form, text, onFile)) return onFile;
    if (!isGiven(text)) return undefined;
    if (SPREADSHEET_ERROR.test(text)) throw new Refusal(message('loads-cell-is-error', { value: text }));
    switch (form.kind) {
      case 'text':
        return text;
      case 'code':
        return this.code(cell, text, form);
      case 'number':
        return this.number(cell);
      case 'kw':
        return this.kw(cell, found);
      case 'share':
      case 'percent': {
        if (!text.endsWith('%')) return this.number(cell);
        return this.percent(text.slice(0, -1).trim()) + (form.kind === 'share' ? '%' : '');
      }
      case 'date': {
        if (SERIAL.test(text)) return dateOfSerial(text);
        const day = this.dates.read(text.replace(MIDNIGHT, ''), NOON_MINUTE);
        return Number.isNaN(day) ? text : dateOfWall(day * DAY_MS);
      }
      case 'month':
        return monthIn(SERIAL.test(text) ? dateOfSerial(text) : text.replace(MIDNIGHT, ''));
      case 'choice':
        return choiceIn(text, form);
      case 'choices':
        return text
          .split(/[\s,;/+|]+/)
          .filter((word) => !/^(|y|and|tension)$/.test(foldName(word)))
          .map((word) => String(choiceIn(word, form)));
      case 'hours':
        return text.split(/[,;]? |[;|]/).map((each) => this.kw(each, found));
    }
  }

  private code(cell: Cell, text: string, { digits }: LoadColumnForm): string {
    const [, decimals, exponent] = SCIENTIFIC.exec(text) ?? [];
    const hasLostDigits =
      typeof cell === 'number' ? cell >= 1e15 : decimals && decimals.length < Number(exponent);
    if (hasLostDigits) throw new Refusal(message('loads-code-lost-digits', { value: text }));
    const whole = decimals ? new Decimal(text.replace(',', '.')).toFixed() : text;
    if (!digits) return whole;
    const code = whole
      .replace(/^(\d+)[.,]0{1,2}$/, '$1')
      .replace(/^\d{1,3}([ ,.]\d{3})+$/, (all) => all.replace(/\D/g, ''));
    const lost = digits - code.length;
    if (!/^[1-9]\d{3,}$/.test(code) || lost <= 0 || lost > MAX_LOST_ZEROS) return code;
    this.padded.push(code.padStart(digits, '0'));
    return this.padded.at(-1)!;
  }

  private number(cell: Cell): string {
    const text = this.numbers.text(cell);
    if (text === undefined) throw new Refusal(this.numbers.fault(message('loads-the-cell'), cell));
    return text;
  }

  /** No percentage has thousands, and a workbook gives its own with a point whatever the table's mark. */
  private percent(text: string): string {
    return /^\d+[.,]\d+$/.test(text) ? text.replace(',', '.') : this.number(text);
  }

  private kw(cell: Cell, { kwInUnit }: FoundColumn): string {
    const [, figure, unit] = /^(.*\d) ?([km]w)$/i.exec(String(cell)) ?? [];
    const factor = unit ? KW_IN.get(unit.toLowerCase())! : kwInUnit;
    const text = this.number(figure ?? cell);
    return factor === '1' ? text : new Decimal(text).times(factor).toFixed();
  }
}

function dateOfSerial(text: string): string {
  return dateOfWall((Number(text) - UNIX_EPOCH_SERIAL[1900]) * DAY_MS);
}

function isSameText({ kind }: LoadColumnForm, text: string, onFile: string): boolean {
  if (kind !== 'text' && kind !== 'code') return false;
  return text === plain(onFile) || (kind === 'code' && text === onFile.replace(/^0+(?=\d+$)/, ''));
}

function choiceIn(text: string, { words = [] }: LoadColumnForm): string | boolean {
  const folded = foldName(text);
  return words.find((all) => all.some((word) => foldName(String(word)) === folded))?.[0] ?? folded;
}

/** A spreadsheet makes a month into its first day, and may show that as `sep-24`. */
function monthIn(text: string): string {
  const [, name = '', year = ''] = /^([a-z]+)\.?[ /-](\d\d|\d{4})$/.exec(foldName(text)) ?? [];
  if (monthNumber(name)) return `${fullYear(year)}-${String(monthNumber(name)).padStart(2, '0')}`;
  const { dmy = NaN, mdy = NaN } = readDate(text) ?? {};
  const dates = [...new Set([dmy, mdy])].filter(Number.isFinite).map((day) => dateOfWall(day * DAY_MS));
  return (dates.length === 1 ? dates[0] : dates.find((date) => date.endsWith('-01')))?.slice(0, 7) ?? text;
}
