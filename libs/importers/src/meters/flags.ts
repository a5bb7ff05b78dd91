import { quote } from '@porteo/regulation';
import type { Cell } from '../tables/grid';
import { bareKeyOf, keyOf } from '../tables/headers';
import type { Table } from '../tables/table';

/** `code` is a meter's own status, which Porteo cannot interpret. */
export type Flag = 'estimated' | 'measured' | 'code' | 'unknown';

const ASKS_ESTIMATED = /^(is|es)?(est|estimated|estimad[oa]|estimate|estimacion)$/;
const ASKS_REAL = /^(is|es)?(real|measured|medid[oa])$/;
const NAMES_QUALITY =
  /^(tipo|type|kind|calidad|quality|status|estatus|estado|flags?|bandera|origen)(del?)?(lectura|dato|medicion|flag|code)?$|^(reading|read|data)(type|quality|status)$|^(realestimad[oa]|re|er)$/;
const ESTIMATED = /^(e|est|estimated|estimad[oa]|estimate|estimacion|interpolated|interpolad[oa])$/;
const MEASURED = /^(|0|00|r|real|a|actual|m|measured|medid[oa]|ok|valid|valid[oa]|good|normal)$/;
const YES = /^(true|verdadero|yes|y|si|s|x|1|10)$/;
const NO = /^(false|falso|no|n|0|00)$/;
const MAX_SPELLINGS = 1000;

/** A column that tells real readings from estimates. */
export class FlagColumn {
  private readonly flags = new Map<Cell, Flag>();
  /** Whether its values are words for real and estimated, so that any other word is a fault. */
  private readonly isWorded: boolean;

  private constructor(
    readonly column: number,
    readonly header: string,
    sample: Cell[],
  ) {
    this.isWorded = sample
      .map(keyOf)
      .some((key) => /^\p{L}/u.test(key) && (ESTIMATED.test(key) || MEASURED.test(key)));
  }

  static allOf(table: Table): FlagColumn[] {
    return table.header.flatMap((header, column) => {
      const key = bareKeyOf(header);
      const sample = [...new Set(table.sampleOf(column))];
      const asks = (ASKS_ESTIMATED.test(key) || ASKS_REAL.test(key)) && !/[kmg]wh?\b/i.test(header);
      // Whatever its header, a column of nothing but "Real" and "Estimada" is one.
      const shows =
        sample.length > 0 && sample.every((cell) => /^(r|e|real|estimad[oa]|estimated)$/.test(keyOf(cell)));
      const isFlag = asks || NAMES_QUALITY.test(key) || (shows && !/^(meter|medidor)/.test(key));
      return isFlag ? [new FlagColumn(column, header, sample)] : [];
    });
  }

  read(cell: Cell): Flag {
    let flag = this.flags.get(cell);
    if (!flag) {
      flag = this.interpret(keyOf(cell));
      if (this.flags.size < MAX_SPELLINGS) this.flags.set(cell, flag);
    }
    return flag;
  }

  fault(cell: Cell): string {
    const words = ASKS_ESTIMATED.test(bareKeyOf(this.header))
      ? 'true or false'
      : 'R for real or E for estimated';
    return `${this.header} is ${quote(cell)}. Write ${words}.`;
  }

  private interpret(key: string): Flag {
    const header = bareKeyOf(this.header);
    const asksEstimated = ASKS_ESTIMATED.test(header);
    const asks = asksEstimated || ASKS_REAL.test(header);
    if (asks && (YES.test(key) || NO.test(key)))
      return YES.test(key) === asksEstimated ? 'estimated' : 'measured';
    if (ESTIMATED.test(key)) return 'estimated';
    if (MEASURED.test(key)) return 'measured';
    return asks || this.isWorded ? 'unknown' : 'code';
  }
}
