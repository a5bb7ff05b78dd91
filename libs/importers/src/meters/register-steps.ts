import { DAY_MINUTES } from '../values/times';

/** Why the difference of two successive values of a register is not their interval's energy. */
export type BadStep =
  { kind: 'stray'; value: number; before: number; after: number } | { kind: 'jump' | 'restart' | 'fall' };

/** A register's values, oldest first. Step `at` leads from the value before it to `values[at]`. */
export interface RegisterValues {
  values: Float64Array;
  /** Whether no row is missing within a step. */
  isStep(at: number): boolean;
  /** The wall time of a value, in minutes from 1970. */
  wallAt(at: number): number;
  minutes: number;
  rollover?: number;
  /** The largest step that the point can give, where its owner says. */
  mostGiven?: number;
  /** A step that is known to be ordinary, from another channel of the same meter. */
  ordinary?: number;
}

/** Each of these is a multiple of the register's high step. */
const [ROLLOVER, PEAK, JUMP] = [2, 3, 10];
/** How many rows a wrong value may last. After more, its return is still caught, as a jump. */
const LONGEST_STRAY = 2000;
const DAYS_OF_A_MONTH = 31;

/** The power of ten at which a register that shows `value` runs out of digits. */
export function fullScale(value: number): number {
  return 10 ** String(Math.floor(value)).length;
}

/**
 * Judges each step of a register by its others. A step counts as energy only where it is an ordinary rise,
 * or a roll-over that implies no more than one.
 */
export class RegisterSteps {
  readonly bad = new Map<number, BadStep>();
  /** The steps that roll over, with the value at which they do. */
  readonly rollovers = new Map<number, number>();
  /** Steps that are believed, though they stand well above the others. */
  readonly peaks: number[] = [];
  /** As large as its steps get in ordinary use; NaN where there are too few to tell. */
  readonly highStep: number;
  private readonly falls: number[] = [];

  constructor(private readonly register: RegisterValues) {
    const { values, mostGiven } = register;
    for (let at = 1; at < values.length; at++) if (this.rise(at) < 0) this.falls.push(at);
    this.highStep = this.findHighStep();
    for (const at of this.falls) this.findStrays(at);
    this.falls
      .filter((at) => !this.bad.has(at))
      .forEach((at, place, falls) => {
        this.judgeFall(at, [falls[place - 1], falls[place + 1]]);
      });
    for (let at = 1; at < values.length; at++) {
      const rise = this.rise(at);
      if (!(rise > (mostGiven ?? PEAK * this.highStep)) || this.bad.has(at) || !register.isStep(at)) continue;
      if (mostGiven !== undefined || rise > JUMP * this.highStep) this.bad.set(at, { kind: 'jump' });
      else this.peaks.push(at);
    }
  }

  private rise(at: number): number {
    const { values } = this.register;
    return values[at]! - values[at - 1]!;
  }

  /** The step after a fall that regains the value from before it. */
  private returnAfter(fall: number): number | undefined {
    const { values } = this.register;
    const end = Math.min(values.length, fall + LONGEST_STRAY);
    for (let at = fall + 1; at < end; at++) if (values[at]! >= values[fall - 1]!) return at;
    return undefined;
  }

  /** The step before a fall that first passed the value after it. */
  private departureBefore(fall: number): number | undefined {
    const { values } = this.register;
    const end = Math.max(0, fall - LONGEST_STRAY);
    for (let at = fall - 1; at > end; at--) if (values[at - 1]! <= values[fall]!) return at;
    return undefined;
  }

  /** The largest step that three in a row reach, or that several reach anywhere. Faults come singly, and seldom. */
  private findHighStep(): number {
    const { values, ordinary = 0 } = this.register;
    const suspects = new Set(this.falls.flatMap((at) => [this.returnAfter(at), this.departureBefore(at)]));
    const rises = new Float64Array(values.length);
    let [count, still, sustained] = [0, 0, 0];
    for (let at = 1; at < values.length; at++) {
      const rise = this.rise(at);
      if (!(rise >= 0) || !this.register.isStep(at) || suspects.has(at)) continue;
      if (rise === 0) still++;
      else rises[count++] = rise;
      if (rise > sustained && this.rise(at - 1) > sustained && this.rise(at - 2) > sustained)
        sustained = Math.min(rise, this.rise(at - 1), this.rise(at - 2));
    }
    // A register that stands still has no scale but that of its last digit.
    if (count < 2 && still > 0) return Math.max(ordinary, values.every(Number.isInteger) ? 1 : 0.1);
    if (count === 0) return ordinary || NaN;
    const rank = Math.min(3 + Math.floor(count / 1000), Math.floor(count / 2) + 1);
    return Math.max(ordinary, sustained, rises.subarray(0, count).sort()[count - rank]!);
  }

  /** Values that leave the register's course, downward or upward, and come back to it at a stroke. */
  private findStrays(fall: number): void {
    const { values } = this.register;
    if (this.bad.has(fall)) return;
    const isAbrupt = (at: number | undefined): at is number =>
      at !== undefined && (Math.abs(at - fall) === 1 || this.rise(at) > PEAK * this.highStep);
    const mark = (from: number, to: number): void => {
      const stray = { value: values[from]!, before: values[from - 1]!, after: values[to]! };
      for (let at = from; at <= to; at++) this.bad.set(at, { kind: 'stray', ...stray });
    };
    const [back, away] = [this.returnAfter(fall), this.departureBefore(fall)];
    if (isAbrupt(away) && !this.bad.has(away)) mark(away, fall);
    if (isAbrupt(back)) mark(fall, back);
  }

  private judgeFall(at: number, neighbours: (number | undefined)[]): void {
    const { values, rollover, mostGiven } = this.register;
    const [before, after] = [values[at - 1]!, values[at]!];
    const scale = rollover ?? fullScale(before);
    const most = rollover
      ? (mostGiven ?? (JUMP * this.highStep || scale))
      : ROLLOVER * this.highStep || scale / 100;
    // A 0 with nothing after it is as likely a reading that failed.
    const isDead = after === 0 && !(this.rise(at + 1) > 0);
    const wraps = before < scale && scale - before + after <= Math.min(most, scale / 2);
    const restarts = this.restarts(at, neighbours);
    if (wraps && (rollover || !(restarts || isDead))) this.rollovers.set(at, scale);
    else this.bad.set(at, { kind: restarts ? 'restart' : 'fall' });
  }

  /** Whether the counter is cleared by the calendar: at one time each day, or as a day or a month turns. */
  private restarts(at: number, neighbours: (number | undefined)[]): boolean {
    const { register } = this;
    const wall = register.wallAt(at);
    if (neighbours.some((other) => other && Math.abs(register.wallAt(other) - wall) === DAY_MINUTES))
      return true;
    const days = new Date(wall * 60_000).getUTCDate() === 1 ? DAYS_OF_A_MONTH : 1;
    const mostCounted = ((days * DAY_MINUTES) / register.minutes) * ROLLOVER * this.highStep;
    return wall % DAY_MINUTES <= register.minutes && !(register.values[at - 1]! > mostCounted);
  }
}
