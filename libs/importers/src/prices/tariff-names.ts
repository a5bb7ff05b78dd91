import { at, foldName, Refusal, suggestion } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { type Account, Ambiguity, assume, quotedList } from '../account';
import { option } from '../remedies';
import type { Cell } from '../tables/grid';
import { findColumn, keyOf } from '../tables/headers';
import { textAt } from './monthly-rows';
import type { MonthlyTable } from './monthly-table';

export const NAME_HEADERS = {
  tariff: /^(tariff|(clave(de)?)?tarifa|rate|categoriatarifaria)$/,
  region: /^(region|division)(tarifaria|dedistribucion|cfe)?$/,
};

type Name = keyof typeof NAME_HEADERS;

/** Where a table's rows get their tariff, or their region: a column, an option, or a title such as `Tarifa: DIST`. */
export class NameColumn {
  readonly column?: number;
  private readonly titled?: string;
  private hasFilledBlanks = false;

  constructor(
    private readonly table: MonthlyTable,
    private readonly name: Name,
    private readonly given?: string,
  ) {
    this.column = findColumn(table, NAME_HEADERS[name]);
    if (this.column !== undefined) return;
    this.titled = table.source.titles
      .map((title) => /^([^:]{1,30}): *([^:]{1,60})$/.exec(title))
      .find((parts) => parts && NAME_HEADERS[name].test(keyOf(parts[1]!)))?.[2];
    if (given === undefined && this.titled === undefined) {
      const fault = message('name-column-missing', {
        column: name,
        header: table.source.header.join(', '),
        option: option(name),
      });
      throw new Ambiguity(table.headerPlace, fault, name);
    }
    if (given !== undefined && this.titled !== undefined && !keyOf(this.titled).includes(keyOf(given))) {
      const fault = message('option-differs-from-title', {
        option: option(name),
        given,
        titled: this.titled,
      });
      throw new Refusal(at(table.source.where, fault));
    }
  }

  /** For one pass over the table. With `fillsDown`, a name that is written once holds for the rows under it. */
  reader(fillsDown: boolean): (cells: Cell[], isNeeded: boolean) => string | undefined {
    let above = '';
    return (cells, isNeeded) => {
      const own = textAt(cells, this.column) || above;
      if (fillsDown) above = own;
      if (!isNeeded) return undefined;
      this.hasFilledBlanks ||= own === '';
      const value = own || (this.given ?? this.titled);
      if (!value) throw new Refusal(message(`row-names-no-${this.name}`));
      return /^[!-~]+$/.test(value) ? value : value.normalize('NFKC').replace(/\s+/g, ' ');
    };
  }

  /** Where every row has its own name, the option picks among them. */
  choose<Read extends { row: Record<Name, string> }>(rows: Read[], account: Account): Read[] {
    const { given, name } = this;
    if (given === undefined || this.hasFilledBlanks || rows.length === 0) return rows;
    const names = [...new Set(rows.map(({ row }) => row[name]))];
    const others = new Set(names.filter((each) => foldName(each) !== foldName(given)));
    if (others.size === names.length) {
      throw new Refusal(
        at(
          this.table.source.where,
          message('option-names-no-rows', {
            option: option(name),
            given,
            names: quotedList(names),
            hint: suggestion(given, names),
          }),
        ),
      );
    }
    if (others.size > 0)
      assume(account, message('only-named-rows-read', { name: given, others: quotedList([...others]) }));
    return rows.filter(({ row }) => !others.has(row[name]));
  }
}
