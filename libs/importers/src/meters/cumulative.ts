import { HOUR_MS, type Where } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { type Account, Ambiguity, assume } from '../account';
import { option } from '../remedies';
import type { Placed } from '../time/instants';
import type { NumberList } from '../time/timeline';
import type { MeterOptions } from './options';
import { fullScale } from './register-steps';
import type { Series } from './series';
import { isPower } from './units';

const RISES_OF_A_REGISTER = 12;
const MOST_OF_A_DAY_MS = 20 * HOUR_MS;

interface Trend {
  rises: number;
  /** Without the falls that a register has too: a roll-over, a restart, or a stray value. */
  falls: number;
  /** Whether it mostly rises by a very small share of itself. */
  isSlow: boolean;
}

function trendOf(values: NumberList, { order, instantsMs }: Placed): Trend {
  let [rises, falls, collapses, slowRises, smallRises, last] = [0, 0, 0, 0, 0, NaN];
  let fellAtMs = instantsMs[order[0]!]!;
  for (const index of order) {
    const value = values.at(index);
    if (value > last) {
      rises++;
      if (value < last * 1.05) smallRises++;
      if (last >= 10_000 && value < last * 1.01) slowRises++;
    } else if (value < last) {
      const rollsOver = last > 0.8 * fullScale(last) && rises >= (falls + collapses) * 4;
      const restarts = instantsMs[index]! - fellAtMs >= MOST_OF_A_DAY_MS;
      fellAtMs = instantsMs[index]!;
      if (value >= last / 5) falls++;
      else if (!rollsOver && !restarts) collapses++;
      // Interval energy falls as often as it rises, so a few rows are enough to tell.
      if (falls > 50 && falls > rises / 4) break;
    }
    if (!Number.isNaN(value)) last = value;
  }
  const creeps = smallRises >= rises * 0.7;
  return { rises, falls: creeps ? falls : falls + collapses, isSlow: slowRises >= rises * 0.7 };
}

/** Whether a meter's values are a register's running total. `isClean`: the headers are Porteo's own, which say that they are not. */
export function isCumulative(
  series: Series,
  placed: Placed,
  options: MeterOptions,
  isClean: boolean,
  where: Where,
  account: Account,
): boolean {
  const { header, unit, cumulative } = series.columns.kwh;
  if (options.values ?? options.rollover) {
    if (options.values === 'interval' && options.rollover)
      throw new Ambiguity(
        where,
        message('rollover-needs-register', {
          rolloverOption: option('rollover'),
          valuesOption: option('values'),
        }),
        'values',
      );
    if (options.values === 'interval') return false;
    if (!isPower(unit)) return true;
    throw new Ambiguity(
      where,
      message('power-is-not-cumulative', { column: header, unit, unitOption: option('unit') }),
      'unit',
    );
  }
  if (isPower(unit)) return false;
  if (cumulative === 'yes') return true;
  const { rises, falls, isSlow } = trendOf(series.kwh, placed);
  const isSteady = falls * 20 <= rises;
  const looksIt = isSteady && (rises >= RISES_OF_A_REGISTER || (isSlow && rises >= 3));
  if (cumulative === 'maybe' && looksIt) {
    assume(
      account,
      message('register-assumed', { column: header, valuesInterval: option('values', 'interval') }),
    );
    return true;
  }
  if (!looksIt && !(cumulative === 'maybe' && isSteady && rises > 0)) return false;
  if (isClean || cumulative === 'no') {
    assume(
      account,
      message('interval-energy-assumed', {
        column: header,
        valuesCumulative: option('values', 'cumulative'),
      }),
    );
    return false;
  }
  const fault = message('register-or-interval-energy', {
    column: header,
    valuesCumulative: option('values', 'cumulative'),
    valuesInterval: option('values', 'interval'),
  });
  throw new Ambiguity(where, fault, 'values', ['cumulative', 'interval']);
}
