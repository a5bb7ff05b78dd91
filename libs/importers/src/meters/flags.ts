import { type Message, message } from '@porteo/messages';
import type { Cell } from '../tables/grid';
import { bareKeyOf, keyOf, wordsOf } from '../tables/headers';
import type { Table } from '../tables/table';

/** `code` is a meter's own status, which Porteo cannot interpret. */
export type Flag = 'estimated' | 'measured' | 'invalid' | 'code' | 'unknown';

const ASKS_ESTIMATED = /^(is|es)?(est|estimated|estimad[oa]|estimate|estimacion)$/;
const ASKS_REAL = /^(is|es)?(real|measured|medid[oa])$/;
const ASKS_VALID = /^(is|es|dato|lectura|data|read|reading)?(valid|valid[oa]|validez|validity|ok)(flag)?$/;
const ASKS_INVALID =
  /^(is|es|dato|lectura|data|read|reading)?(invalid|invalid[oa]|novalid[oa]|error|erroneo|bad)(flag)?$/;
const NAMES_QUALITY =
  /^(tipo|type|kind|calidad|quality|status|estatus|estado|flags?|bandera|origen)(del?)?(lectura|dato|medicion|flag|code)?$|^(reading|read|data)(type|quality|status)$|^(realestimad[oa]|re|er)$/;
const ESTIMATED = /^(e|est|estimated|estimad[oa]|estimate|estimacion|interpolated|interpolad[oa])$/;
const MEASURED = /^(|0|00|r|real|v|a|actual|m|measured|medid[oa]|ok|valid|valid[oa]|good|normal)$/;
const INVALID =
  /^(inv|nv|bad|mal[oa]|error|err|fail|failed|falla|fault|missing|faltante|nul[oa]|sindatos?|nodata)$/;
/** Such letters and words may as well be a tariff or a kind of day. */
const VAGUE = /^(a|m|v|normal)$/;
const SAYS_ESTIMATED = /\b(estim(ad[oa]s?|acion|ated?|ation|o)|interpol\w+|^est$)\b/;
const SAYS_INVALID =
  /\b(invalid\w*|(no|not) (es )?valid[oa]?|errone\w+|anulad[oa]|descartad[oa]|rechazad[oa]|discarded|rejected|void|bad (data|read\w*|value))\b/;
const SAYS_REAL = /\b(real|actual)\b/;
const DENIAL = /\b(no|not|non|sin) ((es|fue|an?) )?(estim|interpol|invalid)\w*/g;
const YES = /^(true|verdadero|t|v|yes|y|si|s|x|1|10)$/;
const NO = /^(false|falso|f|no|n|0|00)$/;
/** What yes and no mean under a header that asks. */
const ANSWERS: [RegExp, Flag, Flag][] = [
  [ASKS_ESTIMATED, 'estimated', 'measured'],
  [ASKS_REAL, 'measured', 'estimated'],
  [ASKS_VALID, 'measured', 'invalid'],
  [ASKS_INVALID, 'invalid', 'measured'],
];
const MAX_SPELLINGS = 1000;

/** What a remark in free text says of its row, if anything. */
function flagInRemark(cell: Cell): Flag | undefined {
  const text = wordsOf(cell).join(' ');
  const affirmed = text.replace(DENIAL, '');
  const flag = SAYS_ESTIMATED.test(affirmed)
    ? 'estimated'
    : SAYS_INVALID.test(affirmed)
      ? 'invalid'
      : undefined;
  if (!flag) return affirmed === text ? undefined : 'measured';
  return SAYS_REAL.test(text.replace(/\b(no|not|sin) (\w+ )?(real|actual)\b/, '')) ? 'unknown' : flag;
}

/** A column that tells real readings from estimates and from invalid ones. */
export class FlagColumn {
  /** Whether it has marked some row. */
  hasMarked = false;
  private readonly flags = new Map<Cell, Flag>();
  /** Whether its values are words for real and estimated, so that any other word is a fault. */
  private readonly isWorded: boolean;

  private constructor(
    readonly column: number,
    readonly header: string,
    sample: Cell[],
    /** Whether it is free text, which is about something else unless it says otherwise. */
    readonly isRemark = false,
  ) {
    this.isWorded = sample
      .map(keyOf)
      .some((key) => /^\p{L}/u.test(key) && !VAGUE.test(key) && (ESTIMATED.test(key) || MEASURED.test(key)));
  }

  static allOf(table: Table): FlagColumn[] {
    return table.header.flatMap((header, column) => {
      const key = bareKeyOf(header);
      const sample = [...new Set(table.sampleOf(column))];
      const asks = (ASKS_ESTIMATED.test(key) || ASKS_REAL.test(key)) && !/[kmg]wh?\b/i.test(header);
      // Whatever its header, a column of nothing but "Real" and "Estimada" is one.
      const shows =
        sample.length > 0 && sample.every((cell) => /^(r|e|real|estimad[oa]|estimated)$/.test(keyOf(cell)));
      const asksValid =
        (ASKS_VALID.test(key) || ASKS_INVALID.test(key)) &&
        sample.every((cell) => !(parseFloat(String(cell)) > 1));
      const isFlag = asks || asksValid || NAMES_QUALITY.test(key) || (shows && !/^(meter|medidor)/.test(key));
      return isFlag ? [new FlagColumn(column, header, sample)] : [];
    });
  }

  /** A column that nothing else reads may hold notes such as "lectura estimada". */
  static ofRemarks(column: number, header: string): FlagColumn {
    return new FlagColumn(column, header, [], true);
  }

  read(cell: Cell): Flag {
    let flag = this.flags.get(cell);
    if (!flag) {
      flag = this.isRemark ? (flagInRemark(cell) ?? 'measured') : this.interpret(cell);
      this.hasMarked ||= flag !== 'measured';
      if (this.flags.size < MAX_SPELLINGS) this.flags.set(cell, flag);
    }
    return flag;
  }

  fault(cell: Cell): Message {
    if (this.isRemark) return message('remark-unclear', { remark: cell });
    return ANSWERS.some(([question]) => question.test(bareKeyOf(this.header)))
      ? message('flag-not-true-or-false', { column: this.header, value: cell })
      : message('flag-not-real-or-estimated', { column: this.header, value: cell });
  }

  private interpret(cell: Cell): Flag {
    const [key, header] = [keyOf(cell), bareKeyOf(this.header)];
    const answers = ANSWERS.find(([question]) => question.test(header));
    if (answers && (YES.test(key) || NO.test(key))) return answers[YES.test(key) ? 1 : 2];
    if (ESTIMATED.test(key)) return 'estimated';
    if (MEASURED.test(key)) return 'measured';
    // Under "Tipo", an I may as well be the tariff's intermedio.
    if (INVALID.test(key) || (key === 'i' && !/tipo|type|kind/.test(header))) return 'invalid';
    return flagInRemark(cell) ?? (answers || this.isWorded ? 'unknown' : 'code');
  }
}
