import { MINUTE_MS, quote } from '@porteo/regulation';
import { type Account, counted, tell } from '../account';
import type { Placed } from '../time/instants';
import type { Channel } from './channels';
import type { MeterOptions } from './options';
import { type BadStep, RegisterSteps, type RegisterValues } from './register-steps';
import { CHANNEL_NAMES, jointLayer, type ReadingSink, type Series, standingStamps } from './series';
import { isPower, MicroScale } from './units';

/** The differences of successive register values. What was used across a gap belongs to no one interval, and stays a gap. */
export function readRegisters(
  series: Series,
  placed: Placed,
  minutes: number,
  options: MeterOptions,
  sink: ReadingSink,
): void {
  const { columns, timeline } = series;
  const { instantsMs } = placed;
  const standing = standingStamps(series, placed, sink);
  const stamps = sink.isByMinute
    ? standing.filter((index) => timeline.walls.at(index) % minutes === 0)
    : standing;
  const isStep = (at: number): boolean =>
    instantsMs[stamps[at]!]! - instantsMs[stamps[at - 1]!]! === minutes * MINUTE_MS;
  const wallAt = (at: number): number => sink.wallOf(stamps[at]!);
  let ordinaryMicro = 0;
  const registers = CHANNEL_NAMES.map((name) => {
    const channel = columns[name];
    if (!channel) return undefined;
    const microPerUnit = new MicroScale(channel.unit).of(1);
    const values = new Float64Array(stamps.length);
    for (let at = 0; at < stamps.length; at++) values[at] = series[name].at(stamps[at]!);
    const register = new Register(channel, {
      values,
      isStep,
      wallAt,
      minutes,
      rollover: options.rollover,
      mostGiven: options.maxKw && new MicroScale('kW').of(options.maxKw, minutes) / microPerUnit,
      // The other channels may move only now and then, and are judged on the scale of the main one.
      ordinary: ordinaryMicro / microPerUnit,
    });
    ordinaryMicro ||= register.steps.highStep * microPerUnit || 0;
    register.report(sink.account);
    return register;
  });
  tell(
    sink.account.understood,
    `${quote(columns.kwh.header)} is a cumulative register: each reading is the difference of two rows.`,
  );
  let [gaps, lastReason] = [0, ''];
  for (let at = 1; at < stamps.length; at++) {
    if (!isStep(at)) continue;
    const from = stamps[at - 1]!;
    const to = stamps[at]!;
    const steps = registers.map((register) => register?.step(at) ?? NaN);
    const fault = steps.find((step) => typeof step === 'object');
    const layer = jointLayer(timeline.layers.at(from), timeline.layers.at(to));
    if (!fault) sink.reading(instantsMs[from]!, to, layer, steps as number[]);
    else if (fault.mayBeGap && options.blanks === 'gap') gaps++;
    // One stray value spoils the step to it and the step from it, and a refusal says so once.
    else if (sink.isLenient || fault.reason !== lastReason) sink.reject(to, fault.reason, fault.cause);
    lastReason = fault?.cause === 'stray' ? fault.reason : '';
  }
  if (gaps > 0) {
    tell(
      sink.account.assumed,
      `Left as gaps: ${counted(gaps, 'interval')} in which the register of ${quote(columns.kwh.header)} strays, jumps or falls.`,
    );
  }
}

interface StepFault {
  cause: string;
  reason: string;
  mayBeGap?: boolean;
}

class Register {
  readonly steps: RegisterSteps;
  private readonly micro: MicroScale;

  constructor(
    private readonly channel: Channel,
    private readonly register: RegisterValues,
  ) {
    this.micro = new MicroScale(channel.unit);
    this.steps = new RegisterSteps(register);
  }

  report({ understood, assumed }: Account): void {
    const { values, rollover } = this.register;
    const header = quote(this.channel.header);
    for (const [at, scale] of this.steps.rollovers) {
      if (this.register.isStep(at))
        tell(rollover ? understood : assumed, `${header} rolls over at ${scale}.`);
    }
    const [peak] = this.steps.peaks;
    if (peak === undefined) return;
    tell(
      assumed,
      `${header} rises from ${values[peak - 1]} to ${values[peak]}, well above its other steps, and that is taken as energy (--max-kw if not).`,
    );
  }

  /** The energy of a step in millionths, or what is wrong with it. */
  step(at: number): number | StepFault {
    const { micro, steps } = this;
    const before = this.register.values[at - 1]!;
    const after = this.register.values[at]!;
    const { header, unit } = this.channel;
    if (isPower(unit)) {
      const reason = `${header} is power, beside a cumulative register. Leave it out with --received none or --kvarh none.`;
      return { cause: 'power', reason };
    }
    const bad = steps.bad.get(at);
    if (bad) return { cause: bad.kind, reason: reasonOf(bad, header, before, after), mayBeGap: true };
    if (micro.of(Math.max(before, after)) > Number.MAX_SAFE_INTEGER)
      return {
        cause: 'size',
        reason: `${header} is ${after}, more than any register holds. Check the unit.`,
      };
    return micro.of(steps.rollovers.get(at) ?? 0) - micro.of(before) + micro.of(after);
  }
}

function reasonOf(bad: BadStep, header: string, before: number, after: number): string {
  switch (bad.kind) {
    case 'stray':
      return `${header} shows ${bad.value} between ${bad.before} and ${bad.after}, which a register cannot. Correct the value, or leave a gap with --blanks gap.`;
    case 'jump':
      return `${header} jumps from ${before} to ${after}, more than the point gives in one interval. If the meter was replaced, leave a gap with --blanks gap; if the energy is real, give the point's greatest power with --max-kw.`;
    case 'restart':
      return `${header} falls from ${before} to ${after}, as a counter that restarts each day or month does, so this interval's energy is not known. Export each interval's energy, or leave a gap with --blanks gap; if the register rolls over, say where with --rollover.`;
    case 'fall':
      return `${header} falls from ${before} to ${after}. If the register rolls over, say where with --rollover; if it was reset or replaced, leave a gap with --blanks gap.`;
  }
}
