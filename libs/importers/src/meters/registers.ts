import { MINUTE_MS, quote } from '@porteo/regulation';
import { type Account, Ambiguity, tell } from '../account';
import type { Placed } from '../time/instants';
import type { NumberList } from '../time/timeline';
import type { Channel } from './channels';
import type { MeterOptions } from './options';
import { isEstimated, revisionOf, type Series } from './staging';
import { isPower, MicroScale } from './units';

/** A roll-over is believed where the energy it implies is within this many times the largest ordinary step. */
const ROLLOVER_TOLERANCE = 3;
const RISES_OF_A_REGISTER = 12;

/** The power of ten at which a register that shows `value` runs out of digits. */
function fullScale(value: number): number {
  return 10 ** String(Math.floor(value)).length;
}

function trendOf(values: NumberList, order: Uint32Array): { rises: number; falls: number; isSlow: boolean } {
  let [rises, falls, isSlow, last] = [0, 0, true, NaN];
  for (const index of order) {
    const value = values.at(index);
    if (value > last) {
      rises++;
      isSlow &&= last >= 10_000 && value < last * 1.01;
    } else if (value < last && !(value < last / 5 && last > 0.8 * fullScale(last) && rises >= falls * 4)) {
      // Interval energy falls as often as it rises, so a few rows are enough to tell.
      if (++falls > 50 && falls > rises / 4) break;
    }
    if (!Number.isNaN(value)) last = value;
  }
  return { rises, falls, isSlow };
}

/** Whether a meter's values are a register's running total. `isClean`: the headers are Porteo's own, which say that they are not. */
export function isCumulative(
  series: Series,
  { order }: Placed,
  options: MeterOptions,
  isClean: boolean,
  where: string,
  account: Account,
): boolean {
  const { header, unit, cumulative } = series.columns.kwh;
  if (options.values ?? options.rollover) {
    if (options.values === 'interval') return false;
    if (!isPower(unit)) return true;
    throw new Ambiguity(
      where,
      `${quote(header)} is in ${unit}, and power does not accumulate. Check --unit.`,
      'unit',
    );
  }
  if (isPower(unit)) return false;
  if (cumulative === 'yes') return true;
  const { rises, falls, isSlow } = trendOf(series.kwh, order);
  const isSteady = falls * 20 <= rises;
  const looksIt = isSteady && (rises >= RISES_OF_A_REGISTER || (isSlow && rises >= 3));
  if (cumulative === 'maybe' && looksIt) {
    tell(
      account.assumed,
      `${quote(header)} is a cumulative register, since it keeps rising (--values interval if not).`,
    );
    return true;
  }
  if (!looksIt && !(cumulative === 'maybe' && isSteady && rises > 0)) return false;
  if (isClean || cumulative === 'no') {
    tell(
      account.assumed,
      `${quote(header)} is each interval's energy, though it keeps rising (--values cumulative if not).`,
    );
    return false;
  }
  const message = `${quote(header)} keeps rising, as a cumulative register does. Say what it is with --values cumulative or --values interval.`;
  throw new Ambiguity(where, message, 'values');
}

export interface RegisterSink {
  /** The energy of each channel, in millionths, between the stamp `from` and the stamp `to`. */
  reading(from: number, to: number, layer: number, micro: number[]): void;
  reject(index: number, reason: string): void;
  account: Account;
}

/** The differences of successive register values. What was used across a gap belongs to no one interval, and stays a gap. */
export function readRegisters(
  series: Series,
  placed: Placed,
  minutes: number,
  rollover: number | undefined,
  sink: RegisterSink,
): void {
  const stamps = standingStamps(series, placed, sink);
  const { columns, timeline } = series;
  const isStep = (at: number): boolean =>
    placed.instantsMs[stamps[at]!]! - placed.instantsMs[stamps[at - 1]!]! === minutes * MINUTE_MS;
  const registers = (['kwh', 'received', 'kvarh'] as const).map((name) => {
    const channel = columns[name];
    return channel && new Register(channel, series[name], stamps, isStep, rollover);
  });
  tell(
    sink.account.understood,
    `${quote(columns.kwh.header)} is a cumulative register: each reading is the difference of two rows.`,
  );
  for (let at = 1; at < stamps.length; at++) {
    if (!isStep(at)) continue;
    const [from, to] = [stamps[at - 1]!, stamps[at]!];
    const steps = registers.map((register) => register?.step(from, to, sink.account) ?? NaN);
    const fault = steps.find((step) => typeof step === 'string');
    const [before, after] = [timeline.layers.at(from), timeline.layers.at(to)];
    const layer =
      Math.max(revisionOf(before), revisionOf(after)) * 2 +
      (isEstimated(before) || isEstimated(after) ? 0 : 1);
    if (fault) sink.reject(to, fault);
    else sink.reading(from, to, layer, steps as number[]);
  }
}

/** One row for each instant, oldest first: the real one, at its highest revision. */
function standingStamps(
  { kwh, timeline }: Series,
  { instantsMs, order }: Placed,
  sink: RegisterSink,
): number[] {
  const strength = (index: number): number =>
    timeline.layers.at(index) + (isEstimated(timeline.layers.at(index)) ? 0 : 1e6);
  const stamps: number[] = [];
  for (const index of order) {
    if (Number.isNaN(kwh.at(index))) continue;
    const last = stamps.at(-1);
    if (last === undefined || instantsMs[last] !== instantsMs[index]) stamps.push(index);
    else if (strength(index) > strength(last)) stamps[stamps.length - 1] = index;
    else if (strength(index) === strength(last) && kwh.at(index) !== kwh.at(last)) {
      sink.reject(index, `the register is both ${kwh.at(last)} and ${kwh.at(index)} at this time. Keep one.`);
    }
  }
  return stamps;
}

class Register {
  private readonly micro: MicroScale;
  private largestStep = 0;

  constructor(
    private readonly channel: Channel,
    private readonly values: NumberList,
    stamps: number[],
    isStep: (at: number) => boolean,
    private readonly rollover: number | undefined,
  ) {
    this.micro = new MicroScale(channel.unit);
    for (let at = 1; at < stamps.length; at++) {
      const step = values.at(stamps[at]!) - values.at(stamps[at - 1]!);
      if (isStep(at) && step > this.largestStep) this.largestStep = step;
    }
  }

  /** The energy between two stamps in millionths, or what is wrong with it. */
  step(from: number, to: number, account: Account): number | string {
    const [before, after] = [this.values.at(from), this.values.at(to)];
    const { header, unit } = this.channel;
    if (isPower(unit))
      return `${header} is power, beside a cumulative register. Leave it out with --received none or --kvarh none.`;
    if (this.micro.of(Math.max(before, after)) > Number.MAX_SAFE_INTEGER)
      return `${header} is ${after}, more than any register holds. Check the unit.`;
    if (!(after < before)) return this.micro.of(after) - this.micro.of(before);
    const scale = this.rollover ?? fullScale(before);
    const wrapped = scale - before + after;
    const believable = this.rollover
      ? scale / 2
      : Math.min(ROLLOVER_TOLERANCE * this.largestStep || scale / 100, scale / 2);
    if (before >= scale || wrapped > believable) {
      return `${header} falls from ${before} to ${after}. If the register rolls over, say where with --rollover; if it was reset or replaced, split the file here.`;
    }
    tell(this.rollover ? account.understood : account.assumed, `${quote(header)} rolls over at ${scale}.`);
    return this.micro.of(scale) - this.micro.of(before) + this.micro.of(after);
  }
}
