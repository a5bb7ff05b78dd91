import { type CfeRow, type MonthRows, sumOverPeriods } from './cfe-statement';
import { LOAD_QUANTITIES, PLANT_QUANTITIES, type QuantityCode } from './differences';

/** An energy of the whole month, in whole kWh. */
export interface QuantityTotal {
  code: QuantityCode;
  ours: string;
  theirs: string;
}

/** The two statements side by side, over the loads that both list. */
export function energyTotalsOf(ours: MonthRows, theirs: MonthRows): QuantityTotal[] {
  const ids = [...ours.loads.keys()].filter((id) => theirs.loads.has(id));
  const totalOf = (code: QuantityCode, rowsOf: (month: MonthRows) => CfeRow[]): QuantityTotal => {
    const kwh = (month: MonthRows): string =>
      String(Math.round(rowsOf(month).reduce((all, row) => all + sumOverPeriods(row.kwh), 0)));
    return { code, ours: kwh(ours), theirs: kwh(theirs) };
  };
  return [
    ...(['sentKwh', 'receivedKwh', 'bankedKwh'] as const).map((code) =>
      totalOf(code, ({ plant }) => [plant[PLANT_QUANTITIES[code]]]),
    ),
    ...(['measuredKwh', 'transportedKwh', 'normalSupplyKwh', 'uncoveredKwh'] as const).map((code) =>
      totalOf(code, ({ loads }) => ids.map((id) => loads.get(id)![LOAD_QUANTITIES[code].block])),
    ),
  ];
}
