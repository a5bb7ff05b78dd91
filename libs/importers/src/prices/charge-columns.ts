import { at, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { type TariffCharge, TARIFF_CHARGES } from '@porteo/regulation';
import { type Account, quotedList } from '../account';
import { bareKeyOf, findColumn, refuseMisspelt } from '../tables/headers';
import { isNumber } from '../values/numbers';
import {
  basisIn,
  basisOf,
  chargeIn,
  chargeNamed,
  NO_PERIOD,
  PERIOD_HEADER,
  periodIn,
  UNIT_HEADER,
  VALUE_HEADER,
  wrongUnit,
} from './charges';
import { ENERGY_SEGMENTS, type Priced, segmentNamed } from './components';
import { type MonthlyRow, textAt } from './monthly-rows';
import { type MonthlyTable, sampleIn } from './monthly-table';
import { missingColumn } from './price-table';

/** Where a table has its charges. */
export interface ChargeLayout {
  /** Nothing for a row that gives no figure. */
  read(row: MonthlyRow): Priced | undefined;
  /** Whether a month or a name that is left blank is that of the row above. */
  fillsDown: boolean;
  unread: string[];
  report?(account: Account): void;
}

function energyOf(period: string): TariffCharge {
  const charge = NO_PERIOD.test(bareKeyOf(period)) ? 'energia' : periodIn(period);
  if (charge) return charge;
  throw new Refusal(message('period-unknown', { value: period }));
}

/** A column for each charge. `keys` are the columns of the month, the tariff and the region. */
export function chargeColumns(table: MonthlyTable, keys: (number | undefined)[]): ChargeLayout {
  const { header, headerPlace: where } = table;
  // A row for each period has that period's energy, beside the charges that have no period.
  const period = header.findIndex(
    (name, column) =>
      PERIOD_HEADER.test(bareKeyOf(name)) && sampleIn(table, column).some((cell) => periodIn(String(cell))),
  );
  const columns = header.flatMap((name, column) => {
    const charge =
      chargeNamed(name) ??
      (period >= 0 && VALUE_HEADER.test(bareKeyOf(name)) && sampleIn(table, column).some(isNumber)
        ? 'energia'
        : undefined);
    return charge && !keys.includes(column) ? [{ charge, column, name }] : [];
  });
  const unit = findColumn(table, UNIT_HEADER);
  const read = [...keys, unit, period, ...columns.map(({ column }) => column)];
  const unread = header.filter((name, column) => name !== '' && !read.includes(column));
  const components = unread.filter((name) => ENERGY_SEGMENTS.includes(segmentNamed(name)!));
  if (components.length > 0) {
    const fault = message('components-name-no-charge', { components: quotedList(components) });
    throw new Refusal(at(where, fault));
  }
  refuseMisspelt(
    table,
    unread,
    TARIFF_CHARGES.filter((charge) => !columns.some((found) => found.charge === charge)),
  );
  if (columns.length === 0) throw missingColumn(table.source, 'base');
  for (const { charge, column, name } of columns) {
    const first = columns.find((other) => other.charge === charge)!;
    if (first.column !== column)
      throw new Refusal(at(where, message('columns-mean-the-same', { first: first.name, second: name })));
    if (basisIn(name) === 'kWh' && basisOf(charge) !== 'kWh') throw wrongUnit(charge, name).within(where);
  }
  return {
    fillsDown: false,
    unread,
    read({ cells, numbers, attempt }) {
      const charges: Priced['charges'] = {};
      const rowUnit = textAt(cells, unit);
      const basis = rowUnit === '' ? undefined : basisIn(rowUnit);
      for (const { charge, column, name } of columns) {
        const value = attempt(() => {
          const isOwnUnit = basis !== undefined && basisIn(name) === undefined;
          const typed = chargeIn(cells[column] ?? '', charge, name, isOwnUnit ? rowUnit : name, numbers);
          if (typed !== undefined && isOwnUnit && basis !== (basisOf(charge) ?? basis))
            throw wrongUnit(name, rowUnit);
          return typed;
        });
        if (value === undefined) continue;
        const own =
          charge === 'energia' && period >= 0 ? attempt(() => energyOf(textAt(cells, period))) : charge;
        if (own) charges[own] = value;
      }
      return { charges };
    },
  };
}
